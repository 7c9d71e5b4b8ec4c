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
WRONG_TRY = 15  # in a new set
_FURTHER = 5  # a further wrong try costs so many first ones, unless the file says otherwise


@dataclass(frozen=True)
class Weights:
    """Only their proportions matter. A lab with the weight 0 is left out of the total."""

    labs: Mapping[str, Decimal]
    steps: Mapping[str, Mapping[str, Decimal]]
    wrong_try: Decimal = Decimal(0)  # the percentage of a step that the first wrong try at it costs
    further_try: Decimal = Decimal(0)  # and each one after that

    def left_after(self, wrong_tries: int) -> Decimal:
        """The share of a step that can still be earned. One slip is cheap, and a search is not."""
        cost = self.wrong_try + self.further_try * (wrong_tries - 1) if wrong_tries else Decimal(0)
        return max(Decimal(0), 1 - cost / 100)


def read_weights(content: str | bytes = "") -> Weights:
    return weights_from(parse_toml(decode(content)))


def weights_from(tables: Mapping[str, object]) -> Weights:
    """What is not stated keeps its default."""
    top = Fields(tables, ("format", "wrong_try", "further_try", *LABS))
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
    first, further = top.get("wrong_try", _percentage) or Decimal(0), top.get("further_try", _percentage)
    return Weights(labs, steps, first, _further_try(first) if further is None else further)


def _further_try(first: Decimal | int) -> Decimal:
    return Decimal(min(100, _FURTHER * first))


def _percentage(value: object) -> Decimal:
    if (percentage := read.length(value)) > 100:
        raise InputError(_("Give a percentage from 0 to 100."))
    return percentage


def new_weights() -> Weights:
    """Those of a set that is made today. A set whose file states no cost for tries has none."""
    return read_weights(default_weights_text())


def tries_rule(weights: Weights) -> str:
    """The rule as a student is told it."""
    if not weights.wrong_try and not weights.further_try:
        return _("Wrong tries cost nothing: only your last answer at each step is marked.")
    return _(
        "The first wrong try at a step costs {first} % of that step's marks, and each further one {further} %, "
        "until none are left. Undoing does not bring them back. Hints, and entries that cannot be read, cost "
        "nothing.",
        first=show(weights.wrong_try),
        further=show(weights.further_try),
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
        "# "
        + _(
            "The percentage of a step that the first wrong try at it costs, and each further one. With both 0, tries are free."
        ),
        f"wrong_try = {wrong_try}",
        f"further_try = {_further_try(wrong_try)}",
    ]
    for name, lab in LABS.items():
        lines += [
            "",
            f"[{name}]  # {_(lab.title)}",
            f"weight = {weights.labs[name]}",
            *(f"{step} = {share}" for step, share in lab.weights.items()),
        ]
    return "\n".join(lines) + "\n"
