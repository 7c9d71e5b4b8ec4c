"""Lab 3's example of an ISO class and rounding, against ISO 286 and arithmetic done by hand."""

import dimchain
from dimcourse import kit
from dimcourse.lessons import lab3


def said(cut, letter, grade):
    facts = lab3.classed_and_rounded(dimchain.load("gear-shaft"), cut, letter, grade, 0.1)
    return [value for _caption, value in facts.rows if isinstance(value, str)]


def test_an_increasing_size_is_rounded_up():
    assert said("S7", "h", 12) == [
        "0.5 + 60.83 = 61.33",
        "IT12, over 50 up to 80 mm: 0.3",
        "61.33 + 0.3 = 61.63",
        "61.63 → 61.7",
        "0.57…1.07",
    ]


def test_a_symmetric_class_takes_half_its_tolerance():
    assert said("S3", "js", 12)[2:4] == ["170.96 + 0.2 = 171.16", "171.16 → 171.2"]


def test_the_table_has_the_standards_values_and_can_be_shown():
    table = lab3.standard_tolerances()
    row = next(row for row in table.rows if row[0] == "IT12")
    assert float(row[table.header.index("50–80")]) == 0.3
    assert "IT12" in kit.show(table)._repr_html_()
