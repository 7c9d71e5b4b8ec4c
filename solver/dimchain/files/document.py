"""The file format: from a file's tables to a plan, a scheme or a single chain."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from statistics import NormalDist
from typing import Any, Literal

from dimchain.errors import InputError, listed, quoted
from dimchain.files import fields as read
from dimchain.files.fields import Fields
from dimchain.i18n import _
from dimchain.model.cautions import caution
from dimchain.model.chains import SingleChain
from dimchain.model.links import Law, Link, Method, Role
from dimchain.model.plan import (
    CENTRES,
    Blank,
    BlankSize,
    Cut,
    Cylinder,
    DesignSize,
    Diameter,
    Face,
    Operation,
    Plan,
    Runout,
    Together,
    Variant,
)
from dimchain.model.scheme import Line, Scheme
from dimchain.model.source import Source
from dimchain.sizes.decimals import ZERO, show
from dimchain.sizes.iso import GENERAL_CLASSES, GeneralTolerance
from dimchain.sizes.size import Deviations, Size, Tolerance
from dimchain.sizes.units import Unit, lengths_in

FORMAT = 1
MOST_LINKS = 2000

_COMMON = ("format", "kind", "title", "method", "risk", "t", "round", "general_tolerance", "unit")
_OWN_KEYS = {
    "plan": ("faces", "design", "blank", "operations", "bore", "variant", "cylinders", "runouts"),
    "scheme": ("surfaces", "links"),
    "chain": ("closing", "links"),
}
_MAKING = ("size", "tolerance", "round", "law", "skew", "grades", "cp")
_ROLE_KEYS = {
    Role.CUT: _MAKING,
    Role.BLANK: _MAKING,
    Role.DESIGN: ("size", "tolerance", "check"),
    Role.ALLOWANCE: ("zmin", "zmax"),
    Role.TOGETHER: ("tolerance",),
}
_SIDES: tuple[Literal["left", "right"], ...] = ("left", "right")
_KINDS: tuple[Literal["shaft", "bore"], ...] = ("shaft", "bore")


def read_document(tables: dict[str, Any]) -> Source:
    # The format comes first: a newer file's unknown keys are no typing slips.
    head = Fields({key: tables[key] for key in tables if key.lower() in ("format", "kind")}, _COMMON)
    if "format" not in head:
        raise InputError(
            _("The key {key} is missing.", key=quoted("format")), _("Start the file with format = 1.")
        )
    head.need("format", _require_format)
    if "kind" not in head:
        Fields(tables, (*_COMMON, *(key for keys in _OWN_KEYS.values() for key in keys)))
    kind = head.need("kind", read.choice(_OWN_KEYS))
    top = Fields(tables, (*_COMMON, *_OWN_KEYS[kind]))
    unit = top.get("unit", read.unit) or Unit.MM
    with lengths_in(unit):
        return _read_source(top, kind, unit)


def _read_source(top: Fields, kind: str, unit: Unit) -> Source:
    top.exclude("risk", "t")
    settings = {
        "unit": unit,
        "title": top.get("title", read.text) or "",
        "method": top.get("method", read.choice(Method)) or Method.MAX_MIN,
        "t": top.get("risk", risk_factor) or top.get("t", read.factor) or Decimal(3),
        "round": top.get("round", read.rounding),
    }
    letter = top.get("general_tolerance", read.choice(GENERAL_CLASSES))
    reader = _Reader(GeneralTolerance(letter) if letter else None)
    if kind == "plan":
        return reader.plan(top, settings)
    return reader.scheme(top, settings) if kind == "scheme" else reader.chain(top, settings)


def _require_format(value: object) -> None:
    version = read.whole_number(value)
    if version > FORMAT:
        raise InputError(
            _(
                "The file has format {version}, newer than the {known} that this dimchain reads.",
                version=version,
                known=FORMAT,
            ),
            _("Upgrade dimchain to open it."),
        )
    if version < 1:
        raise InputError(_("Unknown value {text}.", text=quoted(value)), _("Start the file with format = 1."))


def risk_factor(value: object) -> Decimal:
    """The t at which this percentage of a normal batch lies outside ±t·σ, cut to two places as in the tables."""
    percent = read.number(value.strip().removesuffix("%") if isinstance(value, str) else value)
    if not 0 < percent <= 50:
        raise InputError(_("The risk is a percentage above 0 and up to 50."))
    return Decimal(int(100 * NormalDist().inv_cdf(1 - float(percent) / 200) + 0.05)) / 100


def _skew(value: object) -> Decimal:
    skew = read.number(value)
    if abs(skew) > 1:
        raise InputError(_("The skew lies between −1 and 1."))
    return skew


def _capability(value: object) -> Decimal:
    cp = read.number(value)
    if not Decimal("0.1") <= cp <= 20:
        raise InputError(_("A capability cp lies between 0.1 and 20; 1.33 is usual."))
    return cp


def _grades(value: object) -> tuple[int, int]:
    """As [9, 12] or "IT9..IT12"."""
    typed = " ".join(map(read.text, value)) if isinstance(value, list) else read.text(value)
    found = [int(grade) for grade in re.findall(r"[0-9]+", typed)]
    if len(found) not in (1, 2) or not all(1 <= grade <= 18 for grade in found):
        raise InputError(
            _("Cannot read the grades {text}.", text=quoted(typed)),
            _('Write the finest and the coarsest, like "IT9..IT12".'),
        )
    return min(found), max(found)


def _ratio(value: object) -> Decimal:
    above, slash, below = value.partition("/") if isinstance(value, str) else (value, "", "")
    ratio = read.number(above) / (read.factor(below) if slash else 1)
    if ratio == 0:
        raise InputError(_("A link with the ratio 0 is not in the chain."))
    return ratio


def _axis(value: object) -> str:
    name = read.name(value)
    return CENTRES if name.lower() in (CENTRES, "centers", "центри") else name


def _variant(table: object) -> Variant:
    row = Fields(table, ("code", "student", "mode"))
    mode = row.get("mode", read.choice(("assignment", "practice")))
    return Variant(row.get("code", read.text) or "", row.get("student", read.text) or "", mode != "practice")


def _require_ordered(least: Decimal | None, most: Decimal | None) -> None:
    if least is not None and most is not None and most < least:
        raise InputError(
            _(
                "The largest value, {most}, is below the smallest, {least}.",
                most=show(most),
                least=show(least),
            )
        )


def _layer_limits(row: Fields) -> tuple[Decimal | None, Decimal | None]:
    limits = row.get("zmin", read.least_allowance), row.get("zmax", read.length)
    _require_ordered(*limits)
    return limits


def _note_missing_runouts(plan: Plan) -> None:
    """A plan may leave runout inside zmin throughout. One that counts it elsewhere has probably forgotten it here."""
    cuts = [step for operation in plan.operations for step in operation.diameters]
    silent = [step.name for step in cuts if step.runout is None]
    if silent and (plan.runouts or len(silent) < len(cuts)):
        said = _(
            "These diameters state no runout, so none is counted for them: {names}.", names=listed(silent)
        )
        caution("no-runout", said, silent)


@dataclass
class _Reader:
    general: Tolerance | None
    links_read: int = 0

    def size(self, value: object) -> Size:
        return read.size(value, self.general)

    def link_row(self, table: object, *keys: str) -> Fields:
        self.links_read += 1
        if self.links_read > MOST_LINKS:
            raise InputError(_("There are more links than the limit of {limit}.", limit=MOST_LINKS))
        return Fields(table, keys)

    def making(self, row: Fields) -> dict[str, Any]:
        row.exclude("size", "tolerance")
        law = row.get("law", read.choice(Law)) or Law.NORMAL
        if "cp" in row and law is not Law.NORMAL:
            raise InputError(
                _("A capability cp is for the normal law, and this size has the law {law}.", law=quoted(law)),
                _("Keep one of them."),
            )
        return {
            "size": row.get("size", self.size),
            "tolerance": row.get("tolerance", read.tolerance),
            "round": row.get("round", read.rounding),
            "law": law,
            "cp": row.get("cp", _capability),
            "skew": row.get("skew", _skew) or ZERO,
            "grades": row.get("grades", _grades),
        }

    def plan(self, top: Fields, settings: dict[str, Any]) -> Plan:
        faces = top.rows("faces", self.face, optional="cylinders" in top)
        blank = partial(self.blank, has_faces=bool(faces))
        plan = Plan(
            faces,
            top.rows("design", self.design_size, optional=not faces),
            top.need("blank", blank) if faces else top.get("blank", blank) or Blank(()),
            top.rows("operations", self.operation, optional=True),
            top.get("bore", read.positive),
            top.get("variant", _variant),
            top.rows("cylinders", self.cylinder, optional=bool(faces)),
            top.rows("runouts", self.runout, optional=True),
            **settings,
        )
        _note_missing_runouts(plan)
        return plan

    def face(self, table: object) -> Face:
        row = Fields(table, ("id", "looks", "diameter"))
        return Face(
            row.need("id", read.name),
            row.need("looks", read.choice(_SIDES)),
            row.get("diameter", read.positive),
        )

    def design_size(self, table: object) -> DesignSize:
        row = self.link_row(table, "name", "between", "size")
        return DesignSize(
            row.need("name", read.name),
            row.need("between", read.pair(read.name)),
            row.need("size", self.size),
        )

    def cylinder(self, table: object) -> Cylinder:
        row = self.link_row(table, "id", "kind", "size")
        return Cylinder(
            row.need("id", read.name), row.need("kind", read.choice(_KINDS)), row.need("size", self.size)
        )

    def runout(self, table: object) -> Runout:
        row = self.link_row(table, "name", "between", "max")
        return Runout(
            row.need("name", read.name), row.need("between", read.pair(_axis)), row.need("max", read.length)
        )

    def diameter(self, table: object, *, is_cut: bool = True) -> Diameter:
        row = self.link_row(table, "name", "from", "to", "runout", *("zmin", "zmax") * is_cut, *_MAKING)
        runout = row.need("runout", read.length) if "from" in row else row.get("runout", read.length)
        needs_datum = is_cut and runout is not None
        datum = row.need("from", _axis) if needs_datum else row.get("from", _axis) or CENTRES
        return Diameter(
            row.need("name", read.name),
            datum,
            row.need("to", _axis),
            runout,
            *_layer_limits(row),
            **self.making(row),
        )

    def blank(self, table: object, *, has_faces: bool) -> Blank:
        row = Fields(table, ("name", "sizes", "together", "diameters"))
        together = row.rows("together", self.together, optional=True)
        diameters = row.rows("diameters", partial(self.diameter, is_cut=False), optional=True)
        return Blank(
            row.rows("sizes", self.blank_size, optional=not has_faces),
            row.get("name", read.text) or "",
            together,
            diameters,
        )

    def blank_size(self, table: object) -> BlankSize:
        row = self.link_row(table, "name", "between", *_MAKING)
        return BlankSize(
            row.need("name", read.name), row.need("between", read.pair(read.name)), **self.making(row)
        )

    def together(self, table: object) -> Together:
        row = self.link_row(table, "between", "tolerance")
        return Together(row.need("between", read.pair(read.name)), row.need("tolerance", read.width))

    def operation(self, table: object) -> Operation:
        row = Fields(table, ("number", "name", "cuts", "together", "diameters"))
        together = row.rows("together", self.together, optional=True)
        diameters = row.rows("diameters", self.diameter, optional=True)
        cuts = row.rows("cuts", self.cut, optional=bool(diameters))
        return Operation(
            row.need("number", read.name), cuts, row.get("name", read.text) or "", together, diameters
        )

    def cut(self, table: object) -> Cut:
        row = self.link_row(table, "name", "from", "to", "zmin", "zmax", *_MAKING)
        name, datum, face = (row.need(key, read.name) for key in ("name", "from", "to"))
        return Cut(name, datum, face, *_layer_limits(row), **self.making(row))

    def scheme(self, top: Fields, settings: dict[str, Any]) -> Scheme:
        lines = tuple(Line(number) for number in top.rows("surfaces", read.whole_number))
        links = top.rows("links", self.scheme_link)
        together = tuple(link for link in links if link.role is Role.TOGETHER)
        return Scheme(
            lines, tuple(link for link in links if link.role is not Role.TOGETHER), together, **settings
        )

    def scheme_link(self, table: object) -> Link:
        optional = (*_MAKING, "zmin", "zmax", "check")
        row = self.link_row(table, "name", "role", "between", *optional)
        role = row.need("role", read.choice(_ROLE_KEYS))
        for key in optional:
            if key in row and key not in _ROLE_KEYS[role]:
                raise InputError(
                    _("A link with the role {role} takes no {key}.", role=quoted(role), key=quoted(key)),
                    _("It takes: {keys}.", keys=", ".join(_ROLE_KEYS[role])),
                )
        making = self.making(row)
        if role is Role.TOGETHER or (role is Role.DESIGN and "tolerance" in row):
            making["tolerance"] = Deviations.symmetric(row.need("tolerance", read.width))
        between = row.need("between", read.pair(read.whole_number))
        return Link(
            row.need("name", read.name),
            role,
            between,
            *_layer_limits(row),
            check=bool(row.get("check", read.flag)),
            **making,
        )

    def chain(self, top: Fields, settings: dict[str, Any]) -> SingleChain:
        closing = top.need("closing", self.closing)
        links, ratios = zip(*top.rows("links", self.chain_link), strict=True)
        return SingleChain(closing, links, ratios, **settings)

    def closing(self, table: object) -> Link:
        row = Fields(table, ("name", "size", "min", "max"))
        row.exclude("size", "min", "max")
        least, most = row.get("min", read.signed_length), row.get("max", read.signed_length)
        _require_ordered(least, most)
        size = row.get("size", lambda value: read.signed_size(value, self.general))
        return Link(row.need("name", read.name), Role.CLOSING, min=least, max=most, size=size)

    def chain_link(self, table: object) -> tuple[Link, Decimal]:
        row = self.link_row(table, "name", "ratio", "nominal", *_MAKING)
        row.exclude("size", "nominal")
        making, nominal = self.making(row), row.get("nominal", read.length)
        if nominal is not None and "tolerance" in row:
            size = row.need("tolerance", lambda value: read.tolerance(value).at(nominal))
            making |= {"size": size, "tolerance": None}
        return Link(row.need("name", read.name), Role.COMPONENT, nominal=nominal, **making), row.need(
            "ratio", _ratio
        )
