import dimchain
from dimchain.files import read_tables
from dimchain.files.flat import rows_from_tables
from dimcourse.workbench.drafts import review


def rows_of(example):
    rows = rows_from_tables(read_tables(dimchain.example_text(example)))
    return [row for row in rows if row["row"] not in ("format", "kind")]


def test_a_forgotten_zmin_is_missing_and_not_wrong():
    rows = rows_of("gear-shaft")
    del next(row for row in rows if row.get("name") == "S4")["zmin"]
    draft = review(rows)
    assert (draft.missing, draft.wrong) == (["Give these cuts a zmin, or a stage: S4."], {})
    assert draft.scheme and not draft.solution
