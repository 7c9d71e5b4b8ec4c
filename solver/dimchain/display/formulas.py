"""The working of each chain, derived by SymPy: formula, substitution, result.

Every result here is evaluated from its own formula, never copied from the solver, so the tests
can hold the two against each other.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Any, Literal

import sympy
from sympy.printing.printer import Printer

from dimchain.i18n import _
from dimchain.model.chains import Chain
from dimchain.model.links import RAYLEIGH_LAMBDA, Law, Link, Method
from dimchain.sizes.decimals import NOISE, cleaned
from dimchain.sizes.notation import TEXT, Notation
from dimchain.sizes.size import Size
from dimchain.sizes.units import Unit, lengths_in
from dimchain.solving.solution import Solution, Step

Aspect = Literal["", "nom", "min", "max", "mean", "T", "ES", "EI", "λ", "Cp"]
Expression = Any  # SymPy has no type annotations

_RISK_FACTOR = sympy.Symbol("t")
_LAMBDA_SQUARED = {Law.NORMAL: 9, Law.TRIANGULAR: 6, Law.UNIFORM: 3}  # λ² is one over these
_FACTORS = ("λ", "Cp")  # the aspects that are no lengths


def symbol(name: str, aspect: Aspect = "") -> Expression:
    """A link, or one of its numbers. A Symbol's name is never parsed, so any text is safe in it."""
    return sympy.Symbol(f"{aspect}:{name}")


def exact(value: Decimal) -> Expression:
    return sympy.Rational(*value.as_integer_ratio())


def loop_expression(chain: Chain) -> Expression:
    """Σ ratio · component − closing, which is zero round the loop."""
    return sympy.Add(*(exact(ratio) * symbol(name) for name, ratio in chain.terms), -symbol(chain.closing))


def isolate(zero: Expression, wanted: Expression) -> Expression:
    """Solve a linear ``zero = 0`` for ``wanted``."""
    rest, term = sympy.expand(zero).as_independent(wanted, as_Add=True)
    return sympy.expand(-rest / (term / wanted))


@lru_cache(maxsize=4096)
def _relation(chain: Chain, closing: Aspect, increasing: Aspect, decreasing: Aspect) -> Expression:
    """The loop with each link replaced by one of its numbers."""
    aspects = {
        symbol(name): symbol(name, increasing if ratio > 0 else decreasing) for name, ratio in chain.terms
    }
    return loop_expression(chain).xreplace({**aspects, symbol(chain.closing): symbol(chain.closing, closing)})


@dataclass(frozen=True)
class Formula:
    """``left = right``, with the numbers to put in and the result, if it is a calculation."""

    caption: str
    left: Expression
    right: Expression
    values: Mapping[Expression, Decimal]
    result: Decimal | Size | None
    links: Mapping[str, Link]
    order: tuple[str, ...]
    unit: Unit = Unit.MM

    @property
    def aspect(self) -> str:
        """Which of a link's numbers stands on the left."""
        return str(self.left.name).partition(":")[0] if self.left.is_Symbol else ""

    def parts(self, notation: Notation = TEXT) -> list[str]:
        """The sides of the equation in turn: name, formula, substitution, result."""
        with lengths_in(self.unit):
            return self._sides(notation)

    def _sides(self, notation: Notation) -> list[str]:
        by_name = _Printer(notation, self, {})
        sides = [by_name.doprint(self.left)]
        if self.right is not None:
            sides.append(by_name.doprint(self.right))
        if self.result is not None:
            if self.right is not None:
                sides.append(_Printer(notation, self, self.values).doprint(self.right))
            number = notation.factor if self.aspect in _FACTORS else notation.number
            sides.append(notation.size(self.result) if isinstance(self.result, Size) else number(self.result))
        return list(dict.fromkeys(sides))

    def render(self, notation: Notation = TEXT) -> str:
        return " = ".join(self.parts(notation))


def derive(solution: Solution, step: Step) -> tuple[Formula, ...]:
    """The working of one step, as it would be written by hand.

    >>> from dimchain import load, solve
    >>> solution = solve(load("gear-shaft"))
    >>> for formula in derive(solution, solution.step("S4"))[:3]:
    ...     print(formula.render())
    S4 − S9 − [Z11] = 0
    S4 = [Z11] + S9
    S4 min = [Z11 min] + S9 max = 0.05 + 170.15 = 170.2
    """
    work = _Working(solution, step)
    work.state(_("Round the loop"), loop_expression(step.chain), sympy.S.Zero)
    work.scatter_factors()
    if not solution.sizes:
        work.closing_tolerance()
        return tuple(work.formulas)
    if step.unknown:
        work.unknown(step.unknown)
    else:
        work.state(
            _("Solved for the closing link"),
            symbol(step.closing),
            isolate(loop_expression(step.chain), symbol(step.closing)),
        )
        for name in step.unknowns:
            work.announce(_("Found together with the other chains"), name)
    work.closing_limits()
    return tuple(work.formulas)


class _Working:
    def __init__(self, solution: Solution, step: Step) -> None:
        self.solution, self.step, self.chain = solution, step, step.chain
        self.closing = solution.links[step.closing]
        self.formulas: list[Formula] = []
        self.values: dict[Expression, Decimal] = {_RISK_FACTOR: solution.source.t}
        self.spread, self.method = solution.contributors(step.closing)
        # Only then is the closing link's largest value a plain sum of the components' limits.
        self.by_limits = self.method is Method.MAX_MIN and self.spread == self.chain.terms
        for name, _ratio in (*self.spread, *self.chain.terms):
            self.values[symbol(name, "T")] = solution.tolerances[name]
            if name in solution.sizes:
                self.know(name, solution[name])

    def know(self, name: str, size: Size) -> None:
        numbers: dict[Aspect, Decimal] = {
            "nom": size.nominal, "min": size.min, "max": size.max, "mean": size.mean,
            "T": size.tolerance, "ES": size.upper, "EI": size.lower,
        }  # fmt: skip
        self.values |= {symbol(name, aspect): value for aspect, value in numbers.items()}

    def state(
        self, caption: str, left: Expression, right: Expression, result: Decimal | Size | None = None
    ) -> None:
        order = (self.closing.name, *self.chain.names, *(name for name, _ratio in self.spread))
        if right == 0:
            order = (*order[1:], order[0])
        self.formulas.append(
            Formula(
                caption,
                left,
                right,
                dict(self.values),
                result,
                self.solution.links,
                order,
                self.solution.unit,
            )
        )

    def compute(self, caption: str, left: Expression, right: Expression) -> None:
        number = right.xreplace({key: exact(self.values[key]) for key in right.free_symbols})
        result = Decimal(number.p) / number.q if number.is_Rational else Decimal(str(sympy.N(number, 25)))
        self.state(caption, left, right, cleaned(result))
        self.values[left] = result

    def announce(self, caption: str, name: str) -> None:
        self.state(caption, symbol(name), None, self.solution[name])
        self.know(name, self.solution[name])

    def scatter_factors(self) -> None:
        """Each λ that is no simple fraction gets a line of its own."""
        for name, _ratio in self.spread if self.method is Method.PROBABILISTIC else ():
            link, factor = self.solution.links[name], symbol(name, "λ")
            if link.law is Law.RAYLEIGH:
                self.state(_("Rayleigh's law"), factor, None, RAYLEIGH_LAMBDA)
                self.values[factor] = RAYLEIGH_LAMBDA
            elif link.cp and link.law is Law.NORMAL:
                self.values[symbol(name, "Cp")] = link.cp
                self.compute(_("From the process capability"), factor, 1 / (3 * symbol(name, "Cp")))

    def lambda_squared(self, name: str) -> Expression:
        if symbol(name, "λ") in self.values:
            return symbol(name, "λ") ** 2
        return sympy.Rational(1, _LAMBDA_SQUARED[self.solution.links[name].law])

    def spread_of(self, terms: Iterable[tuple[str, Decimal]]) -> Expression:
        """Σ|ξ|·T, or Σ(ξ·λ·T)²."""
        if self.method is Method.MAX_MIN:
            return sympy.Add(*(exact(abs(ratio)) * symbol(name, "T") for name, ratio in terms))
        return sympy.Add(
            *((exact(ratio) * symbol(name, "T")) ** 2 * self.lambda_squared(name) for name, ratio in terms)
        )

    def closing_tolerance(self) -> None:
        total = self.spread_of(self.spread)
        if self.method is Method.PROBABILISTIC:
            total = _RISK_FACTOR * sympy.Pow(total, sympy.S.Half, evaluate=False)
        shortened = self.spread != self.chain.terms
        caption = (
            _("Closing tolerance, through the faces made together") if shortened else _("Closing tolerance")
        )
        self.compute(caption, symbol(self.closing.name, "T"), total)

    def mean_relation(self) -> Expression:
        """The loop in means, with the shift that skewed links give the centre."""
        by_means = sum(ratio * self.solution[name].mean for name, ratio in self.chain.terms)
        shift = cleaned(self.solution[self.closing.name].mean - by_means)
        return _relation(self.chain, "mean", "mean", "mean") + (exact(shift) if abs(shift) > NOISE else 0)

    def unknown(self, name: str) -> None:
        self.state(
            _("Solved for the unknown"), symbol(name), isolate(loop_expression(self.chain), symbol(name))
        )
        own = self.step.exact or self.solution[name]
        self.know(name, own)
        target = self.closing.target
        if target is None:
            self.against_limit(name)
        else:
            self.know(self.closing.name, target)
            if self.solution.links[name].tolerance is None:
                self.from_what_is_left(name, own)
            else:
                self.from_mean(name)
        if self.step.also_for:
            others = ", ".join(self.solution.links[other].label for other in self.step.also_for)
            self.announce(_("Moved so that these hold too: {names}", names=others), name)
        else:
            self.announce(_("Rounded") if self.step.exact else _("The size to hold"), name)

    def solve_for(self, caption: str, relation: Expression, name: str, aspect: Aspect) -> None:
        self.compute(caption, symbol(name, aspect), isolate(relation, symbol(name, aspect)))

    def from_what_is_left(self, name: str, own: Size) -> None:
        if len(self.chain.terms) == 1 and self.by_limits and self.chain.terms[0][1] == 1:
            return  # the cut holds the design size itself
        allowed, mine = symbol(self.closing.name, "T"), symbol(name, "T")
        on_path = any(other == name for other, _ratio in self.spread)
        if on_path and self.method is Method.MAX_MIN:
            self.solve_for(_("The tolerance that is left"), self.spread_of(self.spread) - allowed, name, "T")
        elif on_path and own.tolerance:
            square = sympy.Dummy()
            squares = self.spread_of(self.spread).xreplace({mine**2: square}) - (allowed / _RISK_FACTOR) ** 2
            self.compute(
                _("The tolerance that is left"),
                mine,
                sympy.Pow(isolate(squares, square), sympy.S.Half, evaluate=False),
            )
        self.values[mine] = own.tolerance
        self.solve_for(_("Nominal"), _relation(self.chain, "nom", "nom", "nom"), name, "nom")
        if self.by_limits and own.tolerance:
            upper, lower = _relation(self.chain, "ES", "ES", "EI"), _relation(self.chain, "EI", "EI", "ES")
            increasing = self.chain.ratios[name] > 0
            self.solve_for(_("Upper deviation"), upper if increasing else lower, name, "ES")
            self.solve_for(_("Lower deviation"), lower if increasing else upper, name, "EI")
        else:
            self.solve_for(_("Middle of the field"), self.mean_relation(), name, "mean")

    def from_mean(self, name: str) -> None:
        self.solve_for(_("Middle of the field"), self.mean_relation(), name, "mean")
        middle = symbol(name, "mean") - symbol(name, "ES") / 2 - symbol(name, "EI") / 2
        self.compute(_("Nominal"), symbol(name, "nom"), middle)

    def against_limit(self, name: str) -> None:
        """The closing link just touches its one limit: usually an allowance at its zmin."""
        least, most = self.closing.limits
        limit: Aspect = "min" if least is not None else "max"
        bound = symbol(self.closing.name, limit)
        self.values[bound] = least if least is not None else most or Decimal(0)
        if not self.by_limits:
            self.closing_tolerance()
            half = symbol(self.closing.name, "T") / (2 if limit == "min" else -2)
            self.compute(_("Middle of the closing link"), symbol(self.closing.name, "mean"), bound + half)
            self.from_mean(name)
            return
        other: Aspect = "max" if limit == "min" else "min"
        first, second = (limit, other) if self.chain.ratios[name] > 0 else (other, limit)
        captions = {"min": _("Smallest size"), "max": _("Largest size")}
        self.solve_for(captions[first], _relation(self.chain, limit, limit, other), name, first)
        width = symbol(name, "T") * (1 if first == "min" else -1)
        self.compute(captions[second], symbol(name, second), symbol(name, first) + width)
        self.compute(_("Nominal"), symbol(name, "nom"), symbol(name, "max") - symbol(name, "ES"))

    def closing_limits(self) -> None:
        name = self.closing.name
        smallest, largest = _("Closing link, smallest"), _("Closing link, largest")
        if self.by_limits:
            if self.step.unknown and len(self.chain.terms) == 1 and self.closing.target:
                return
            self.solve_for(smallest, _relation(self.chain, "min", "min", "max"), name, "min")
            self.solve_for(largest, _relation(self.chain, "max", "max", "min"), name, "max")
            return
        if not self.step.unknown or self.closing.target:
            self.closing_tolerance()
        self.solve_for(_("Middle of the closing link"), self.mean_relation(), name, "mean")
        self.compute(smallest, symbol(name, "min"), symbol(name, "mean") - symbol(name, "T") / 2)
        self.compute(largest, symbol(name, "max"), symbol(name, "mean") + symbol(name, "T") / 2)


def _is_factor(atom: Expression) -> bool:
    return bool(atom == _RISK_FACTOR or atom.name.partition(":")[0] in _FACTORS)


class _Printer(Printer):  # type: ignore[misc]
    """Sets an expression with its terms in the chain's order, by name or with ``values`` put in."""

    def __init__(self, notation: Notation, formula: Formula, values: Mapping[Expression, Decimal]) -> None:
        super().__init__()
        self.notation, self.formula, self.values = notation, formula, values
        self.rank = {name: index for index, name in reversed(list(enumerate(formula.order)))}

    def _print_Symbol(self, atom: Expression) -> str:
        if atom in self.values:
            return (self.notation.factor if _is_factor(atom) else self.notation.number)(self.values[atom])
        if atom == _RISK_FACTOR:
            return self.notation.name("t")
        aspect, _colon, name = atom.name.partition(":")
        link = self.formula.links[name]
        if aspect in ("T", "ES", "EI", *_FACTORS):
            return self.notation.function(aspect, self.notation.name(link.label))
        suffix = {"nom": _("nom"), "mean": _("mean")}.get(aspect, aspect)
        return self.notation.name(link.label, suffix, closing=link.is_closing)

    def _print_Rational(self, number: Expression) -> str:
        return self.notation.number(Decimal(number.p) / number.q)

    _print_Zero = _print_Integer = _print_Rational

    def _print_Add(self, total: Expression) -> str:
        terms = sorted(total.args, key=self._place)
        lead = next((index for index, term in enumerate(terms) if not term.could_extract_minus_sign()), 0)
        terms.insert(0, terms.pop(lead))  # a sum reads better from a positive term
        negative = [term.could_extract_minus_sign() for term in terms]
        return self.notation.signed_sum(
            (minus, self._factor(-term if minus else term, first=index == 0 and not minus))
            for index, (minus, term) in enumerate(zip(negative, terms, strict=True))
        )

    def _place(self, term: Expression) -> tuple[int, bool, str]:
        named = [atom.name.partition(":") for atom in term.free_symbols if not _is_factor(atom)]
        aspect, _colon, name = named[0] if named else ("", "", "")
        return (
            self.rank.get(name, len(self.rank)),
            aspect in ("T", "ES", "EI"),
            "A" if aspect == "ES" else aspect,
        )

    def _factor(self, part: Expression, *, first: bool = False) -> str:
        text: str = self._print(part)
        needs_brackets = part.is_Add or (not first and part in self.values and self.values[part] < 0)
        return f"({text})" if needs_brackets else text

    def _print_Mul(self, product: Expression) -> str:
        if product.could_extract_minus_sign():
            return self.notation.minus + self._factor(-product)
        coefficient, rest = product.as_coeff_Mul()
        above, below = sympy.fraction(rest)
        factors = [
            "1" if factor == 1 else self._factor(factor)
            for factor in sorted(sympy.Mul.make_args(above), key=self._factors_first)
        ]
        divisors = [] if below == 1 else [self._factor(part) for part in sympy.Mul.make_args(below)]
        has_factor_below = any(atom != _RISK_FACTOR for atom in below.free_symbols)
        if coefficient.p == 1 and 1 < coefficient.q < 100:
            divisors.insert(0, str(coefficient.q))
        elif coefficient != 1:
            factors.insert(0, self.notation.factor(Decimal(coefficient.p) / coefficient.q))
        text = self.notation.times.join(factors)
        if has_factor_below and len(divisors) > 1:
            divisors = [f"({self.notation.times.join(divisors)})"]
        for divisor in divisors:
            text = self.notation.fraction(text, divisor)
        return text

    @staticmethod
    def _factors_first(part: Expression) -> tuple[bool, bool]:
        return part.is_Pow, not all(map(_is_factor, part.free_symbols))

    def _print_Pow(self, power: Expression) -> str:
        if power.exp == sympy.S.Half:
            return self.notation.root(self._print(power.base))
        return self.notation.squared(self._factor(power.base))
