"""A plan: the drawing, the blank and the route, as a process engineer has them."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from dimchain.model.links import Making, Settings
from dimchain.sizes.size import Size

CENTRES = "centres"


@dataclass(frozen=True, slots=True)
class Face:
    """A plane of the finished part. It looks towards the air; ``diameter`` is of the metal behind it."""

    id: str
    looks: Literal["left", "right"]
    diameter: Decimal | None = None


@dataclass(frozen=True, slots=True)
class DesignSize:
    name: str
    between: tuple[str, str]
    size: Size


@dataclass(frozen=True, slots=True)
class BlankSize(Making):
    name: str
    between: tuple[str, str]


@dataclass(frozen=True, slots=True)
class Cut(Making):
    """Makes a new surface on ``face``, measured from ``datum`` as it is at that moment."""

    name: str
    datum: str
    face: str
    zmin: Decimal | None = None
    zmax: Decimal | None = None


@dataclass(frozen=True, slots=True)
class Together:
    """Two faces made in one set-up or one die, whose distance scatters by no more than ``tolerance``."""

    between: tuple[str, str]
    tolerance: Decimal


@dataclass(frozen=True, slots=True)
class Cylinder:
    """A shaft or a bore of the finished part, with its diameter on the drawing."""

    id: str
    kind: Literal["shaft", "bore"]
    size: Size


@dataclass(frozen=True, slots=True)
class Diameter(Making):
    """One state of a cylinder, with its ``runout`` to ``datum``: the centres, or a cylinder as it is then.

    A cut with no runout stays on the axis of the surface that it replaces.
    """

    name: str
    datum: str
    cylinder: str
    runout: Decimal | None = None
    zmin: Decimal | None = None
    zmax: Decimal | None = None


@dataclass(frozen=True, slots=True)
class Runout:
    """A limit on the drawing, between two finished cylinders or one and the centres."""

    name: str
    between: tuple[str, str]
    max: Decimal


@dataclass(frozen=True, slots=True)
class Blank:
    sizes: tuple[BlankSize, ...]
    name: str = ""
    together: tuple[Together, ...] = ()
    diameters: tuple[Diameter, ...] = ()


@dataclass(frozen=True, slots=True)
class Operation:
    number: str
    cuts: tuple[Cut, ...]
    name: str = ""
    together: tuple[Together, ...] = ()
    diameters: tuple[Diameter, ...] = ()


@dataclass(frozen=True, slots=True)
class Variant:
    """Marks a plan as one student's variant. The labs reveal no answer to an ``assignment``."""

    code: str = ""
    student: str = ""
    assignment: bool = True


@dataclass(frozen=True, slots=True)
class Plan(Settings):
    """``faces`` run left to right, and ``operations`` in the order in which they are done.

    A plan of diameters alone has ``cylinders``, and no faces.
    """

    faces: tuple[Face, ...]
    design: tuple[DesignSize, ...]
    blank: Blank
    operations: tuple[Operation, ...]
    bore: Decimal | None = None  # the diameter of a through hole, for drawings only
    variant: Variant | None = None
    cylinders: tuple[Cylinder, ...] = ()
    runouts: tuple[Runout, ...] = ()

    @property
    def cuts(self) -> tuple[Cut, ...]:
        return tuple(cut for operation in self.operations for cut in operation.cuts)

    @property
    def facing_operations(self) -> tuple[Operation, ...]:
        """Those that cut a face, and not diameters alone."""
        return tuple(operation for operation in self.operations if operation.cuts)

    @property
    def has_diameters(self) -> bool:
        return bool(
            self.cylinders
            or self.runouts
            or self.blank.diameters
            or any(op.diameters for op in self.operations)
        )
