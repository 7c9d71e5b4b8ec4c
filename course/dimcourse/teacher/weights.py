"""How much each lab, and each kind of step in it, counts."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from dimchain.errors import InputError
from dimchain.files import fields as read
from dimchain.files.fields import Fields
from dimchain.files.text import decode, parse_toml
from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS, PRACTICALS

WEIGHTS_FILE = "teacher/weights.toml"


@dataclass(frozen=True)
class Weights:
    """Only their proportions matter. A lab with the weight 0 is left out of the total."""

    labs: Mapping[str, Decimal]
    steps: Mapping[str, Mapping[str, Decimal]]


def read_weights(content: str | bytes = "") -> Weights:
    return weights_from(parse_toml(decode(content)))


def weights_from(tables: Mapping[str, object]) -> Weights:
    """What is not stated keeps its default."""
    top = Fields(tables, ("format", *LABS))
    if (top.get("format", read.whole_number) or 1) > 1:
        raise InputError(_("Upgrade dimchain to open it."), place="format")
    labs, steps = {}, {}
    for name, lab in LABS.items():
        defaults = {"weight": int(name in PRACTICALS), **lab.weights}

        def stated(table: object, defaults: Mapping[str, int] = defaults) -> dict[str, Decimal]:
            row = Fields(table, defaults)
            return {
                key: row.need(key, read.length) if key in row else Decimal(value)
                for key, value in defaults.items()
            }

        steps[name] = top.get(name, stated) or stated({})
        labs[name] = steps[name].pop("weight")
        if not any(steps[name].values()):
            raise InputError(_("At least one weight must be above zero."), place=name)
    if not any(labs.values()):
        raise InputError(_("At least one weight must be above zero."), place="weight")
    return Weights(labs, steps)


def default_weights_text() -> str:
    weights = read_weights()
    lines = [
        "# "
        + _(
            "Only the proportions matter. “weight” is a lab's share of the total; the others are its steps' "
            "shares."
        ),
        "format = 1",
    ]
    for name, lab in LABS.items():
        lines += [
            "",
            f"[{name}]  # {_(lab.title)}",
            f"weight = {weights.labs[name]}",
            *(f"{step} = {share}" for step, share in lab.weights.items()),
        ]
    return "\n".join(lines) + "\n"
