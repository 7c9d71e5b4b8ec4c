"""Students' slips in lab 3, made from the textbook's formulas and with none of the tutor's own code."""

from dataclasses import dataclass, replace
from decimal import Decimal

from dimchain.sizes.iso import IsoClass

PLAIN = [Decimal(step) for step in ("0.1", "-0.1", "0.01", "-0.01", "1", "-1")]
VALUE = {"max-min-swapped", "nominals", "wrong-value", "tolerances-added", "tolerances-subtracted"}


@dataclass(frozen=True)
class Term:
    sign: int
    value: Decimal
    size: object = None  # nothing for zmin


def total(terms):
    return sum(term.sign * term.value for term in terms)


def written(terms, result=None):
    text = " ".join(f"{'+' if term.sign > 0 else '-'} {term.value:f}" for term in terms).removeprefix("+ ")
    return f"{text} = {total(terms) if result is None else result:f}"


def other_limit(term):
    return replace(term, value=term.size.min + term.size.max - term.value)


def swapped_digits(value):
    text = f"{value.normalize():f}"
    return Decimal(text[:-2] + text[-1] + text[-2]) if text[-2:].isdigit() and len(text) > 2 else value


def in_terms(terms):
    """(name, the codes that are true of it, the terms after the slip)"""
    for index, term in enumerate(terms):

        def put(*new, index=index):
            return [*terms[:index], *new, *terms[index + 1 :]]

        yield "sign", {"sign-flipped"}, put(replace(term, sign=-term.sign))
        yield "miscopied", {"miscopied"}, put(replace(term, value=term.value + PLAIN[index % 2 * 2]))
        yield "digits", {"miscopied"}, put(replace(term, value=swapped_digits(term.value)))
        if term.size is None:
            yield "no zmin", {"zmin-forgotten"}, put()
            yield "zmin twice", {"zmin-doubled"}, put(term, term)
            continue
        yield "left out", {"link-missing"}, put()
        yield "other limit", VALUE - {"nominals"}, put(other_limit(term))
        if term.size.upper == 0 and term.value == term.size.min:
            continue
        if term.size.upper == 0:
            yield (
                "h as +T",
                {"field-side", "wrong-value"},
                put(replace(term, value=term.value + term.size.tolerance)),
            )
    yield (
        "nominals",
        {"nominals", "wrong-value"},
        [replace(t, value=t.size.nominal) if t.size else t for t in terms],
    )


def limit_slips(task):
    """Of a size that an allowance fixes: (name, true codes, the working for each field)."""
    chain, name, size = task.own.chain, task.unknown.name, task.right_sizes()[0]
    own = int(chain.ratios[name])
    first, second = ("min", "max")[::own]
    terms = [Term(own, task.closing.min)]
    for link, ratio in chain.terms:
        if link != name:
            known = task.own.sizes[link]
            terms.append(Term(-own * int(ratio), known.min if ratio > 0 else known.max, known))
    terms.sort(key=lambda term: (-term.sign, -term.value))
    assert total(terms) == getattr(size, first)

    def both(terms, width=size.tolerance, result=None, fields=(first, second), way=own):
        start = total(terms) if result is None else result
        return {fields[0]: written(terms, start), fields[1]: written([Term(1, start), Term(way, width)])}

    for slip, codes, wrong in in_terms(terms):
        if len(wrong) > 1:
            yield slip, codes, both(wrong)
    for step in PLAIN:
        yield "arithmetic", {"arithmetic"}, both(terms, result=total(terms) + step)
    yield "other end", {"max-min-swapped", "wrong-value"}, both(terms, fields=(second, first), way=-own)
    yield "half", {"half-for-whole"}, both(terms, size.tolerance / 2)
    if isinstance(stated := task.unknown.tolerance, IsoClass):
        yield "micrometres", {"micrometres"}, both(terms, size.tolerance * 1000)
        for step in (1, -1):
            width = IsoClass("h", str(int(stated.grade) + step)).at(size.nominal).tolerance
            yield "grade", {"iso-grade", "iso-cell"}, both(terms, width)
        yield "range", {"iso-range", "iso-cell"}, both(terms, stated.at(size.nominal * 3 / 2).tolerance)


def design_slips(task):
    """Of a size that takes all that a design size leaves."""
    chain, name = task.own.chain, task.unknown.name
    own, target = int(chain.ratios[name]), task.closing.target
    largest = [Term(own, target.max, target)]
    for link, ratio in chain.terms:
        if link != name:
            known = task.own.sizes[link]
            largest.append(Term(-own * int(ratio), known.max if ratio > 0 else known.min, known))
    fields, smallest = ("max", "min")[::own], list(map(other_limit, largest))
    for slip, codes, wrong in in_terms(largest):
        if len(wrong) > 1:
            yield slip, codes, {fields[0]: written(wrong), fields[1]: written(smallest)}
    crossed = [[terms[0], *map(other_limit, terms[1:])] for terms in (largest, smallest)]
    if len(largest) > 1:
        yield "added", VALUE, dict(zip(fields, map(written, crossed), strict=True))


def zmax_slips(task):
    sizes, name = task.own.sizes, task.found.unknown
    terms = [Term(int(r), sizes[n].max if r > 0 else sizes[n].min, sizes[n]) for n, r in task.own.chain.terms]
    terms.sort(key=lambda term: -term.sign)
    for slip, codes, wrong in in_terms(terms):
        if len(wrong) > 1:
            yield slip, codes, {"max": written(wrong)}
    for step in PLAIN:
        yield "arithmetic", {"arithmetic"}, {"max": written(terms, total(terms) + step)}
    least = total(map(other_limit, terms))
    only = [Term(1, least), Term(1, sizes[name].tolerance)]
    yield "own tolerance", VALUE | {"tolerance-left-out"}, {"max": written(only)}
    if exact := task.found.exact:
        moved = exact.mean - sizes[name].mean
        before = [replace(t, value=t.value + moved) if t.size is sizes[name] else t for t in terms]
        yield "unrounded", {"unrounded-size"}, {"max": written(before)}


def method_slips(task):
    if task.step == "closing" and task.found.unknown:
        return zmax_slips(task)
    if task.step != "limits" or task.found.also_for:
        return ()
    if task.closing.target is None:
        return limit_slips(task)
    return design_slips(task) if task.unknown.tolerance is None else ()


def plain_slips(task):
    """Bare answers that are off by a digit: in one field, or in all, as when one limit is found from the other."""
    if task.step == "size":
        size = task.right_sizes()[1]
        for step in PLAIN:
            yield {"size": f"{size.nominal + step:f} {size.upper:+f} {size.lower:+f}"}
        return
    right = {name: Decimal(text.replace("−", "-")) for name, text in task.key().items()}
    for name in right:
        for wrong in (*(right[name] + step for step in PLAIN), swapped_digits(round(right[name], 3))):
            yield {key: f"{value:f}" for key, value in {**right, name: wrong}.items()}
    for step in PLAIN if len(right) > 1 else ():
        yield {name: f"{value + step:f}" for name, value in right.items()}
