"""A file with two readings is refused with the options that settle it, and one with none is refused with the cause."""

import zipfile
from datetime import datetime

import pytest

import recordlib as rl
from recordlib._reading import aligned, columns, grid, layout
from recordlib._reading.questions import Question
from recordlib._reading.table import Limits, load_table

REJECTED = "[AM Rejected]\n1971,1971\n[End]\n[AM Values]\n02 Feb 1971, 8.5\n09 Nov 1971, 9.5\n03 Jan 1973, 7.5\n[End]\n"


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("x\n1,234\n2,345\n", [[1234, 2345], [1.234, 2.345]]),
        ("t;x\n1;1.234\n2;987\n", [[1.234, 987], [1234, 987]]),
        ("1,5\n2,7\n", [[5, 7], [1.5, 2.7]]),
        ("# made up\n1990,55\n1991,63\n", [[55, 63], [1990.55, 1991.63]]),
        ("1 250\n2 300\n", [[250, 300], [1250, 2300]]),
        ("x\n01/02/2020\n", [[datetime(2020, 2, 1)], [datetime(2020, 1, 2)]]),
        ("x\n31-Jan-21\n", [[datetime(2021, 1, 31)], [datetime(1921, 1, 31)]]),
        ("x\n17:30\n", [[17.5], [1050]]),
        ("x\n5\n9999\n7\n", [[5, None, 7], [5, 9999, 7]]),
        ("x\n-85.5\n-99.9\n", [[-85.5, None], [-85.5, -99.9]]),
        ("x\n2\n-1\n3\n-1\n4\n", [[2, None, 3, None, 4], [2, -1, 3, -1, 4]]),
        ("t,x\nA,1\nTotal,1\nB,2\n", [[1, 2], [1, 1, 2]]),
        ("year,x\n1990,1\n1991,2\nunknown,9\n", [[1, 2], [1, 2, 9]]),
        ("site,2001,2002\nA,1.5,2.5\nB,3.5,4.5\n", [[2.5, 4.5], [2002, 2.5, 4.5]]),
        ("a,x\nA,1\nB,2\n\nb,y\nC,3\nD,4\n", [[1, 2], [3, 4]]),
        (REJECTED, [[8.5, 7.5], [8.5, 9.5, 7.5]]),
        ({"north": [["x"], [1], [2]], "south": [["x"], [3], [4]]}, [[1, 2], [3, 4]]),
    ],
)
def test_each_choice_gives_its_reading(table, text, readings):
    with pytest.raises(Question) as raised:
        table(text)
    ways = [raised.value.answered(label, {}) for label in raised.value.choices]
    assert [[*table(text, **options)[0].values()][-1] for options in ways] == readings
    assert all(f"{key}={value!r}" in str(raised.value) for options in ways for key, value in options.items())


def test_two_rows_that_could_be_the_headings(table):
    text = "day,flow\nnumber,l/s\n1,2.5\n2,3.5\n"
    with pytest.raises(Question, match=r"header=1 \(Line 1: day flow\) or header=2"):
        table(text)
    assert table(text, header=1)[0] == {"day": [1, 2], "flow": [2.5, 3.5]}
    assert [*table("When,What\nyear,flow\n1,2.5\n2,3.5\n")[0]] == ["year", "flow"]


def test_letters_that_are_not_western_are_asked_about(table):
    content = "t;расход\n1;1,5\n".encode("cp1251")
    with pytest.raises(Question, match=r"encoding='cp1251' \(расход"):
        table(content)
    assert table(content, encoding="cp1251") == ({"t": [1], "расход": [1.5]}, "")


def test_a_question_on_one_column_does_not_stop_the_others(opened):
    text = "a,b\n1.5,9999\n2.5,7\n"
    assert rl.read_series(opened(text), "a").tolist() == [1.5, 2.5]
    assert load_table(text.encode()).written["b"].to_dict() == {2: "9999", 3: "7"}


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "No numbers"),
        ('{"t": 2001, "x": 5.5}\n', {}, "JSON"),
        (b"x\n1\x002\n3\n4\n5\n", {}, "No numbers"),
        (b"PK\x03\x04broken", {}, "not a readable workbook"),
        (b"\xd0\xcf\x11\xe0abc", {}, "not a readable workbook"),
        ("t,x\n1,2\n2,1,234\n3,5\n", {}, "Line 3 has 3 cells"),
        (
            "unit     n  x\nBelt 2   10 1.5\nFan      11 2.5\nBelt 2   12 3.5\n",
            {},
            "Spaces may lie within",
        ),
        ("t x y\n1 2 3\n2 4\n3 5 6\n", {}, "Line 3 has 2 cells"),
        ('t,x\n1,"2\n3,4\n', {}, "Line 2 opens a quote"),
        ('day,weir,x\nMon,"Top,1.5\nTue,Top,2.5\nWed,Top",3.5\nThu,Top,4.5\n', {}, "Line 2 opens a quote"),
        ("Ann . . . . . . 61.5\nBea......60.25\n", {}, "rows of dots"),
        ("ZZ01199001RAIN   12  7   40  7\nZZ01199002RAIN    3  7-9999   \n", {}, "fixed widths"),
        ("x\n1\n", {"sheet": "a"}, "no sheet 'a'"),
        ("x\n1\n", {"marked": "y"}, "no column 'y'"),
        ("x\n1\n", {"header": 9}, "header"),
        ("x\n1\n", {"decimal": ";"}, "decimal"),
        ("x\n1\n", {"dayfirst": "yes"}, "True or False"),
        ("é\n1\n", {"encoding": "ascii"}, "not ascii text"),
        ("t,x\n1,2\n" + "1," * 60_000, {}, "characters in line 3, over the limit of 100,000"),
        ('t,x\n1,2\n1,"' + "word\n" * 40_000 + '"\n', {}, "Line 3 opens a quoted cell over the limit"),
        (("1," * 16_384 + "1\n") * 2, {}, "16,385 columns"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_input_is_refused_with_the_cause(table, content, options, message):
    with pytest.raises(ValueError, match=message):
        table(content, **options)


@pytest.mark.parametrize(
    ("module", "limit", "row", "message"),
    [
        (grid, "ROW_LIMIT", "{0},{0}.5\n", "30 rows"),
        (layout, "IRREGULAR_LIMIT", "{0},{0}.5\n# checked\n", "irregular rows"),
        (aligned, "IRREGULAR_LIMIT", "{0:3}   1.5\n" * 2 + "{0:3}   1.5  late\n", "irregular rows"),
        (columns, "TEXT_LIMIT", "{0},{0}.5 mm\n", "30 different cells"),
    ],
)
def test_limits_on_rows(table, monkeypatch, module, limit, row, message):
    text = "Made up\n" + "".join(map(row.format, range(30)))
    monkeypatch.setattr(module, limit, 31)
    table(text, header=0)
    monkeypatch.setattr(module, limit, 20)
    with pytest.raises(ValueError, match=f"{message}.*over the limit of 20"):
        table(text, header=0)


@pytest.mark.parametrize("what", Limits._fields)
def test_a_callers_limits_hold_exactly(what):
    content, limits = b"a,b,c\n1,2,3\n4,5,6\n", Limits(rows=2, columns=3, cells=6)
    assert load_table(content, limits=limits).frame.shape == (2, 3)
    with pytest.raises(ValueError, match=f"{what}, over the limit"):
        load_table(content, limits=limits._replace(**{what: getattr(limits, what) - 1}))


@pytest.mark.slow
def test_limits_on_bytes(tmp_path):
    with open(tmp_path / "big.csv", "wb") as file:
        file.truncate(200_000_001)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.write(tmp_path / "big.csv", "xl/worksheets/sheet1.xml")
    for name, message in (("big.csv", "bytes, over"), ("big.xlsx", "once unpacked, over"), ("absent", "opened")):
        with pytest.raises(ValueError, match=message):
            rl.read_table(tmp_path / name)
