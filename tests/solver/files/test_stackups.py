"""Stack-up sheets as people keep them. Most hold one chain: 50 +0.2/0 less 30 ±0.1 less 19.5 0/−0.1 is 0.4..0.9."""

from decimal import Decimal

import pytest

from dimchain import InputError, loads, solve
from plans import limits

GAP = {
    "plus and unsigned minus": "Part|Dim|Tol+|Tol-|Dir/Housing|50|0.2|0|+/Sleeve|30|0.1|0.1|-/Ring|19.5|0|0.1|-",
    "signed minus": "Item|Nom.|+Tol|−Tol|Sign/H|50|0.2|0|1/S|30|0.1|-0.1|-1/R|19.5|0|-0.1|-1",
    "es and ei": "Звено|Номинал, мм|ES, мкм|EI, мкм|ξ/А1|50|200|0|+1/А2|30|100|-100|-1/А3|19,5|0|-100|-1",
    "dotted": "№ п∕п|Обозн.|Ном. размер|в.о.|н.о.|Вид звена/1|А1|50|+0,2|—|ув./2|А2|30|+0,1|−0,1|ум./3|А3|19,5||−0,1|ум.",
    "ukrainian": "Позначення|Номінальний розмір|в.в.|н.в.|Характер ланки/А1|50|0,2|0|зб./А2|30|0,1|-0,1|зм./А3|19,5|0|-0,1|зм.",
    "long headings": "Найменування|Розмір|Верхнє граничне відхилення|Нижнє граничне відхилення|Напрямок/Корпус|50|0,2|0|→/"
    "Втулка|30|0,1|-0,1|←/Кільце|19,5|0|-0,1|←",
    "half": "Description|Nominal (mm)|Tol (±)|Direction/H|50.1|0.1|Add/S|30|0.1|Subtract/R|19.45|0.05|Subtract",
    "half, spelt": "Feature|Mean|+∕- Tolerance|+∕-/H|50.1|.1|+/S|30|.1|-/R|19.45|.05|-",
    "limits": "Component|Min|Max|Effect/H|50|50.2|increasing/S|29.9|30.1|decreasing/R|19.4|19.5|decreasing",
    "limits by name": "Деталь|Наибольший размер|Наименьший размер|Знак/Корпус|50,2|50|+/Втулка|30,1|29,9|-/Кольцо|19,5|19,4|-",
    "upper limits": "Name|Nominal|Upper|Lower|Sense/H|50|50.2|50|pos/S|30|30.1|29.9|neg/R|19.5|19.5|19.4|neg",
    "max deviations": "Name|Nominal|Max|Min|Sense/H|50|0.2|0|+/S|30|0.1|-0.1|-/R|19.5|0|-0.1|-",
    "spec limits": "ID|LSL|USL|Sensitivity/H|50|50.2|1/S|29.9|30.1|-1/R|19.4|19.5|-1",
    "signed nominal": "Name|Value|± Tol/H|50.1|0.1/S|-30|0.1/R|-19.45|0.05/Gap|0.65|0.25",
    "signed limits": "Name|Min|Max/H|50|50.2/S|-30.1|-29.9/R|-19.5|-19.4",
    "signed sizes": "Name|Size/H|+50 +0.2/S|-30 ±0.1/R|−19.5 -0.1",
    "signed twice": "Name|Dir|Nominal|±/H|+|50.1|0.1/S|-|-30|0.1/R|-|-19.45|0.05",
    "no names": "Nominal|UpperTol|LowerTol|Direction/50|0.2|0|+/30|0.1|-0.1|-/19.5|0|-0.1|-/0.5|0.4|-0.1|",
    "names under Dimension": "Dimension|Value|Tolerance|Type/A|50|+0.2|Increasing/B|30|±0.1|Decreasing/C|19.5|-0.1|Decreasing",
    "one tolerance cell": "Ланка|Розмір|Доп.|Знак/А1|50|+0,2∕0|+/А2|30|±0,1|-/А3|19,5|0∕-0,1|-",
    "two header rows": "Розмірний ланцюг вузла//Ланка|Номінал|Відхилення, мкм||Тип/||верхнє|нижнє|/А1|50|200|0|збільшуюча/"
    "А2|30|100|-100|зменшуюча/А3|19,5|0|-100|зменшуюча/Разом|0,5|400|-100|",
    "a group over the header": "||Tolerance||/Name|Nominal|+|-|Dir/H|50|0.2|0|+/S|30|0.1|0.1|-/R|19.5|0|0.1|-",
    "a row of units": "Name|Nominal|Upper dev.|Lower dev.|Dir/|mm|µm|µm|/H|50|200|0|+/S|30|100|-100|-/R|19.5|0|-100|-",
    "numbered columns": "Звено|Номинал|Верх. откл.|Нижн. откл.|Тип/1|2|3|4|5/А1|50|0,2|0|увел./А2|30|0,1|-0,1|умен./А3|19,5|0|-0,1|умен.",
    "one heading over two": "Link|Nominal|Deviations||Dir/H|50|0.2|0|+/S|30|0.1|-0.1|-/R|19.5|0|-0.1|-",
    "a column for each side": "Description|+ Dim|- Dim|Tol ±/H|50.1||0.1/S||30|0.1/R||19.45|0.05/Totals|50.1|49.45|0.25",
    "bare sides": "Part|Positive|Negative|± Tol/H|50.1|0|0.1/S|0|30|0.1/R|0|19.45|0.05/|50.1|49.45|0.25",
    "ticks": "Ланка|Розмір|Збільшувальна|Зменшувальна/А1|50 +0,2|x|/А2|30 ±0,1||x/А3|19,5 -0,1||x",
    "groups of rows": "Звено|Размер/Увеличивающие звенья/А1|50 +0,2/Уменьшающие звенья/А2|30 ±0,1/А3|19,5 -0,1",
    "across": "Link|A1|A2|A3/Nominal|50|30|19.5/ES|0.2|0.1|0/EI|0|-0.1|-0.1/Direction|+|-|-",
    "stacked deviations": "Link|Nominal|Deviation|Dir/H|50|+0.2|+/||0|/S|30|+0.1|-/||-0.1|/R|19.5|0|-/||-0.1|",
    "worked-out columns": "Link|Nominal|ES|EI|T|Max|Min|Dir/H|50|0.2|0|0.2|50.2|50|+/S|30|0.1|-0.1|0.2|30.1|29.9|-/"
    "R|19.5|0|-0.1|0.1|19.5|19.4|-",
    "title, total and notes": "Gearbox stack-up/Author|Design office//Row|Name|Nominal|Plus|Minus|Direction/1|H|50|0.2|0|+/"
    "2|S|30|0.1|0.1|-/3|R|19.5|0|0.1|-/|Total|0.5|0.4|0.1|//Notes:/Sizes, as drawn, at 20 °C/Checked, signed, filed",
    "a link that is a gap": "Name|Nominal|±|Dir/Total length|50.1|0.1|+/Air gap|30|0.1|-/Bearing clearance|19.45|0.05|-/Gap|0.65|0.25|",
    "the same name twice": "Name|Size|Dir/Housing|50 +0.2|+/Ring|30 ±0.1|-/Ring|19.5 -0.1|-",
    "yes or no": "Name|Size|Increasing?/H|50 +0.2|yes/S|30 ±0.1|no/R|19.5 -0.1|no",
    "up and down": "Name|Nominal|Tol Up|Tol Down|Vector/H|50|0.2|0|P/S|30|0.1|-0.1|N/R|19.5|0|-0.1|N",
    "a closing row": "Ланка|Номінал|ES|EI|Тип/А1|50|0,2|0|збільшувальна/А2|30|0,1|-0,1|зменшувальна/"
    "А3|19,5|0|-0,1|зменшувальна/АΔ|0,5|0,4|-0,1|замикаюча",
    "an unknown heading of signs": "Name|Size|Loop/H|50 +0.2|+/S|30 ±0.1|-/R|19.5 -0.1|-",
    "direction and sensitivity": "Name|Size|Direction|Sensitivity/H|100 +0.4|+|0.5/S|30 ±0.1|-|1/R|19.5 -0.1|-|1",
    "a column of units": "Name|Nominal|±|Unit|Dir/H|50.1|0.1|mm|+/S|30000|100|µm|-/R|19.45|0.05|mm|-",
    "flat, with deviations": "row|name|direction|nominal|ES|EI/closing|A0/link|A1|increasing|50|0.2|0/"
    "link|A2|decreasing|30|0.1|-0.1/link|A3|decreasing|19.5|0|-0.1",
    "flat, with plus and minus": "рядок|назва|напрямок|розмір|допуск +|допуск −/замикаюча|A0/ланка|A1|+|50|0,2|0/"
    "ланка|A2|-|30|0,1|0,1/ланка|A3|-|19,5|0|0,1",
    "flat, with ± in micrometres": "row|name|ratio|nominal|Tolerance (±), µm/closing|A0/link|A1|1|50.1|100/link|A2|-1|30|100/"
    "link|A3|-1|19.45|50",
    "flat, with signed nominals": "row|name|nominal|±/closing|A0/link|A1|50.1|0.1/link|A2|-30|0.1/link|A3|-19.45|0.05",
}


def sheet(text):
    """Rows part at a slash and cells at a bar; a slash in a cell is written ∕."""
    return text.replace("/", "\n").replace("|", ";").replace("∕", "/")


def read(text):
    return loads(sheet(text), "stack.csv")


@pytest.mark.parametrize("kind", GAP)
def test_each_layout_gives_the_gap_with_no_warning(kind):
    source = read(GAP[kind])
    assert (limits(solve(source)["A0"]), source.warnings) == ((0.4, 0.9), ())


@pytest.mark.parametrize(
    ("text", "least", "most"),
    [
        # IT9 is 0.062 for 50 and 0.052 for 30.
        ("Ланка|Номінал|Поле допуску|Знак/А1|50|H9|+/А2|30|h9|-", "20", "20.114"),
        ("Звено|Размер|Квалитет|Знак/А1|50|9|+/А2|30|9|-", "19.943", "20.057"),
        ("Name|Nominal (in)|Tol ± |Dir/a|2|0.01|+/b|1|0.005|-", "25.019", "25.781"),
        ("All dimensions in inches/Name|Size|Dir/a|2 ±.01|+/b|25.4 ±0.127 mm|-", "25.019", "25.781"),
        ("Name|Nominal [in]|± [mm]|Dir/a|2|0.1|+/b|1|0.1|-", "25.2", "25.6"),
        ("Name|Nominal|ES|EI|Dir/a|50|0.05|0.02|+/b|30|0|0|-", "20.02", "20.05"),
        ("row|name|ratio|size (in)/closing|A0/link|a|1|2 ±0.01/link|b|-1|1 ±0.005", "25.019", "25.781"),
    ],
)
def test_classes_and_units(text, least, most):
    gap = solve(read(text))["A0"]
    assert (gap.min, gap.max) == (Decimal(least), Decimal(most))


@pytest.mark.parametrize(
    ("text", "code", "said", "gap"),
    [
        ("Name|Size|Tol|Dir/a|50|0.2|+/b|30|0.1|-", "bare-tolerance", "cell C2, cell C3", (19.85, 20.15)),
        (
            "Name|Size|Supplier|Tol²|Dir/a|50±1|X|1|+/b|30±1|Y|1|-",
            "ignored-column",
            "“Supplier”, “Tol²”",
            (18, 22),
        ),
        ("Name|Nominal|±/a|50|1/b|-30|1/Shim|20|2", "ignored-row", "Shim", (18, 22)),
        ("Name|Nominal|±/a|50|1/b|-30|1/Shim|20|1", "possible-total", "Shim", (37, 43)),
        ("Name|Size/a|50±1/b|30±1", "no-direction", "increasing", (78, 82)),
        (
            "Name|Nominal|Upper|Lower|Dir/a|50|0.2|0.1|+/b|30|0.1|0.1|-",
            "unsigned-deviation",
            "negative",
            (19.8, 20.3),
        ),
        ("Name|Nominal|ES|EI/a|50|0|0/b|-30|0|-0.1", "signed-nominal", "30 0 -0.1", (20, 20.1)),
        ("Name|Size|Qty|Dir/a|50±1|1|+/b|3±1|2|-", "quantity", "b was counted once", (45, 49)),
        ("Name|Size|Min|Max|Dir/a|50±1|49|52|+/b|3±1|2|4|-", "size-given-twice", "cell D2", (45, 49)),
        ("Name|Size|Dir/a|50±1|+/b|3±1|-//Temperature|20", "ignored-row", "Temperature", (45, 49)),
    ],
)
def test_a_reading_that_may_not_be_meant_is_said(text, code, said, gap):
    source = read(text)
    assert limits(solve(source)["A0"]) == gap
    assert any(warning.code == code and said in warning.message for warning in source.warnings)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Name|Nominal|Upper|Lower|Dir/a|50|0.2|0.1|+/b|30|0.1|0|-", r"cell D2.*\+0.1 or −0.1"),
        ("Name|Nominal|+|-|Dir/a|50|0.2|0.1|+/b|30|0.2|-0.1|-", r"cell D2.*\+0.1 or −0.1"),
        ("Name|Nominal|ES|EI|Dir/a|50|160|0|+/b|30|0|-130|-", "cell C2.*millimetres or micrometres"),
        ("Name|Nominal|±|Dir/a|50|0.1|-/b|-30|0.1|+", "cell B3.*decreasing.*increasing.*cell D3"),
        ("Name|Nominal|Max|Min|Dir/a|50|50.1|49.9|+/b|30|0.1|-0.1|-", "cell C3.*a limit or a deviation"),
        ("Name|Size|Dir/a|50±1|+/b|30±1|/c|5±1|-", "cell C3.*increasing or decreasing"),
        ("Name|Size|Dir/a|50±1|+/b|30±1|-/c|5±1|", "cell C4.*increasing or decreasing"),
        ("Name|Size|Dir/a|50±1|+/b|30±1|sideways", "cell C3.*direction"),
        ("Name|Nominal|±|Dir/a|50|0.1|+/b|3O|0.1|-", "cell B3"),
        ("Name|Nominal|Tolerence|Dir/a|50|0.1|+/b|30|0.1|-", "cell C1.*\n.*tolerance"),
        ("Name|Nominal|±|Dir/a|50|01.Тра|+/b|30|0.1|-", "cell C2.*date"),
        ("Name|Nominal|Upper|Other|Dir/a|50|0.1|-0.1|+/b|30|0.1|0|-", "cell C2.*only one"),
    ],
)
def test_what_is_ambiguous_names_the_cell(text, said):
    with pytest.raises(InputError, match=said):
        read(text)


def test_a_flat_table_may_end_in_a_total_and_notes_but_not_in_a_slip():
    table = "row|name|ratio|size/-|-|-|-/closing|A0/link|a|1|50 ±1/link|b|-1|30 ±1/"
    source = read(table + "Total|||20/Checked against the drawing")
    assert (limits(solve(source)["A0"]), len(source.warnings)) == ((18, 22), 2)
    with pytest.raises(InputError, match="cell A6"):
        read(table + "lnk|c|-1|5 ±1")


def test_a_required_gap_is_checked_and_finds_the_unknown():
    head = "Name|Min|Max|Dir/H|50|50.2|+/S|29.9|30.1|-/"
    assert not solve(read(head + "R|19.4|19.5|-/Required gap|0.5|1|")).ok
    assert solve(read(head + "R|19.4|19.5|-/Required gap|0.3||")).ok
    assert limits(solve(read(head + "R|?|?|-/Gap|0.4|0.9|"))["R"]) == (19.4, 19.5)
