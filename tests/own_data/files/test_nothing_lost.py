"""Every data row is returned, reported or refused."""

import io
import random
import re

import numpy as np
import pytest

import recordlib as rl
from recordlib._own_data.files import asking, body

NAN = np.nan
GAPS = ["NA", "", "#NV", "########", "#¡DIV/0!", "#Н/Д", "#N/A", "-999", "---", "#NOME?"]
REMARKS = ['"', '"open', 'shut"', '5" pipe', '"a{0} b"', '"two\nlines"', '"a ""b"""', "", "# 3", "Total", "é"]


def generated(seed, rows):
    """A file's text, and for each data row its line and its value. No two rows have the same value."""
    rng = random.Random(seed)
    delimiter, mark = rng.choice([",.", ";,", "\t.", "|.", "\t,"])
    names = rng.sample(["year", "site note", "code"], rng.randint(0, 3))
    names.insert(rng.randint(0, len(names)), "flow")
    lines = [*rng.choice([[], ["River Test"], ["# made up", ""]]), delimiter.join(names)]
    remarks, rate = rng.sample(REMARKS, 2), rng.choice([0, 1, 4]) / rows
    expected, line = [], len(lines) + 1
    for row in range(rows):
        value, odd = row + 0.25, row > 2 and rng.random() < rate
        cells = {"year": str(1000 + row), "code": "ok", "site note": "fine", "flow": str(value).replace(".", mark)}
        if odd and rng.random() < 0.5:
            cells["flow"], value = rng.choice(GAPS if len(names) > 1 else GAPS[2:]), NAN
        elif odd and rng.random() < 0.3:
            cells["flow"] = rng.choice(['"{}"', "{}*", " {} ", '"{}', '{}"']).format(cells["flow"])
        if rng.random() < 2 * rate:
            cells["site note"] = rng.choice(remarks).format(delimiter)
        if row > 2 and rng.random() < rate / 2:
            lines.append(rng.choice(["", "# moved", delimiter.join(names)]))
            line += 1
        lines.append(delimiter.join(cells[name] for name in names))
        expected.append((line, value))
        line += lines[-1].count("\n") + 1
    return rng.choice(["\n", "\r\n"]).join([*lines, *rng.choice([[], [""], ["Source: made up"]])]), expected


def outcome(heard, text):
    try:
        return heard(rl.read_series, io.StringIO(text), "flow")
    except ValueError as error:
        return None, str(error)


@pytest.mark.parametrize(("rows", "files"), [(12, 500), (800, 25)])
def test_every_row_is_returned_reported_or_refused(heard, monkeypatch, rows, files):
    monkeypatch.setattr(asking, "_SHOWN", 10_000)  # so that a note names all its lines
    refused = 0
    for seed in range(files):
        text, expected = generated(seed, rows)
        values, said = outcome(heard, text)
        if values is None:
            assert re.search(r"Line \d+", said), (seed, said)
            refused += 1
            continue
        reported = {int(line) for group in re.findall(r"\(lines? ([\d, ]+)", said) for line in group.split(",")}
        returned = values[~np.isnan(values)].tolist()
        assert returned == [value for _, value in expected if value in returned], seed  # in order, and none made up
        assert [line for line, value in expected if value not in returned and line not in reported] == [], seed
    assert refused < files / 4


def test_rows_read_in_bulk_give_what_they_give_one_by_one(heard, monkeypatch):
    for seed in range(200):
        text = generated(seed, 30)[0]
        monkeypatch.setattr(body, "ENDS", 100)
        one_by_one = outcome(heard, text)
        monkeypatch.setattr(body, "ENDS", 2)
        in_bulk = outcome(heard, text)
        np.testing.assert_array_equal(in_bulk[0], one_by_one[0], err_msg=f"seed {seed}")
        # Only a row that was examined can look like a note. Its empty cell is reported either way.
        bulk_words, words = (
            re.sub(r"Rows that look like.*?\)\.", "", said).split() for _, said in (in_bulk, one_by_one)
        )
        assert sorted(bulk_words) == sorted(words), seed


@pytest.mark.parametrize("form", ["{},{!r}\n", "{:>6}  {!r:>26}\n"])
def test_a_long_file_is_read_to_the_last_digit(saved, form):
    values = np.random.default_rng(1).lognormal(0, 9, 3000).tolist()
    text = form.replace("!r", "").format("t", "x") + "".join(form.format(*row) for row in enumerate(values))
    assert rl.read_series(saved(text), "x").tolist() == values


@pytest.mark.parametrize(
    ("text", "expected", "said"),
    [
        ('day,weir,x\nMon,Top,1.5\nTue,",80.5\nWed,",2.5\nThu,Low,3.5\n', [1.5, 80.5, 2.5, 3.5], "ditto"),
        ('x,weir\n1.5,Top\n80.5,"\n2.5,"\n3.5,Low\n', [1.5, 80.5, 2.5, 3.5], "ditto"),
        ('a,b,x\np,q,1.5\n",",2.5\np,q,3.5\n', [1.5, 2.5, 3.5], "ditto"),
        ("x\n#NV\n1,5\n########\n#ИМЯ?\n2,5\n", [NAN, 1.5, NAN, NAN, 2.5], "'########'"),
        ("x;t\n1,5;a\n#¡DIV/0!;b\n#Н/Д;c\n####;d\n", [1.5, NAN, NAN, NAN], "'#Н/Д'"),
        ("x\n1.5\n#UNKNOWN\n2.5\n", [1.5, 2.5], "like a comment, skipped: 1 (line 3)"),
        ("x\nT\n0.25\nM0.5\ntrace\nT\n", [0, 0.25, 0.5, 0, 0], "Traces marked 'T', taken as 0: 2"),
        ("day;x\nMon;3.100\nTue;-9999.000\n", [3.1, NAN], "coded like -999"),
        ("year,a,b,c,x\n2001,,,2,2\n2002,1,5,3,9\n2003,4,2,1,7\n2004,2,2,4,8\n", [2, 9, 7, 8], "full, so that"),
    ],
)
def test_cells_that_could_pass_unseen_are_reported(read, text, expected, said):
    values, report = read(text, "x")
    assert values == expected and said in report


@pytest.mark.parametrize(
    "text",
    [
        '"level since\n1961"\n1.5\n2.5\n',
        '"level\n1961 to\n1990"\n1.5\n2.5\n',
        'day,"level since\n1961"\nMon,1.5\nTue,2.5\n',
        'x,note\n1.5,"' + "step 1 of many\n" * 60 + 'done"\n2.5,ok\n',
        'x,note\n1.5,"\nafter a break"\n2.5,ok\n',
        "#####\n# made up\n#####\n1.5\n2.5\n",
    ],
)
def test_cells_of_several_lines_and_banners_are_no_data(read, text):
    assert read(text) == ([1.5, 2.5], "")


def test_stray_quotes_that_enclose_rows_are_refused(read):
    with pytest.raises(ValueError, match=r"Line 2 opens .* only on line 4"):
        read('day,weir,x\nMon,"Top,1.5\nTue,Top,2.5\nWed,Top",3.5\nThu,Top,4.5\n')


def test_a_first_row_with_a_slip_is_not_a_silent_heading(read):
    assert "taken as headings: 1 (line 1)" in read("1990,n.k.\n1991,2.5\n1992,3.5\n", 2)[1]
    assert read("unit,x\nA,\nA,2.5\nB,3.5\n")[0] == [NAN, 2.5, 3.5]
    assert "Line 2, and not the line above" in read("day,x\nMon,broken\nTue,2.5\nWed,3.5\n")[1]
    with pytest.raises(ValueError, match="Line 2: 'about 1'"):
        read("unit,x\nA,about 1\nA,2.5\nB,3.5\n")


def test_numbers_in_remarks_do_not_make_spaces_the_delimiter(read):
    assert read("unit,x,note\nA,1.5,at 70 C and 2 bar\nB,2.5,ok\n") == ([1.5, 2.5], "")


def test_only_the_block_of_data_is_read(read):
    text = "[Station]\n12345\n[End]\n[Rejected]\n1971,1971\n[End]\n[Values]\n"
    text += "02 Feb 1971, 8.125, 1.5\n09 Nov 1971, 9.250, 1.7\n03 Jan 1973, 7.500, 1.4\n[End]\n"
    values, report = read(text, 2)
    assert values == [8.125, 9.25, 7.5] and "rejected" in report and "1971,1971" in report
    assert read(text, sheet="station")[0] == [12345]


def test_a_value_as_common_as_its_neighbours_is_no_code(read):
    assert read("x\n999.5\n999.9\n1000.1\n1000.3\n")[1] == ""


@pytest.mark.parametrize("bound", ["{}+", ">{}", "<{}"])
@pytest.mark.parametrize("gap", [";", " "])
@pytest.mark.parametrize("names", ["ABCDE", "12345"])
def test_a_bound_in_a_table_with_no_headings_is_no_heading_and_no_footer(heard, names, gap, bound):
    for bounded in [{2}, {4}, {0, 3}, {0, 1}, {3, 4}]:
        ages = [bound.format(age) if k in bounded else str(age) for k, age in enumerate([49, 138, 250, 67, 135])]
        table, _ = heard(rl.read_table, io.StringIO("\n".join(map(gap.join, zip(names, ages, strict=True)))))
        assert table["column 2"].tolist() == ages


def test_a_lone_bound_in_the_first_row_is_a_heading_and_is_reported(heard):
    table, said = heard(rl.read_table, io.StringIO("town,65+\nA,49\nB,138"))
    assert table["65+"].tolist() == [49, 138] and "taken as headings: 1 (line 1)" in said
