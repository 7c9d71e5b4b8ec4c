"""From a plan, a scheme or a chain back to a file's tables, and from tables to TOML as a person would lay it out."""

import json
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from dimchain.chains import SingleChain
from dimchain.decimals import plain
from dimchain.files.document import FORMAT, Source
from dimchain.links import Law, Link, Making, Method
from dimchain.plan import Diameter, Plan, Together
from dimchain.scheme import Scheme
from dimchain.sizes import Deviations, Size, Tolerance

Tables = dict[str, Any]


def dumps(source: Source) -> str:
    """TOML that ``loads`` reads back as the same value."""
    return toml_text(to_tables(source))


def tolerance_text(tolerance: Tolerance) -> str:
    if not isinstance(tolerance, Deviations):
        return str(tolerance)
    if tolerance.upper == -tolerance.lower:
        return f"±{plain(tolerance.upper)}"
    return " ".join("+" * (value > 0) + plain(value) for value in (tolerance.upper, tolerance.lower))


def size_text(size: Size) -> str:
    return f"{plain(size.nominal)} {size.iso_class or tolerance_text(Deviations(size.upper, size.lower))}"


def _stated(**values: Any) -> Tables:
    return {key: value for key, value in values.items() if value is not None and value != "" and value != []}


def _making(size: Making) -> Tables:
    return _stated(
        size=size.size and size_text(size.size),
        tolerance=size.tolerance and tolerance_text(size.tolerance),
        round=size.round,
        law=None if size.law is Law.NORMAL else str(size.law),
        skew=size.skew or None,
        grades=size.grades and "IT{}..IT{}".format(*size.grades),
    )


def to_tables(source: Source) -> Tables:
    kind = "plan" if isinstance(source, Plan) else "scheme" if isinstance(source, Scheme) else "chain"
    head = _stated(
        format=FORMAT,
        kind=kind,
        title=source.title,
        method=None if source.method is Method.MAX_MIN else str(source.method),
        t=None if source.t == 3 else source.t,
        round=source.round,
    )
    if isinstance(source, Plan):
        return head | _plan(source)
    return head | (_scheme(source) if isinstance(source, Scheme) else _chain(source))


def _together(pairs: tuple[Together, ...]) -> list[Tables]:
    return [{"between": list(pair.between), "tolerance": pair.tolerance} for pair in pairs]


def _diameters(steps: tuple[Diameter, ...]) -> list[Tables]:
    return [
        {
            "name": step.name,
            **({} if step.runout is None else {"from": step.datum}),
            "to": step.cylinder,
            **_making(step),
            **_stated(runout=step.runout, zmin=step.zmin, zmax=step.zmax),
        }
        for step in steps
    ]


def _plan(plan: Plan) -> Tables:
    blank, variant = plan.blank, plan.variant
    sizes = [{"name": size.name, "between": list(size.between), **_making(size)} for size in blank.sizes]
    operations = [
        _stated(
            number=operation.number,
            name=operation.name,
            cuts=[
                {
                    "name": cut.name,
                    "from": cut.datum,
                    "to": cut.face,
                    **_making(cut),
                    **_stated(zmin=cut.zmin, zmax=cut.zmax),
                }
                for cut in operation.cuts
            ],
            together=_together(operation.together),
            diameters=_diameters(operation.diameters),
        )
        for operation in plan.operations
    ]
    return _stated(
        bore=plan.bore,
        variant=variant
        and _stated(
            code=variant.code,
            student=variant.student,
            mode="assignment" if variant.assignment else "practice",
        ),
        faces=[_stated(id=face.id, looks=face.looks, diameter=face.diameter) for face in plan.faces],
        design=[
            {"name": size.name, "between": list(size.between), "size": size_text(size.size)}
            for size in plan.design
        ],
        cylinders=[
            {"id": item.id, "kind": item.kind, "size": size_text(item.size)} for item in plan.cylinders
        ],
        runouts=[
            {"name": item.name, "between": list(item.between), "max": item.max} for item in plan.runouts
        ],
        blank=_stated(
            name=blank.name,
            sizes=sizes,
            together=_together(blank.together),
            diameters=_diameters(blank.diameters),
        ),
        operations=operations,
    )


def _scheme(scheme: Scheme) -> Tables:
    def row(link: Link) -> Tables:
        return {
            "name": link.name,
            "role": str(link.role),
            "between": list(link.between),
            **_making(link),
            **_stated(zmin=link.min, zmax=link.max, check=link.check or None),
        }

    return {
        "surfaces": list(scheme.position),
        "links": [row(link) for link in (*scheme.links, *scheme.together)],
    }


def _chain(single: SingleChain) -> Tables:
    def row(link: Link, ratio: Decimal) -> Tables:
        written = ratio if Decimal(plain(ratio)) == ratio else str(Fraction(ratio).limit_denominator(10**6))
        return {
            "name": link.name,
            "ratio": written,
            **_stated(nominal=None if link.size else link.nominal),
            **_making(link),
        }

    closing = single.closing
    return {
        "closing": {"name": closing.name, **_making(closing), **_stated(min=closing.min, max=closing.max)},
        "links": list(map(row, single.links, single.ratios)),
    }


def toml_text(tables: Tables) -> str:
    """Each face, size and cut stands on a line of its own, as in the examples."""
    lines = list(
        _entries({key: value for key, value in tables.items() if key not in ("blank", "operations")})
    )
    if "blank" in tables:
        lines += ["", "[blank]", *filter(None, _entries(tables["blank"]))]
    for operation in tables.get("operations", ()):
        lines += ["", "[[operations]]", *filter(None, _entries(operation))]
    return "\n".join(lines) + "\n"


def _entries(table: Mapping[str, Any]) -> Iterator[str]:
    for key, value in table.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            yield from ("", f"{_key(key)} = [", *(f"  {toml_value(row)}," for row in value), "]")
        else:
            yield f"{_key(key)} = {toml_value(value)}"


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_]+", key) else toml_value(key)


def toml_value(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(key)} = {toml_value(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    if isinstance(value, Decimal):
        return plain(value)
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")  # TOML's strings are JSON's
