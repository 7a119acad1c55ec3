"""Files that have one reading, however they were saved."""

import io
import random
import re
from datetime import datetime

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import recordlib as rl


@pytest.mark.parametrize(
    "text",
    [
        "year,flow\r1990,1250.5\r1991,980.25\r1992,30800",
        "\ufeffyear, flow\r\n1990, 1250.5\r\n1991, 980.25\r\n1992, 30800\r\n\x1a",
        "year\tflow\n1990\t1250,5\n1991\t980,25\n1992\t30800\n",
        "year;flow\n1990;1.250,5\n1991;980,25\n1992;30.800\n",
        "sep=;\nyear;flow\n1990;1\u00a0250,5\n1991;980,25\n1992;30\u202f800\n",
        "| year | flow |\n|---|--:|\n| 1990 | 1'250.5 |\n| 1991 | 980.25 |\n| 1992 | 3.08e4 |\n",
        'year,flow\n1990,"1,250.5"\n1991,980.25\n1992,"30,800"\n',
        '"flow","mode","event"\n"1250.5","a","b"\n"980.25","a","c"\n"30800","d","c"\n',
        'flow,note,n\n1250.5,"two\nlines",1\n980.25,"a, b",2\n30800,,3\n',
        'flow,weir\n1250.5,Top\n980.25,"\n30800,"\n',
        'Test, upper\n# 5" wide\n\nyear,flow\n(yr),(cfs)\n1990,1250.5\n\n,\n1991,980.25\n# moved\n1992,30800\n',
        "Station,3335500\nHeight,63\n\nyear,flow\n1990,1250.5\n1991,980.25\n1992,30800\n",
        "# gauge\nsite\tflow\tcode\n5s\t8s\t3s\nA\t1250.5\t\nA\t980.25\t2\nA\t30800\n",
        "At 63 metres\n  yyyy  mm     flow\n            cfs\n  1990   1   1250.5\n  1990   2   980.25*\n"
        "  1990   3    30800   Provisional\n",
        "Place   flow\nMill Creek   1250.5\nOld Weir   980.25\nMill Creek   30800\n",
        "date           flow\n04 Mar 2019  1250.5\n25 Nov 2019  980.25\n26 Nov 2019   30800\n",
        "#####\n# made up\n#####\n# year flow\n1990 1250.5\n1991 980.25\n1992 30800\n",
        "year flow\n1990 1250,5\n1991 980,25\n1992 30800\n",
        ",flow,\n,-,\n0,1250.5,\n1,980.25,\n2,30800,\n",
        "year,flow\n1990,1250.5\nyear,flow\n1991,980.25\n1992,30800\nTotal,33030.75\nSource: made up\n",
        "year,flow\n1990,1250.5\n1991,980.25\n1992,30800\n\n,33030.75\nQ100,41000\n",
        'id,day,flow\n1A7,1990-06-10,1250.5\n1A7,1991-06-11,980.25\n1A7,1992-06-11,30800\nNOTICE,,NA\n"As is.",,NA\n',
        "flow\n1250,5\n980,25\n30800\n",
        "year   flow\n----   ----\n1990   1250.5\n1991   980.25\n1992   30800\n----   ----\n* estimated\n",
        "date time flow\n2001-01-05 10:00 1250.5\n2002-02-17 11:00 980.25\n2003-03-09 12:00 30800\n",
        "Station: 12345\nAt: 2020-01-31 10:15\n\nstate flow\nF 1250.5\nS 980.25\nF 30800\n\nPrinted 4 May 2020, p. 1\n",
        "year  low    flow\n1990         1250.5\n1991  1.5    980.25\n1992         30800\n",
        '"year,flow"\n"1990,""1,250.5"""\n"1991,980.25"\n"1992,30800"\n',
        "flow,year,note\n1250.5,1990,\nflow,year,note\n980.25,1991,a\n30800,1992,b\n",
        "flow\n1 250.5 cfs\n980.25 cfs\n30 800 cfs\n",
        "[Station]\n12345\n[End]\n[Values]\nyear,flow\n1990,1250.5\n1991,980.25\n1992,30800\n[End]\n",
    ],
)
def test_layouts(table, text):
    assert table(text)[0]["flow"] == [1250.5, 980.25, 30800]


def test_keys_and_values_above_a_table_with_no_headings(table):
    keys = "Name: ;Mill\nNumber: ;990001\nOther: ;\nArea [km²]: ;41,30\nUnit: ;m³/s\n"
    columns, _ = table(f"{keys}31.01.1990 00:00:00 ; 6,06\n28.02.1990 00:00:00 ; 8,43\n".encode("cp1252"))
    assert columns == {"column 1": [datetime(1990, 1, 31), datetime(1990, 2, 28)], "column 2": [6.06, 8.43]}


@pytest.mark.parametrize("text", ["1.5\nNA\n7", "1.5, NA, 7", "1.5 NA 7", "T\n1.5\n-\n7"])
def test_a_lone_column_or_row(table, text):
    assert [*table(text)[0].values()] == [[1.5, None, 7]]


def test_a_blank_in_aligned_columns_does_not_shift_them(table):
    text = "year    low   high\n1990    1.5    7.5\n1991           8.5\n1992    2.5    9.5\n1993           3.5   late\n"
    columns, report = table(text)
    assert (columns["low"], columns["high"]) == ([1.5, None, 2.5, None], [7.5, 8.5, 9.5, 3.5])
    assert "remark after the last column, kept without it: 1 (line 5)" in report


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(table, encoding):
    assert table("t;Größe (°C)\n1;1,5\n2;2,5\n".encode(encoding)) == ({"t": [1, 2], "Größe (°C)": [1.5, 2.5]}, "")


@pytest.mark.parametrize("name", ["ΔT", "cost €", "≥", "t"])
def test_utf8_is_never_taken_for_western_text(table, name):
    assert table(f"{name}\n−3.5\n−1.5\n−2.5\n")[0] == {name: [-3.5, -1.5, -2.5]}


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("flow; m3/s\n1.5\n2.5\n3.5\n", ["flow; m3/s"]),
        ("# made up; by a model\n1990 1.5\n1991 2.5\n1992 3.5\n", ["column 1", "column 2"]),
        ("year  flow\n1990   1.5\n1991   2.5  moved, see log\n1992   3.5\n", ["year", "flow"]),
    ],
)
def test_a_sign_in_a_heading_or_a_remark_is_no_delimiter(table, text, names):
    columns, _ = table(text)
    assert [*columns] == names and columns[names[-1]] == [1.5, 2.5, 3.5]


def test_a_rate_as_a_unit_and_an_error_in_portuguese(table):
    columns, _ = table("a;b\n223 µS/cm;1,5\n391 µS/cm;#N/DISP\n")
    assert columns == {"a": [223, 391], "b": [1.5, None]}


@pytest.mark.parametrize("cell", ["1571-02-10", "10.02.1571", "10 Feb 1571"])
def test_dates_before_the_range_of_nanoseconds(table, cell):
    assert table(f"day;n\n{cell};1\n25.11.2019;2\n")[0]["day"] == [datetime(1571, 2, 10), datetime(2019, 11, 25)]


@pytest.mark.parametrize("cell", ["2021-02-30", "2021-13-01", "31.02.2021", "2021-02-01 25:00"])
def test_a_day_that_does_not_exist_is_named(table, cell):
    columns, report = table(f"day;n\n2019-11-25;1\n{cell};2\n2019-11-27;3\n")
    assert columns["day"][1] == cell and f"Line 3: {cell!r} is not a date" in report


def test_a_code_page_can_be_named(table):
    assert table("t;průtok\n1;1,5\n".encode("cp1250"), encoding="cp1250") == ({"t": [1], "průtok": [1.5]}, "")


def test_each_column_has_its_type(heard):
    text = "Bench 4\nunit;n;load;day;lap;n\n;;(kN);;;\nE1;3;1,5;31.01.2021;1:02,5;1\nE2;4;;01.02.2021;1:01,0;1\n"
    frame, _ = heard(rl.read_table, io.StringIO(text))
    days = np.array(["2021-01-31", "2021-02-01"], dtype="datetime64[s]")
    expected = {"unit": ["E1", "E2"], "n": [3, 4], "load": [1.5, None], "day": days, "lap": [62.5, 61], "n (6)": 1}
    pd.testing.assert_frame_equal(frame, pd.DataFrame(expected))
    assert frame.attrs["units"] == {"load": "kN", "lap": "seconds"}


@pytest.mark.parametrize(
    ("cells", "expected", "said"),
    [
        *((f"5|{gap}|7", [5, None, 7], "Missing values: 1 (line 3)") for gap in ("", "n/a", "***", "M", "Ice")),
        *((f"{gap}|5|7", [None, 5, 7], "(line 2)") for gap in ("#NV", "####", "#¡DIV/0!", "#Н/Д", "-999.000", "-99.9")),
        ("T|0.25|M0.5|trace", [0, 0.25, 0.5, 0], "Traces marked 'T', taken as 0"),
        ("35.5*|12 E|7.5[2]|*8*|−4", [35.5, 12, 7.5, 8, -4], "flagged 'E'"),
        ("35.5%|12%", [35.5, 12], "in %"),
        ("-141|-99|-60|12", [-141, -99, -60, 12], ""),
        ("999.5|999.9|1000.1", [999.5, 999.9, 1000.1], ""),
        ("1:00.2|59.8|2:01:09|2h 03m 59s", [60.2, 59.8, 7269, 7439], "in seconds"),
        ("75:30:00|3d 4h", [75.5, 76], "in hours"),
        ("1999/00|2000-01|WY2002", [2000, 2001, 2002], ""),
        ("410|1000+|<0.5", ["410", "1000+", "<0.5"], "marked=['x']"),
        ("140|260 S|330", ["140", "260 S", "330"], "marked=['x']"),
        ("03|M05|12", ["03", "M05", "12"], "marked=['x']"),
        ("about 5|6|7", ["about 5", "6", "7"], "Line 2: 'about 5' is not a number"),
        ("2 mm|3 cm", ["2 mm", "3 cm"], "mixes the units"),
        ("2.5|3,5", ["2.5", "3,5"], "mixes decimal"),
        ("1|1e999", ["1", "1e999"], "Line 3: the number is infinite"),
        ("2021-02-28|2021-02-30", ["2021-02-28", "2021-02-30"], "Line 3: '2021-02-30' is not a date"),
        ("13/01/2020|01/14/2020", ["13/01/2020", "01/14/2020"], "Line 3"),
        ("20210112|20210231", [20210112, 20210231], ""),
        ("M|F|NA", ["M", "F", "NA"], ""),
        ("12345678901234567891|12345678901234567892", ["12345678901234567891", "12345678901234567892"], ""),
    ],
)
def test_cells(table, cells, expected, said):
    columns, report = table("t\tx\n" + "".join(f"{k}\t{cell}\n" for k, cell in enumerate(cells.split("|"))))
    assert columns["x"] == expected and said in report and bool(said) == bool(report)


def test_marks_get_a_column_of_their_own(table):
    columns, _ = table("h\n410\n1000+\n≥1500\n260 S\n", marked=["h"])
    assert columns == {"h": [410, 1000, 1500, 260], "h, marks": [None, "+", "≥", "S"]}


@pytest.mark.parametrize(
    ("cells", "second"),
    [
        *((f"{first}|{second}", datetime(2019, 11, 25)) for first, second in [
            ("2019-03-04", "2019/11/25"), ("20190304", "20191125"), ("04/03/2019", "25/11/2019"),
            ("3/4/2019", "11/25/2019"), ("4. März 2019", "25 de noviembre de 2019"), ("04Mar2019", "Nov 25th, 2019[2]"),
            ("Monday, 4 March 2019", "2019-11-24 24:00"),
        ]),
        ("2019-03-04|Nov 2019", datetime(2019, 11, 1)),
        ("2019-03-04|1913-03-00", datetime(1913, 3, 1)),
        ("2019-03-04 00:00 EDT|2019-11-25 1:10 p.m. EST", datetime(2019, 11, 25, 14, 10)),
        ("2019-03-04T00:00+05:45|2019-11-25T01:10:00-00:30", datetime(2019, 11, 25, 7, 25)),
    ],
)  # fmt: skip
def test_dates(table, cells, second):
    assert table("day;n\n" + cells.replace("|", ";1\n") + ";2\n")[0]["day"] == [datetime(2019, 3, 4), second]


def test_a_time_of_day_beside_a_date_is_no_duration(table):
    assert table("day,at,x\n2020-01-01,17:30,1.5\n2020-01-02,09:15,2\n")[0]["at"] == ["17:30", "09:15"]


def test_odd_cells_and_rows_deep_in_a_long_file(table):
    rows = [f"{k},{k}.5,{k}" for k in range(3000)]
    rows[2500:2500] = ["", "t,x,y", "# moved", "1,7*,spare", "2,NA,3,estimated"]
    columns, report = table("t,x,y\n" + "\n".join(rows) + "\nTotal,1,2\n")
    assert columns["x"] == [*np.arange(2500) + 0.5, 7, None, *np.arange(2500, 3000) + 0.5]
    assert columns["y"][2499:2502] == ["2499", "spare", "3"]
    assert all(str(line) in report for line in (2502, 2503, 2504, 2505, 2506, 3007))


def test_every_row_is_returned_or_reported(heard):
    for seed in range(100):
        rng = random.Random(seed)
        delimiter, mark = rng.choice([",.", ";,", "\t.", "|."])
        names = rng.sample(["year", "note", "flow"], 3)
        lines, expected = [*rng.choice([[], ["River Test"], ["# made up", ""]]), delimiter.join(names)], []
        for k in range(12):
            flow = rng.choice(["{}"] * 8 + ['"{}"', "{}*", " {} ", "#NV"]).format(f"{k}{mark}25")
            note = rng.choice(["fine"] * 5 + ['5" pipe', f'"a{delimiter} b"', '"two\nlines"', '"a ""b"""', ""])
            lines += rng.choice([[]] * 9 + [[""], ["# moved"], [delimiter.join(names)]]) if k else []
            lines.append(delimiter.join({"year": str(1900 + k), "note": note, "flow": flow}[name] for name in names))
            expected.append((np.nan if flow == "#NV" else k + 0.25, "\n".join(lines[:-1]).count("\n") + 2))
        frame, report = heard(rl.read_table, io.StringIO(rng.choice(["\n", "\r\n"]).join(lines)))
        np.testing.assert_array_equal(frame["flow"], [value for value, _ in expected], err_msg=f"seed {seed}")
        said = re.search(r"'flow': Missing values: \d+ \(lines? (.*?)\)|$", report)[1]
        assert (said or "") == ", ".join(str(line) for value, line in expected if np.isnan(value)), seed


_COLUMNS = [
    st.integers(0, 900),
    st.integers(1, 90_000).map(lambda k: k / 8 + 0.0625) | st.just(np.nan),
    st.sampled_from(["seal", "belt, worn", "x 1", "F"]),
    st.dates(datetime(1600, 1, 1).date(), datetime(2400, 1, 1).date()).map(lambda day: np.datetime64(day, "s")),
]


@pytest.mark.filterwarnings("ignore::recordlib.DataWarning")
@given(st.lists(st.tuples(*_COLUMNS), min_size=2, max_size=8), st.sampled_from([",.", ";,", "\t."]))
def test_what_pandas_writes_comes_back(rows, dialect):
    written = pd.DataFrame([(1, 0.5, "F", np.datetime64("2000-01-01", "s")), *rows], columns=[*"abcd"])
    read = rl.read_table(io.StringIO(written.to_csv(sep=dialect[0], decimal=dialect[1], index=False)))
    pd.testing.assert_frame_equal(read, written.astype({"d": "datetime64[s]"}), check_exact=True)


@pytest.mark.filterwarnings("ignore::recordlib.DataWarning")
@given(st.lists(st.sampled_from([*'0129.,;-\t "#x*+', "\n", "\n", "1:30", "2020-01-02", "NA"]), max_size=30))
def test_any_text_gives_a_result_or_a_whole_sentence(pieces):
    for read in (rl.read_table, rl.read_series, rl.read_dated, rl.read_failures):
        try:
            read(io.StringIO("".join(pieces)))
        except ValueError as error:
            assert str(error).endswith(".")


def test_prose_with_many_numbers_does_not_set_the_columns_of_aligned_text(table):
    rows = "".join(f"  1987  {k:2}  {1.5 * k:5}\n" for k in range(1, 13))
    columns, _ = table(f"Mill\nAt 4123 by 1588, 51.3 N 1.8 W, 141 m\n  year  mo   rain\n{rows}")
    assert [*columns] == ["year", "mo", "rain"] and columns["rain"] == [1.5 * k for k in range(1, 13)]


def test_a_signature_after_a_table_of_named_rows(table):
    columns, report = table("unit   hours   state\nB1     150     failed\nB2     530     running\n\nRegards,\nJo\n")
    assert columns["unit"] == ["B1", "B2"] and "after the data, skipped: 2" in report


@pytest.mark.parametrize(
    "text",
    [
        "unit\thours\tstate\n1    2.5\tF\n2 \t3.5\t\tS\n3\t4.5\tS\n",
        "unit   hours   state\n1      2,5     hot, cleaned\n2      3,5     S\n3      4,5     S\n",
        "> lives\n   hours state\n1    2.5     F\n2    3.5     S\n3    4.5     S\n> \n",
        "   hours  state\n0    2.5      F\n1    3.5      S\n2    4.5      S\n\n[3 rows x 2 columns]\n",
        "unit     hours state\n------- ------ -----\nBelt 2     2.5 worn out\nFan        3.5 ok\nBelt 2     4.5 ok\n",
    ],
    ids=["tabs and spaces", "decimal commas and a remark", "as R prints", "as pandas prints", "as SQL prints"],
)
def test_tables_that_were_typed_or_printed(table, text):
    assert table(text)[0]["hours"] == [2.5, 3.5, 4.5]


def test_padded_commas_under_a_spaced_title_still_part_the_cells(table):
    assert next(iter(table("Mill  Creek\n1990,   1.5\n1991,   2.5\n1992,   3.5\n")[0].values())) == [1990, 1991, 1992]


def test_a_last_row_with_only_a_name_is_data_in_a_delimited_file(table):
    assert table("pump,days\nA,120\n\nB,350\n\nC\n")[0]["pump"] == ["A", "B", "C"]
