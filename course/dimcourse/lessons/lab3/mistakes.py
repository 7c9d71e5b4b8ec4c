"""The usual slips of max-min arithmetic. Each is made on purpose, to see whether it gives the student's numbers."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from dimchain.errors import InputError
from dimchain.i18n import N_
from dimchain.model.chains import Chain
from dimchain.model.links import Link, Rounding
from dimchain.sizes.decimals import ZERO
from dimchain.sizes.iso import IsoClass, size_ranges
from dimchain.sizes.size import Size
from dimchain.solving.placing import rounding_step, to_multiple
from dimcourse.tutor.mistakes import ADDED, DOUBLE, HALF, NOMINALS, OTHER_END, SWAPPED
from dimcourse.tutor.verdict import Finding, Verdict

Limits = tuple[Decimal, Decimal]
Guess = tuple[Limits, Verdict]

SIGN = N_("A sign flipped")
OTHER = N_("Other slips of arithmetic")
_ROUNDING = N_("Rounding")
LIMITS_SWAPPED = Finding(
    "max-min-swapped",
    N_("The two numbers have changed places: the smallest is larger than the largest."),
    SWAPPED,
)
OTHER_LIMIT = Finding(
    "max-min-swapped",
    N_(
        "Max and min are swapped for {links}. The closing link is smallest when the increasing links are "
        "smallest and the decreasing ones largest."
    ),
    SWAPPED,
)
SMALLEST_FOR_LARGEST = Finding(
    "max-min-swapped",
    N_(
        "Max and min are swapped: that is the smallest allowance. For the largest, take the increasing "
        "links at their largest and the decreasing ones at their smallest."
    ),
    SWAPPED,
)
SIGN_FLIPPED = Finding(
    "sign-flipped",
    N_(
        "The sign of {link} is flipped: you get these numbers if it is added instead of subtracted, or the "
        "reverse."
    ),
    SIGN,
)
SUBTRACTED = Finding(
    "tolerances-subtracted",
    N_(
        "Here one tolerance is subtracted from another, as when all links are taken at the same limit. "
        "Tolerances always add up: take a decreasing link at the opposite limit."
    ),
    N_("Tolerances subtracted"),
)
ISO_RANGE = Finding(
    "iso-range",
    N_(
        "That tolerance is from the row for sizes over {over} up to {up_to} mm. Use the row in which this "
        "size's own nominal lies."
    ),
    N_("The wrong range of ISO 286"),
)
NO_ZMIN = Finding(
    "zmin-forgotten",
    N_("The smallest allowance is left out: these numbers leave the cut nothing to remove."),
    N_("zmin left out"),
)
APART = Finding(
    "together-ignored",
    N_("Two faces of this loop are made together, so their errors partly cancel. Use that closer tolerance."),
    OTHER,
)
WRONG_WAY = Finding(
    "rounded-wrong-way",
    N_("You rounded the wrong way. Round so that the allowance grows, or it falls below its minimum."),
    _ROUNDING,
)
NOT_ROUNDED = Finding(
    "not-rounded",
    N_(
        "These are the limits before rounding. With the stated tolerance the nominal is {nominal}; move that "
        "to a multiple of {step}."
    ),
    _ROUNDING,
)
WRONG_NOMINAL = Finding(
    "wrong-nominal",
    N_(
        "The deviations hang on the wrong nominal: your size gives {least}…{most}. The nominal is the "
        "largest size minus the upper deviation."
    ),
    N_("Deviations on the wrong nominal"),
)


def limits_of(size: Size) -> Limits:
    return size.min, size.max


@dataclass(frozen=True)
class Arithmetic:
    """One chain with the numbers that the student had in front of them."""

    chain: Chain
    links: Mapping[str, Link]
    sizes: Mapping[str, Size]

    def sums(self, without: str = "") -> Iterator[tuple[Decimal, Decimal, Verdict]]:
        """The smallest and largest sum of the links but one, done wrongly in each usual way."""
        terms = {name: ratio * self.sizes[name] for name, ratio in self.chain.terms if name != without}
        right = sum(terms.values(), Size.ZERO)
        if terms:
            yield right.max, right.min, OTHER_LIMIT(links=[self.links[name] for name in terms])
        sizes = [(ratio, self.sizes[name]) for name, ratio in self.chain.terms if name != without]
        if len({ratio for ratio, _size in sizes}) > 1 and (
            not without or self.links[self.chain.closing].target
        ):
            alike = (
                sum((ratio * size.min for ratio, size in sizes), ZERO),
                sum((ratio * size.max for ratio, size in sizes), ZERO),
            )
            yield *alike, SUBTRACTED()
        for name, term in terms.items():
            at = f"link:{name}"
            yield (
                right.min + term.tolerance,
                right.max - term.tolerance,
                OTHER_LIMIT(at, links=[self.links[name]]),
            )
            yield (
                right.min - term.min - term.max,
                right.max - term.max - term.min,
                SIGN_FLIPPED(at, link=self.links[name]),
            )
        yield right.nominal, right.nominal, NOMINALS()
        yield right.min, right.max, APART()

    def wrong_limits(self, unknown: str, right: Size) -> Iterator[Guess]:
        closing, link, ratio = self.links[self.chain.closing], self.links[unknown], self.chain.ratios[unknown]
        width, target, least = right.tolerance, closing.target, closing.min or ZERO

        def limits(low: Decimal, high: Decimal, sign: Decimal = ratio, zmin: Decimal = least) -> Limits:
            if target is None:
                first = (zmin - low) * sign
                return (first, first + width) if sign > 0 else (first - width, first)
            if link.tolerance is None:
                one, other = (target.min - low) * sign, (target.max - high) * sign
                return min(one, other), max(one, other)
            middle = (target.mean - (low + high) / 2) * sign
            return middle - width / 2, middle + width / 2

        def resized(new: Decimal) -> Limits:
            low = right.mean - new / 2 if target else right.min if ratio > 0 else right.max - new
            return low, low + new

        rest = sum(
            (other * self.sizes[name] for name, other in self.chain.terms if name != unknown), Size.ZERO
        )
        if target and link.tolerance is None:
            yield limits(rest.max, rest.min), ADDED(closing=closing)
        for low, high, verdict in self.sums(without=unknown):
            yield limits(low, high), verdict
        flipped = SIGN_FLIPPED(f"link:{closing.name}", link=closing)
        yield limits(-rest.max, -rest.min, -ratio), flipped
        if target is None:
            yield limits(rest.min, rest.max, zmin=-least), flipped
            yield limits(rest.min, rest.max, zmin=ZERO), NO_ZMIN()
            yield (right.min - ratio * width, right.max - ratio * width), OTHER_END(links=[link])
        yield resized(width / 2), HALF()
        yield resized(width * 2), DOUBLE()
        if isinstance(link.tolerance, IsoClass):
            for over, up_to in size_ranges():
                try:
                    yield resized(link.tolerance.at(up_to).tolerance), ISO_RANGE(over=over, up_to=up_to)
                except InputError:
                    continue

    def wrong_closing(self, right: Size) -> Iterator[Guess]:
        yield (right.max, right.min), SMALLEST_FOR_LARGEST()
        yield from (((low, high), verdict) for low, high, verdict in self.sums())
        widths = [ratio * self.sizes[name].tolerance for name, ratio in self.chain.terms]
        yield (right.min, right.min + abs(sum(widths, ZERO))), SUBTRACTED()
        yield (right.min, right.mean), HALF()


def wrong_sizes(exact: Size, right: Size, rounding: Rounding) -> Iterator[Guess]:
    """Slips in writing a size whose limits, before rounding, are those of ``exact``."""
    step = rounding_step(rounding, exact.tolerance)
    if step and exact != right:
        yield limits_of(exact), NOT_ROUNDED(step=step, nominal=exact.nominal)
        for direction in (ROUND_CEILING, ROUND_FLOOR):
            nominal = to_multiple(exact.nominal, step, direction)
            yield (nominal + exact.lower, nominal + exact.upper), WRONG_WAY()
    for nominal in (right.min, right.max, right.mean):
        low, high = nominal + right.lower, nominal + right.upper
        yield (low, high), WRONG_NOMINAL(least=low, most=high)
    yield (right.nominal + right.lower / 2, right.nominal + right.upper / 2), HALF()
    yield (right.nominal + 2 * right.lower, right.nominal + 2 * right.upper), DOUBLE()
