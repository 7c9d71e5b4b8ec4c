"""What a workbook's cells show, the sheets that were once misread, and text in other encodings."""

import io
import zipfile
from decimal import Decimal

import openpyxl
import pytest

import dimchain
import places
from dimchain import InputError, load, loads, solve
from dimchain.files import read_tables
from dimchain.files.sheets.number_formats import as_displayed, formatted
from dimchain.files.text import decode
from dimcourse.reports.plan_files import file_bytes
from plans import limits

SHEETS = places.SAMPLES / "sheets"


@pytest.mark.parametrize(
    ("name", "gap", "warnings"),
    [
        ("plus-minus-heading.csv", (0.4, 0.9), []),
        ("plus-minus-format.xlsx", (0.4, 0.9), []),
        ("plus-minus-format.xls", (0.4, 0.9), []),
        ("plus-format.xlsx", (20, 20.3), []),
        ("stack-upper-lower.csv", (0.4, 0.9), []),
        ("stack-uk.csv", (0.4, 0.9), []),
        ("no-row-column.csv", (0.4, 0.9), []),
        ("link-min-max.csv", (0.4, 0.9), []),
        ("sign-as-ratio.csv", (0.4, 0.9), []),
        ("limits-with-slash.csv", (19.9, 20.3), []),
        ("size-and-tolerance.csv", (0.525, 0.775), ["bare-tolerance"]),
    ],
)
def test_a_chain_in_a_sheet(name, gap, warnings):
    source = load(SHEETS / name)
    assert (limits(solve(source)["A0"]), [warning.code for warning in source.warnings]) == (gap, warnings)


def test_a_plan_in_a_sheet():
    cuts = load(SHEETS / "zmin-in-micrometres.csv").cuts
    assert [cut.zmin for cut in cuts] == [Decimal("0.25"), Decimal("0.12")]
    plan = load(SHEETS / "remarks-column.csv")
    assert [limits(solve(plan)[name]) for name in ("S1", "B1")] == [(80.75, 81.29), (82.4, 83.6)]
    assert [str(warning) for warning in plan.warnings] == ["cell M1: These columns were not read: “Remarks”."]


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        ("0.1", r"\±0.00", "±0.1"),
        ("0.1", '"+/- "General', "+/-0.1"),
        ("0.125", "[Blue]±0.00_)", "±0.125"),
        ("-0.1", '"±"0.0;"±"0.0', "±0.1"),
        ("0.1", r"\-0.00", "-0.1"),
        ("0.1", '"+0/-"0.00', "+0/-0.1"),
        ("0.2", r"[>0]\+0.00;[<0]\-0.00;0", "+0.2"),
        ("0", "+0.00;-0.00;0", ""),
        ("-0.1", "0.00;[Red](0.00)", ""),
        ("250", '0" мкм"', "250 мкм"),
        ("0.0027", "0.00%", "0.27%"),
        ("30", '"Ø"0.0', ""),
        ("5", '_-* #,##0.00_-;-* #,##0.00_-;_-* "-"??_-;_-@_-', ""),
    ],
)
def test_what_a_number_format_adds(value, code, shown):
    assert formatted(Decimal(value), code) == shown


def test_what_a_stored_display_adds():
    cases = [
        ("0.125", "±0,13"),
        ("0.2", "+0.20"),
        ("-0.1", "−0,10"),
        ("1200.5", "1,200.50"),
        ("0.1", "-0.10"),
    ]
    assert [as_displayed(Decimal(value), text) for value, text in cases] == ["±0.125", "+0.2", "", "", "-0.1"]


def test_merged_cells_and_formulas_with_no_result():
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = "Read me first"
    sheet = book.create_sheet()
    for row in (
        ["Part", "Direction", "Nominal", "Deviation", None, "Max"],
        [None, None, None, "upper", "lower"],
        ["Housing", "increasing", 50, 0.2, 0, "=C3+D3"],
        ["Sleeve", "decreasing", 30, "±0.1", None, "=C4+D4"],
        ["Ring", None, 19.5, 0, -0.1, "=C5+D5"],
        ["Total", None, "=C3-C4-C5"],
    ):
        sheet.append(row)
    for span in ("A1:A2", "B1:B2", "C1:C2", "D1:E1", "D4:E4", "B4:B5"):
        sheet.merge_cells(span)
    book.save(output)
    assert limits(solve(loads(output.getvalue()))["A0"]) == (0.4, 0.9)


def ods(rows, styles=""):
    spaces = {name: name for name in ("office", "table", "text", "style")} | {"number": "datastyle"}
    declared = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{space}:1.0"' for name, space in spaces.items()
    )

    def cell(item):
        value, text = item if isinstance(item, tuple) else (None, item)
        typed = f'office:value-type="float" office:value="{value}"' if value else ""
        style = 'table:style-name="ce1"' if value and value < 1 else ""
        return f"<table:table-cell {typed} {style}><text:p>{text}</text:p></table:table-cell>"

    rest = '<table:table-cell table:number-columns-repeated="16000"/>'
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}{rest}</table:table-row>" for row in rows)
    body += f'<table:table-row table:number-rows-repeated="1048000">{rest}</table:table-row>'
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr(
            "content.xml",
            f"<office:document-content {declared}><office:automatic-styles>{styles}</office:automatic-styles>"
            f"<office:body><office:spreadsheet><table:table>{body}</table:table></office:spreadsheet>"
            "</office:body></office:document-content>",
        )
    return output.getvalue()


PLUS_MINUS = (
    '<number:number-style style:name="N1"><number:text>±</number:text><number:number/></number:number-style>'
    '<style:style style:name="ce1" style:data-style-name="N1"/>'
)


@pytest.mark.parametrize(("sign", "styles"), [("±", ""), ("", PLUS_MINUS)])
def test_an_ods_sheet(sign, styles):
    rows = [
        ["Ланка", "Номінал", "Допуск", "Знак"],
        ["А1", (50.1, "50,1"), (0.1, f"{sign}0,10"), "+"],
        ["А2", (30, "30,0"), (0.1, f"{sign}0,10"), "-"],
        ["А3", (19.45, "19,5"), (0.05, f"{sign}0,05"), "-"],
    ]
    assert limits(solve(loads(ods(rows, styles)))["A0"]) == (0.4, 0.9)


NEW_KEYS = """\
format = 1
kind = "chain"
unit = "in"
closing = { name = "G", min = 0.01 }
links = [
  { name = "a", ratio = 1, size = "2 ±0.01", cp = 1.33 },
  { name = "b", ratio = -1, size = "25 h11 mm" },
  { name = "c", ratio = -1, nominal = 0.5, tolerance = 0.004, law = "rayleigh" },
]
"""


@pytest.mark.parametrize("language", ["en", "uk"])
@pytest.mark.parametrize("text", [NEW_KEYS, (SHEETS / "diameters-only.toml").read_text(encoding="utf-8")])
def test_our_own_sheets_lose_nothing_and_raise_no_doubt(text, language):
    with dimchain.language(language):
        for suffix in (".csv", ".xlsx"):
            again = loads(file_bytes(read_tables(text), suffix))
            assert (again, again.unit, again.warnings) == (loads(text), loads(text).unit, ())


def test_a_no_break_space_groups_thousands():
    sheet = "Name;Size;Dir\na;1\u00a0200 ±1;+\nb;200 ±1;-\n"
    assert limits(solve(loads(sheet.encode("cp1251")))["A0"]) == (998, 1002)


def table(names):
    return "name,size,ratio\n" + "".join(f"{name},50 +0.2,1\n" for name in names.split(","))


@pytest.mark.parametrize(
    ("names", "encodings"),
    [
        ("箱体,轴套,挡圈", "gbk"),
        ("轴,齿轮", "gbk"),
        ("箱體,軸套,擋圈", "big5"),
        ("하우징,슬리브,링", "cp949"),
        ("ハウジング,軸,リング", "shift_jis euc_jp iso2022_jp"),
        ("Корпус,Втулка,Кольцо", "koi8_r cp866 iso8859_5 mac_cyrillic"),
        ("корпус,втулка,кільце", "koi8_u"),
        ("Wałek,Pierścień", "cp1250"),
        ("Hřídel,Těleso", "cp1250"),
        ("Gövde,Bağlantı", "cp1254"),
        ("Περίβλημα,Δακτύλιος,Άξονας", "cp1253"),
    ],
)
def test_another_encoding_is_refused(names, encodings):
    for encoding in encodings.split():
        with pytest.raises(InputError, match="encoding"):
            loads(table(names).encode(encoding))


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("Корпус,Втулка,Кільце", "cp1251"),
        ("КОРПУС,ДИСК", "cp1251"),
        ("А1,А2,З1", "cp1251"),
        ("Щур Юхим,Ґудзь Їжак,ПІБ,ІТм-21", "cp1251"),
        ("Gehäuse,Hülse,Größe", "cp1252"),
        ("Pièce,Arrêt,Côté,Ø30 ±1", "cp1252"),
        ("Muñón,Tolerância,Søren", "cp1252"),
    ],
)
def test_the_windows_code_pages_are_read(names, encoding):
    assert decode(table(names).encode(encoding)) == table(names)
