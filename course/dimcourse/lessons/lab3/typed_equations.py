"""Reads a typed equation by a small grammar, and builds SymPy's expression from the pieces.

    equation = sum "=" sum
    sum      = product {("+" | "-") product}
    product  = factor {["*" | "/"] factor}
    factor   = {"+" | "-"} (name | number | "(" sum ")" | "[" sum "]")

The text itself never reaches SymPy: only symbols and rationals of our own making do.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal

import sympy

from dimchain.display.formulas import Expression, exact, symbol
from dimchain.errors import InputError, quoted
from dimchain.model.links import Link, Role
from dimchain.sizes.decimals import DASHES, to_decimal
from dimchain.sizes.names import LOOKALIKES
from dimcourse.i18n import _

_LONGEST = 400
_DEEPEST = 12
_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉·×{}", "0123456789**()", "_")
_CLOSERS = {"(": ")", "[": "]"}

_Token = str | Expression


def _normal(text: str) -> str:
    return " ".join(text.translate(DASHES).translate(_PLAIN).upper().translate(LOOKALIKES).split())


def spellings(links: Collection[Link]) -> dict[str, str]:
    """Each way to type a link's name, in any letter case. Cyrillic З is a blank's B, or else a Z; on a screen it passes for a 3."""
    names: dict[str, str] = {}
    for link in sorted(links, key=lambda link: link.role is Role.BLANK):
        if link.role in (Role.ALLOWANCE, Role.BLANK):
            names[re.sub(r"^[ZB](?=\d*$)", "З", _normal(link.name))] = link.name
        if link.role is Role.BLANK and re.fullmatch(r"[BЗ]\d+", link.name):
            names[f"3{link.name[1:]}"] = link.name
    return names | {_normal(link.name): link.name for link in links}


def read_equation(text: str, names: Mapping[str, str]) -> dict[str, Decimal]:
    """The coefficients of ``left − right = 0`` by link; a constant, if there is one, stands under ""."""
    if len(text) > _LONGEST:
        raise InputError(_("This is too long for one chain's equation."))
    parser = _Parser(list(_tokens(_normal(text).rstrip(".;, "), names)))
    left = parser.sum()
    if parser.take("=") is None:
        raise parser.stuck() if parser.tokens else InputError(_("An equation needs an equals sign."))
    zero = sympy.expand(left - parser.sum())
    if parser.tokens:
        raise parser.stuck()
    return {
        ("" if term == 1 else term.name.partition(":")[2]): Decimal(coefficient.p) / coefficient.q
        for term, coefficient in zero.as_coefficients_dict().items()
        if coefficient
    }


def _tokens(text: str, names: Mapping[str, str]) -> Iterator[_Token]:
    known = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    for match in re.finditer(rf"({known})(?!\w)|([0-9]+(?:[.,][0-9]+)?)|([-+*/=()\[\]])|(\w+|\S)", text):
        name, number, sign, stray = match.groups()
        if stray and re.search(r"(MIN|MAX|MIH|MAKC)$", stray):
            raise InputError(_("Write the links' names alone, without min and max. The limits come next."))
        if stray:
            raise InputError(
                _("{text} is not a link of this scheme.", text=quoted(stray)),
                _("Use the links' names, with + − = and brackets."),
            )
        yield symbol(names[name]) if name else exact(to_decimal(number)) if number else sign


class _Parser:
    def __init__(self, tokens: list[_Token]) -> None:
        self.tokens = tokens[::-1]
        self.depth = 0

    def take(self, signs: str) -> str | None:
        if self.tokens and isinstance(self.tokens[-1], str) and self.tokens[-1] in signs:
            return str(self.tokens.pop())
        return None

    def stuck(self) -> InputError:
        if not self.tokens:
            return InputError(_("The equation stops too early."), _("Check the last sign and the brackets."))
        return InputError(
            _("A sign or a bracket is missing or out of place."),
            _("Write it like [X] = P − Q + R, with one equals sign."),
        )

    def sum(self) -> Expression:
        total = self.product()
        while sign := self.take("+-"):
            total += self.product() * (1 if sign == "+" else -1)
        return total

    def product(self) -> Expression:
        value = self.factor()
        while (sign := self.take("*/")) or (value.is_number and self._at_factor()):
            other = self.factor()
            if not (other.is_number or (value.is_number and sign != "/")) or (sign == "/" and other == 0):
                raise InputError(_("In a chain the links are only added and subtracted."))
            value = value / other if sign == "/" else value * other
        return value

    def _at_factor(self) -> bool:
        return bool(self.tokens) and (
            self.tokens[-1] in _CLOSERS or getattr(self.tokens[-1], "is_Symbol", False)
        )

    def factor(self) -> Expression:
        direction = 1
        while sign := self.take("+-"):
            direction *= 1 if sign == "+" else -1
        if opener := self.take("(["):
            self.depth += 1
            if self.depth > _DEEPEST:
                raise InputError(_("This is too long for one chain's equation."))
            inside = self.sum()
            if self.take(_CLOSERS[opener]) is None:
                raise self.stuck()
            self.depth -= 1
            return direction * inside
        if not self.tokens or isinstance(self.tokens[-1], str):
            raise self.stuck()
        return direction * self.tokens.pop()
