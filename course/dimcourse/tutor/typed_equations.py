"""Reads a typed equation by a small grammar, as a linear sum of the links.

    equation = sum "=" sum
    sum      = product {("+" | "-") product}
    product  = factor {["*" | "/"] factor}
    factor   = {"+" | "-"} (name | number | "(" sum ")" | "[" sum "]")

The text is never evaluated, and the arithmetic is exact.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from dimchain.errors import InputError, quoted
from dimchain.model.links import Link, Role
from dimchain.sizes.decimals import DASHES, to_decimal
from dimchain.sizes.names import LOOKALIKES
from dimcourse.i18n import _

_LONGEST = 400
_DEEPEST = 12
_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉·×{}", "0123456789**()", "_")
_CLOSERS = {"(": ")", "[": "]"}

_Sum = dict[str, Fraction]  # the coefficients that are not zero, by link; a constant stands under ""
_Token = str | _Sum
_Roles = tuple[tuple[str, Role], ...]


def _plus(first: _Sum, factor: Fraction | int, second: _Sum) -> _Sum:
    """``first + factor · second``."""
    total = first | {name: first.get(name, 0) + factor * value for name, value in second.items()}
    return {name: value for name, value in total.items() if value}


def _is_number(value: _Sum) -> bool:
    return not any(value)


def _normal(text: str) -> str:
    return " ".join(text.translate(DASHES).translate(_PLAIN).upper().translate(LOOKALIKES).split())


def _spellings(roles: _Roles) -> dict[str, str]:
    """Each way to type a link's name, in any letter case. Cyrillic З is a blank's B, or else a Z; on a screen it passes for a 3."""
    names: dict[str, str] = {}
    for name, role in sorted(roles, key=lambda pair: pair[1] is Role.BLANK):
        if role in (Role.ALLOWANCE, Role.BLANK):
            names[re.sub(r"^[ZB](?=\d*$)", "З", _normal(name))] = name
        if role is Role.BLANK and re.fullmatch(r"[BЗ]\d+", name):
            names[f"3{name[1:]}"] = name
    return names | {_normal(name): name for name, _role in roles}


def read_equation(text: str, links: Collection[Link]) -> Mapping[str, Decimal]:
    """The coefficients of ``left − right = 0`` by link; a constant, if there is one, stands under ""."""
    return _read(text, tuple((link.name, link.role) for link in links))


@lru_cache(maxsize=256)  # every answer in the lab has the earlier equations judged again
def _read(text: str, roles: _Roles) -> Mapping[str, Decimal]:
    if len(text) > _LONGEST:
        raise InputError(_("This is too long for one chain's equation."))
    parser = _Parser(list(_tokens(_normal(text).rstrip(".;, "), _spellings(roles))))
    left = parser.sum()
    if parser.take("=") is None:
        raise parser.stuck() if parser.tokens else InputError(_("An equation needs an equals sign."))
    zero = _plus(left, -1, parser.sum())
    if parser.tokens:
        raise parser.stuck()
    return {name: Decimal(value.numerator) / value.denominator for name, value in zero.items()}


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
        yield {names[name]: Fraction(1)} if name else {"": Fraction(to_decimal(number))} if number else sign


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

    def sum(self) -> _Sum:
        total = self.product()
        while sign := self.take("+-"):
            total = _plus(total, 1 if sign == "+" else -1, self.product())
        return total

    def product(self) -> _Sum:
        value = self.factor()
        while (sign := self.take("*/")) or (_is_number(value) and self._at_factor()):
            other = self.factor()
            if sign == "/" and other and _is_number(other):
                value = _plus({}, 1 / other[""], value)
            elif sign != "/" and (_is_number(value) or _is_number(other)):
                number, rest = (value, other) if _is_number(value) else (other, value)
                value = _plus({}, number.get("", 0), rest)
            else:
                raise InputError(_("In a chain the links are only added and subtracted."))
        return value

    def _at_factor(self) -> bool:
        token = self.tokens[-1] if self.tokens else ""
        return token in _CLOSERS if isinstance(token, str) else not _is_number(token)

    def factor(self) -> _Sum:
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
            return _plus({}, direction, inside)
        if not self.tokens or isinstance(token := self.tokens[-1], str):
            raise self.stuck()
        self.tokens.pop()
        return _plus({}, direction, token)
