"""`read_series`, `read_dated` and `read_failures`."""

import inspect
import io
from datetime import date, datetime

import pandas as pd
import pytest

import recordlib as rl
from recordlib._reading.questions import Question

MONTHS = pd.date_range("1990-01-01", periods=24, freq="MS")
DAYS = pd.date_range("1990-01-01", periods=400)
TWO_DAYS = [datetime(2019, 3, 4), datetime(2019, 11, 25)]


@pytest.fixture
def read(heard):
    def read(call, text, **options):
        result, report = heard(call, io.StringIO(text), **options)
        if not isinstance(result, rl.Failures):
            return result, report
        systems = [(ages.tolist(), stop) for ages, stop in result.systems]
        return dict(zip(result.times, systems, strict=True)) if result.is_fleet else systems[0], report

    return read


@pytest.mark.parametrize(
    ("text", "options", "times"),
    [
        ("n,year,x\n1,1990,1.5\n2,1991,2.5\n", {}, [1990, 1991]),
        ("year,x\n2020.0,1.5\n2020.5,2.5\n", {}, [datetime(2020, 1, 1), datetime(2020, 7, 2)]),
        ("site_no,year,date,x\n0123,2019,2019-03-04,1.5\n0123,2019,2019-11-25,2.5\n", {"column": "X"}, TWO_DAYS),
        ("d,at,x\n2020-01-01,09:00,1.5\n2020-01-01,17:30,2.5\n", {},
         [datetime(2020, 1, 1, 9), datetime(2020, 1, 1, 17, 30)]),
        ("a,b,x\n" + "".join(f"{t.year if t.month == 1 else ''},{t:%b},1.5\n" for t in MONTHS), {}, MONTHS),
        ("a,b,c,x\n" + "".join(f"{t:%Y,%m,%d},1.5\n" for t in DAYS), {}, DAYS),
        ("d,m,y,x\n4,3,2019,1.5\n25,11,2019,2.5\n", {"time": ["y", "m", 1]}, TWO_DAYS),
        ("y,doy,x\n2019,63,1.5\n2019,329,2.5\n", {"time": ["y", "doy"]}, TWO_DAYS),
        ("d,x\n43528,1.5\n43794,2.5\n", {"time": "d"}, TWO_DAYS),
        ("d,x\n201903040000,1.5\n201911250000,2.5\n", {"time": "d"}, TWO_DAYS),
    ],
    ids=lambda value: str(value)[:20],
)  # fmt: skip
def test_the_times(read, text, options, times):
    series, _ = read(rl.read_dated, text, **options)
    assert series.index.tolist() == [*times] and series.name == "x"


def test_order_gaps_and_repeats_are_reported(read):
    text = "year,x\n2010,9\n2004,4\n2004,7\n,8\n2001,5\n2000,3\n"
    series, report = read(rl.read_dated, text)
    assert [*series.items()] == [(2000, 3), (2001, 5), (2004, 7), (2004, 4), (2010, 9)]
    assert all(said in report for said in ("newest first", "no row: 7 (2002, 2003, 2005", "Repeated", "(line 5)"))
    values, report = read(rl.read_series, text, column="x")
    assert values.tolist() == [9, 4, 7, 8, 5, 3] and "not oldest first" in report


def test_a_total_of_part_of_a_year_is_reported(read):
    text = "a,b,c,total\n,,2.5,2.5\n" + "1.5,2.5,3.5,7.5\n" * 3
    assert "only part of their period: 1 (line 2)" in read(rl.read_series, text, column="total")[1]


def test_race_times_are_the_values_beside_years(read):
    text = "year,best\n1990,0:30:48\n1991,0:31:44\n"
    assert read(rl.read_series, text)[0].tolist() == [1848, 1904]
    assert read(rl.read_dated, text)[0].attrs["unit"] == "seconds"


@pytest.mark.parametrize(("cells", "named"), [("ab ab zz zz", True), ("12 3 60 7", True), ("1 2 3 4", False)])
def test_a_column_of_states_or_counts_that_is_left_is_named(read, cells, named):
    text = "wug,blick\n" + "".join(f"{k}00.5,{cell}\n" for k, cell in enumerate(cells.split(), 1))
    assert ("left behind: 'blick'" in read(rl.read_series, text, column="wug")[1]) == named


@pytest.mark.parametrize("call", [rl.read_series, rl.read_dated])
@pytest.mark.parametrize(
    "text",
    [
        "who,year,x\nA,1990,1.5\nB,1990,8.5\nA,1991,2.5\nB,1991,9.5\n",
        "who,year,x\n1.1,1990,1.5\n,1991,2.5\n1.10,1990,8.5\n,1991,9.5\n",
        "who,day,x\nA,1990-02-01,1.5\nA,1991-01-01,2.5\nB,1990-03-01,8.5\nB,1991-04-01,9.5\n",
        "Station,year,x\n007,1990,1.5\n007,1991,2.5\n012,1992,8.5\n012,1993,9.5\n",
        "u,year,x\nin,1990,1.5\nin,1991,2.5\nmm,1992,8.5\nmm,1993,9.5\n",
    ],
)
def test_places_and_units_are_never_merged_unasked(read, call, text):
    with pytest.raises(Question) as raised:
        read(call, text, column="x")
    first, second, *_ = raised.value.choices.values()
    assert [[*read(call, text, column="x", **options)[0]] for options in (first, second)] == [[1.5, 2.5], [8.5, 9.5]]


def test_stations_are_named_loosely(read):
    text = "site,year,x\n007,1990,1.5\n012,1991,2.5\n"
    assert read(rl.read_dated, text, column="x", station=7)[0].to_dict() == {1990: 1.5}
    assert len(read(rl.read_dated, text, column="x", station=["007", "012"])[0]) == 2


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("10, 35", {"until": "70"}),
        ("unit,hours,event\n3,0,Start\n3,10,fix\n3,35,fix\n3,70,END\n", {"until": 70}),
        ("hours\n10\n35\n70+\n", {}),
        ("hours,status\n10,1\n35,1\n70,0\n", {"end_mark": 0}),
        ("age\n10:00\n35:00\n", {"until": 70}),
        ("odometer\n510\n535\n", {"start": 500, "until": 570}),
        ("wait\n10\n25\n", {"waits": True, "until": 70}),
        ("hours,n\n10,1\n20,0\n35,1\n", {"count": "n", "until": 70}),
        ("truck,km\nA,10\nA,35\nC,5\n", {"system": "a", "until": 70}),
        ("on,ticket,part\n2020-02-11,14,a\n2020-03-07,52,b\n", {"start": "2020-02-01", "until": "2020-04-11"}),
        ("failed\n20200211\n20200307\n", {"start": date(2020, 2, 1), "until": 70}),
        ("failed\n43872\n43897\n", {"start": "1 Feb 2020", "until": 20200411}),
        ("y,m,d\n2020,2,11\n2020,3,7\n", {"column": ["y", "m", "d"], "start": "2020-02-01", "until": 70}),
        ("date,event\n01/02/2020,installed\n11/02/2020,x\n07/03/2020,x\n11/04/2020,end\n", {"dayfirst": True}),
        ("failed in\n1960.5\n1985.5\n", {"start": 1950.5, "until": 70}),
    ],
)
def test_one_system(read, text, options):
    assert read(rl.read_failures, text, **options)[0] == ([10, 35], 70)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("who,days,event\n1.1,10,x\n,30,x\n,50,end\n1.10,40,end\n2,5,x\n2,60,end\n", {"column": "days"}),
        ("who,t,event\n1.1,0,S\n1.1,10,F\n1.1,30,F\n1.1,50,E\n1.10,40,E\n2,5,F\n2,60,E\n", {"column": "t"}),
        ("who,km\n1.1,10\n1.1,30\n2,5\n", {"system": 1, "until": {"1.1": 50, "1.10": 40, 2: 60}}),
        ("who,km,event\n1.1,10,x\n1.1,30,x\n1.10,40,end\n2,5,x\n2,60,end\n", {"system": "who", "until": 50}),
        (
            "who,new,on\n1.1,2020-01-11,2020-01-21\n1.1,2020-01-11,2020-02-10\n1.10,2020-01-21,\n2,2020-01-01,2020-01-06\n",
            {"system": "who", "start": "new", "until": "2020-03-01"},
        ),
    ],
)
def test_a_fleet_with_a_system_that_never_failed(read, text, options):
    assert read(rl.read_failures, text, **options)[0] == {"1.1": ([10, 30], 50), "1.10": ([], 40), "2": ([5], 60)}


@pytest.mark.parametrize(
    ("text", "label", "expected"),
    [
        ("h\n30\n7\n", "They are waits", ([30, 37], None)),
        ("h\n30\n7\n", "They are ages", ([7, 30], None)),
        ("hours between failures\n7\n30\n", "They are waits", ([7, 37], None)),
        ("h,qty\n7.5,2\n30,1\n", "It counts the failures", ([7.5, 7.5, 30], None)),
        ("h,tram\n7,A\n9,B\n30,A\n", "It names the systems", {"A": ([7, 30], None), "B": ([9], None)}),
        ("h,wynik\n7,zle\n9,zle\n30,dobrze\n", "'dobrze' is the end", ([7, 9], 30)),
        ("h,crew\n7,A\n9,B\n30,A\n", "It has no bearing", ([7, 9, 30], None)),
    ],
)
def test_a_log_with_two_readings_is_asked_about(read, text, label, expected):
    with pytest.raises(Question) as raised:
        read(rl.read_failures, text, column=1)
    assert read(rl.read_failures, text, column=1, **raised.value.choices[label])[0] == expected


@pytest.mark.parametrize(
    ("call", "text", "options", "message"),
    [
        (rl.read_series, "a,b\n1,2\n3,4\n", {}, "column='a' or column='b'"),
        (rl.read_series, "a,b\n1,2\n3,4\n", {"column": "c"}, "no column 'c'"),
        (rl.read_series, "x,y,x\n1,2,3\n", {"column": "x"}, "column=1 or column=3"),
        (rl.read_series, "year,result\n1990,5 ft 2\n1991,5 ft 7\n", {}, "not plain which column"),
        (rl.read_series, "day,job_number\n2020-01-01,14\n2020-03-01,52\n", {}, "column='job_number'"),
        (rl.read_series, "x\n1\nfrozen\n3\n", {}, r"Line 3: 'frozen'.*missing=\['frozen'\]"),
        (rl.read_dated, "x\n1.5\n2.5\n", {}, "years or dates"),
        (rl.read_dated, "x,d,y\n5,2008-06-03,1908\n4,2012-06-04,1912\n", {}, "time='d' or time='y'"),
        (rl.read_dated, "y,m,x\n1991,12,9\n1991,1,4\n", {"time": ["y", "m"]}, "no calendar years"),
        (rl.read_dated, "site,year,x\nA,1990,1.5\nB,1990,8.5\n", {"station": "C"}, "no station 'C'.*station='A'"),
        (rl.read_failures, "new,failed\n2020-01-01,2020-02-11\n2020-01-01,2020-03-07\n", {}, "start="),
        (rl.read_failures, "failed\n2015.5\n2017.25\n", {}, "start=0"),
        (rl.read_failures, "failed\n2020-02-11\n", {"start": "2020-03-01"}, "Line 2: .* not after the start"),
        (rl.read_failures, "failed\n2020-02-11\n", {"start": "01/02/2020"}, "dayfirst="),
        (rl.read_failures, "failed\n2020-02-11\n", {"start": 2020, "until": 2021}, "not plainly a time"),
        (rl.read_failures, "hours\n10\n35\n", {"start": "2020-01-01"}, "not plainly a time"),
        (rl.read_failures, "hours\n10\n35\n", {"until": 20}, "Line 3: .* after the end"),
        (rl.read_failures, "hours\n10\n35\n", {"until": {"A": 50}}, "system="),
        (rl.read_failures, "hours,event\n10,fix\n70,end\n", {"until": 80}, "more than one end"),
        (rl.read_failures, "km,event\n5,start\n9,end\n20,start\n28,end\n", {}, "gaps in the watch"),
        (rl.read_failures, "hours,event\n10,fix\n70,end\n", {"end_mark": "sold"}, "No row is marked 'sold'"),
        (rl.read_failures, "meter\n" + "\n".join(map(str, range(9000, 12_000, 270))), {}, "may begin late"),
        (rl.read_failures, "x\n30\nNA\n19\n", {"waits": True}, "Line 3: the wait is missing"),
        (rl.read_failures, "h,n\n30,1.5\n40,1\n", {"count": "n"}, "Line 2: the count"),
    ],
)
def test_refusals_name_the_cure(read, call, text, options, message):
    with pytest.raises(ValueError, match=message):
        read(call, text, **options)


@pytest.mark.parametrize("call", [rl.read_series, rl.read_dated, rl.read_failures])
def test_help_shows_each_option_of_read_table_on_the_short_calls(call):
    assert {*inspect.signature(rl.read_table).parameters} < {*inspect.signature(call).parameters}
