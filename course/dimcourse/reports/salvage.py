"""The words and tables of a salvage, for the command line and for lab 7."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from dimchain.display.tables import Table
from dimchain.salvage import Adaptation
from dimchain.sizes.decimals import show
from dimcourse.i18n import _


def verdict_names() -> dict[str, str]:
    return {"good": _("good as planned"), "saved": _("can be saved"), "scrap": _("scrap")}


def paper_tables(found: Adaptation) -> Iterator[Table]:
    """The paper's steps 1 to 5, each with what it says of the faces."""
    paper, scheme = found.paper, found.solution.scheme
    assert paper and scheme

    def table(
        title: str,
        note: str,
        *columns: tuple[str, Mapping[str, Decimal | str]],
        faces: Mapping[str, object] = paper.errors,
    ) -> Table:
        cells = ((values.get(face, "") for _title, values in columns) for face in faces)
        rows = tuple(
            (face, *(show(cell) if isinstance(cell, Decimal) else cell for cell in row))
            for face, row in zip(faces, cells, strict=True)
        )
        return Table(title, (_("Face"), *(title for title, _values in columns)), rows, (note,))

    totals = (_("Error"), paper.errors), (_("Mean"), paper.means), (_("Smallest"), paper.minima)
    if paper.datum in paper.errors:
        said = _(
            "The first cut rests on face {face}. Give it just what it needs: Σ zmin, with the sum of its "
            "layers' tolerances as its error.",
            face=paper.datum,
        )
        yield table(_("1. The datum face"), said, *totals, faces={paper.datum: None})
    said = _(
        "Each other face follows through the blank's sizes and the design sizes, whose tolerances add to "
        "its error."
    )
    yield table(_("2. The other faces"), said, *totals)
    said = _(
        "Move the part by {move}, so that the datum face and the poorest face opposite have the same minimum.",
        move=show(paper.move),
    )
    yield table(_("3. Even out"), said, (_("Mean"), paper.moved_means), (_("Smallest"), paper.moved_minima))
    layers = {face: [f"Z{line.number}" for line in scheme.states(face)[1:]] for face in paper.errors}
    split = {
        face: " + ".join(show(round(paper.split[name], 2)) for name in names if name in paper.split)
        for face, names in layers.items()
    }
    said = _("Split each minimum between the face's cuts, in proportion to their zmin.")
    yield table(_("4. Split"), said, (_("Smallest"), paper.moved_minima), (_("Its layers"), split))
    said = _(
        "Where the layers' tolerances add up to less than the error, widen a tolerance that nothing else "
        "depends on, or else add half the difference to the minimum."
    )
    said += "".join(
        " " + _("The tolerance of {link} becomes {width}.", link=name, width=show(width))
        for name, width in paper.widened.items()
    )
    yield table(
        _("5. Use what is spare"),
        said,
        (_("Error"), paper.errors),
        ("Σ T", paper.scatter),
        (_("New minimum"), {**paper.moved_minima, **paper.raised}),
    )
