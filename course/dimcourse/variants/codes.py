"""A variant's code, such as ``1NA-K3M9Q2X``: the generator's version, the level, assignment or practice,
six characters of chance and one that catches typing slips. The code alone makes the plan."""

import re
import secrets
from dataclasses import dataclass
from enum import StrEnum

from dimchain.errors import InputError, quoted
from dimchain.sizes.decimals import DASHES
from dimchain.sizes.names import LOOKALIKES
from dimcourse.i18n import _
from dimcourse.variants.seeded_random import Dice

GENERATORS = (1, 2)
NEWEST_GENERATOR = GENERATORS[-1]
_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"  # Crockford's: no I, L, O or U


class Level(StrEnum):
    easy = "easy"
    normal = "normal"
    hard = "hard"


def level_names() -> dict[Level, str]:
    return {
        Level.easy: _("easy: 6–8 chains"),
        Level.normal: _("normal: 10–12 chains"),
        Level.hard: _("hard: 14–16 chains"),
    }


_LETTERS = {"E": Level.easy, "N": Level.normal, "H": Level.hard, "T": None}


@dataclass(frozen=True)
class Code:
    """With no ``level`` it names a variant of a teacher's own plan, which only its file can open."""

    level: Level | None
    assignment: bool
    chance: str
    generator: int = 1

    def __str__(self) -> str:
        letter = next(letter for letter, level in _LETTERS.items() if level == self.level)
        body = f"{self.generator}{letter}{'A' if self.assignment else 'P'}{self.chance}"
        return f"{body[:3]}-{body[3:]}{_check(body)}"


def _check(body: str) -> str:
    # Odd weights, so that any one wrong character changes the sum.
    return _ALPHABET[sum((2 * place + 1) * _ALPHABET.index(char) for place, char in enumerate(body)) % 32]


def new_code(level: Level | None, assignment: bool, *seed: object, generator: int = 1) -> Code:
    """The same ``seed`` gives the same code; with none, it is a fresh one."""
    dice = Dice("code", level, *seed or [secrets.token_hex()])
    return Code(level, assignment, "".join(dice.pick(_ALPHABET) for _ in range(6)), generator)


def read_code(typed: str) -> Code:
    body = re.sub(r"[\s-]", "", typed[:60].translate(DASHES).upper().translate(LOOKALIKES)).translate(
        str.maketrans("OILЗ", "0113")
    )
    if len(body) == 10 and set(body) <= set(_ALPHABET) and _check(body[:-1]) == body[-1]:
        if _ALPHABET.index(body[0]) > NEWEST_GENERATOR:
            raise InputError(_("This code was made by a newer dimchain."), _("Upgrade dimchain to open it."))
        if int(body[0]) in GENERATORS and body[1] in _LETTERS and body[2] in "AP":
            return Code(_LETTERS[body[1]], body[2] == "A", body[3:-1], int(body[0]))
    raise InputError(
        _("{code} is not a variant's code.", code=quoted(typed)),
        _("Check each character against your task sheet."),
    )
