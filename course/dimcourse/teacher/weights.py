"""How much each lab, and each kind of step in it, counts."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from dimchain.errors import InputError
from dimchain.files import fields as read
from dimchain.files.fields import Fields
from dimchain.files.text import decode, parse_toml
from dimchain.sizes.decimals import show
from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS, PRACTICALS

WEIGHTS_FILE = "teacher/weights.toml"
WRONG_TRY = 35  # in a new set


@dataclass(frozen=True)
class Weights:
    """Only their proportions matter. A lab with the weight 0 is left out of the total."""

    labs: Mapping[str, Decimal]
    steps: Mapping[str, Mapping[str, Decimal]]
    wrong_try: Decimal = Decimal(0)  # the percentage of a step that each wrong try at it costs


def read_weights(content: str | bytes = "") -> Weights:
    return weights_from(parse_toml(decode(content)))


def weights_from(tables: Mapping[str, object]) -> Weights:
    """What is not stated keeps its default."""
    top = Fields(tables, ("format", "wrong_try", *LABS))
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
    return Weights(labs, steps, top.get("wrong_try", _percentage) or Decimal(0))


def _percentage(value: object) -> Decimal:
    if (percentage := read.length(value)) > 100:
        raise InputError(_("Give a percentage from 0 to 100."))
    return percentage


def new_weights() -> Weights:
    """Those of a set that is made today. A set whose file states no cost for tries has none."""
    return read_weights(default_weights_text())


def tries_rule(weights: Weights) -> str:
    """The rule as a student is told it."""
    if not weights.wrong_try:
        return _("Wrong tries cost nothing: only your last answer at each step is marked.")
    return _(
        "Each wrong try at a step costs {cost} % of that step's marks, until none are left. Undoing it does "
        "not bring them back. Hints, and entries that cannot be read, cost nothing.",
        cost=show(weights.wrong_try),
    )


def default_weights_text(wrong_try: Decimal | int = WRONG_TRY) -> str:
    weights = read_weights()
    lines = [
        "# "
        + _(
            "Only the proportions matter. “weight” is a lab's share of the total; the others are its steps' "
            "shares."
        ),
        "format = 1",
        "",
        "# " + _("The percentage of a step that each wrong try at it costs. With 0, tries are free."),
        f"wrong_try = {wrong_try}",
    ]
    for name, lab in LABS.items():
        lines += [
            "",
            f"[{name}]  # {_(lab.title)}",
            f"weight = {weights.labs[name]}",
            *(f"{step} = {share}" for step, share in lab.weights.items()),
        ]
    return "\n".join(lines) + "\n"
