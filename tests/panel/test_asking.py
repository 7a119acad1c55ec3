"""From a table and a few clicks to the right data, or to a refusal with its cure."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from recordlib._panel.asking.form import Place
from tests.panel.files import FLEET, FLEET_STEPS, PEAKS, column, daily, yearly

INF = np.inf
BY_YEAR = {str(2001 + k): value for k, value in enumerate(PEAKS)}
PUMPS = [([120, 410], 600), ([350], 550), ([90], 650), ([], 200)]
TWO_PLACES = column(
    "ort,year,q", [f"{ort},{2001 + k},{x * n}" for ort, n in (("Au", 1), ("Tal", 3)) for k, x in enumerate(PEAKS)]
)
WORK = "rig,h,job\nA,90,fix\nA,100,oil\nA,260,fix\nB,150,fix\nC,100,oil"
INSPECTED = "age,new\n5,2\n9,7\n14,4"


def role(name, words):
    return f"Role of {name}", words


READ = {
    "yearly": (yearly(PEAKS), ["highs"], BY_YEAR),
    "foreign headings": (yearly(PEAKS).replace("year", "rok"), ["lows"], BY_YEAR),
    "dates under a misleading heading": ("day,q\n2001-03-04,7.5", ["highs"], {"2001-03-04": 7.5}),
    "ages under a misleading heading": ("day\n7\n20", ["a log", "age 0", "its last"], [([7, 20], None)]),
    "two places": (TWO_PLACES, ["highs", "“ort” is Au"], BY_YEAR),
    "dated peaks of two places": (
        column(
            "ort,date,q",
            [
                f"{ort},{2001 + k}-0{m}-05,{x * m}"
                for k, x in enumerate(PEAKS[:3])
                for ort, m in (("Au", 1), ("Tal", 3))
            ],
        ),
        ["highs", "“ort” is Au"],
        {"2001-01-05": 31.5, "2002-01-05": 44.0, "2003-01-05": 28.5},
    ),
    "a few days are no places": (
        "date,q\n2001-03-04,7.5\n2001-03-05,9.5",
        ["highs"],
        {"2001-03-04": 7.5, "2001-03-05": 9.5},
    ),
    "a calendar in three columns": (
        "year,month,day,mm\n2001,3,4,7.5\n2002,11,30,9.5",
        ["highs"],
        {"2001-03-04": 7.5, "2002-11-30": 9.5},
    ),
    "years chosen, in another unit": (
        yearly(PEAKS),
        ["highs", ("Use only", "2002 to 2004"), ("Leave out", "2003"), ("Multiply", "1/2")],
        {"2002": 22, "2004": 26},
    ),
    "records, newest first": (
        "m\n9.5\n7.5\n4.5",
        ["records, each h", ("order", "newest")],
        {"1": 4.5, "2": 7.5, "3": 9.5},
    ),
    "a code for a gap": (
        "year,q\n2001,5.5\n2002,9999\n2003,7.5",
        ["highs", "It marks"],
        {"2001": 5.5, "2003": 7.5},
    ),
    "codes of any spelling": (
        "h,x\n40,failed\n95,ok\n70,ok",
        ["lifetimes", role("x", "codes"), "ok: failed; failed: still"],
        [(40, INF, 1), (70, 70, 1), (95, 95, 1)],
    ),
    "marks": ("h\n40\n95 S\n70", ["lifetimes", "(empty): failed; S: still"], [(40, 40, 1), (70, 70, 1), (95, INF, 1)]),
    "flags": ("h\n40\n95*\n70", ["lifetimes", "(empty): failed; *: still"], [(40, 40, 1), (70, 70, 1), (95, INF, 1)]),
    "ranges": (
        "a,b\n,4\n5,9\n10,10\n15,",
        ["lifetimes", "between a"],
        [(0, 4, 1), (5, 9, 1), (10, 10, 1), (15, INF, 1)],
    ),
    "a count that is only of the failures": (
        "at,qty,good\n21,3,26\n47,1,52\n,0,90",
        ["lifetimes", "at", role("qty", "number of"), role("good", "ages of other"), "seen"],
        [(21, 21, 3), (26, INF, 1), (47, 47, 1), (52, INF, 1), (90, INF, 1)],
    ),
    "repeated inspections": (
        INSPECTED,
        ["lifetimes", "age", role("new", "number of"), "found at repeated", ("How many", "20")],
        [(0, 5, 2), (5, 9, 7), (9, 14, 4), (14, INF, 7)],
    ),
    "one inspection each": (
        "age,bad,all\n5,0,9\n9,3,8",
        ["lifetimes", "age", role("bad", "number of"), role("all", "number inspected"), "found at each"],
        [(0, 9, 3), (5, INF, 9), (9, INF, 5)],
    ),
    "inspections at two stresses": (
        "age,count,v\n5,1,1\n9,1,1\n7,1,2",
        ["lifetimes", "age", role("v", "stress"), "a power", ("The failures were", "found at repeated")],
        [(0, 5, 1, 1), (0, 7, 1, 2), (5, 9, 1, 1)],
    ),
    "dates, and a unit that has not failed": (
        "in,out\n2020-01-01,2020-01-31\n2020-02-01,\n2020-01-11,2020-01-21",
        ["lifetimes", "out", role("in", "in service"), ("no age", "2020-03-01")],
        [(10, 10, 1), (29, INF, 1), (30, 30, 1)],
    ),
    "a fleet": (FLEET, FLEET_STEPS, PUMPS),
    "names like numbers": (
        "system,h\n1.1,40\n1.10,70\n1.1,90",
        ["a log", "age 0", ("Until when", "100")],
        [([40, 90], 100), ([70], 100)],
    ),
    "systems with only other work": (
        WORK,
        ["a log", role("rig", "name"), role("job", "codes"), "fix: failed; oil: leave", "age 0", ("Until when", "300")],
        [([90, 260], 300), ([150], 300), ([], 300)],
    ),
    "meters that were not at zero": (
        "system,h,event\nA,5000,x\nA,5300,x\nA,6000,y\nB,900,x\nB,950,x\nB,1000,y",
        ["a log", "x: failed; y: end", "each system's first"],
        [([300], 1000), ([50], 100)],
    ),
    "a log that starts after one system and before another": (
        "system,new,on\nA,2010-01-01,2020-01-11\nB,2020-01-21,2020-01-26\nA,2010-01-01,2019-06-01",
        ["a log", "on", role("new", "in service"), ("From when", "2020-01-01"), ("Until when", "2020-01-31")],
        [([10], 30), ([5], 10)],
    ),
    "counts": ("h,count\n40,2\n55,0\n90,1", ["a log", "failures at", "age 0", "its last"], [([40, 40, 90], None)]),
    "waits": (column("h", [40, 15, 30]), ["waits", ("Until when", "130")], [([40, 55, 85], 130)]),
}


@pytest.mark.parametrize(("text", "steps", "data"), READ.values(), ids=READ)
def test_a_few_answers_lead_to_the_data(user, text, steps, data):
    assert not user.upload(text).answer and user.questions == "What are these data?"
    user.do(*steps)
    assert user.data == data and not user.questions


ONE_LIST = column("h", [410, 95, 730, 280])
REFUSED = {
    "late entry": ("h,x\n40,5\n95,60", ["lifetimes", "h", role("x", "age when")], "lifelines"),
    "late entry that no column shows": (ONE_LIST, ["lifetimes", ("were watched", "from some later")], "lifelines"),
    "a flag for each cause": (
        "h,a,b\n4,0,1\n9,1,0",
        ["lifetimes", "h", role("a", "codes"), role("b", "codes")],
        "add a column",
    ),
    "two stresses": ("h,a,b\n4,2,1\n9,1,3", ["lifetimes", "h", role("a", "stress"), role("b", "stress")], "survreg"),
    "running totals": (INSPECTED, ["lifetimes", "age", role("new", "number of"), "counted as"], "subtract"),
    "ranges in one cell": ("h,n\n0-100,3\n100-200,8", ["lifetimes", "h"], "two columns"),
    "half a unit": ("h,count\n40,1\n95,0.5", ["lifetimes"], "Line 3: a count must be a whole"),
    "a negative age": ("h\n40\n-95\n70", ["lifetimes"], "Line 3: the age is negative"),
    "too few on test": (ONE_LIST, ["lifetimes", ("on test", "3")], "4 units are listed"),
    "a date for a number": (ONE_LIST, ["lifetimes", ("on test", "2020-01-01")], "Correct “The units on test were”"),
    "gaps in the watch": ("h,event\n5,x\n9,y\n20,x\n30,y", ["a log", "x: failed; y: end"], "survfit"),
    "counts by period": ("h,count\n50,6\n130,4", ["a log", "the failures of a whole"], "ReliaGrowR"),
    "periods for ages": (column("week", range(1, 9)), ["a log", "periods"], "ReliaGrowR"),
    "waits for ages": (ONE_LIST, ["a log", "waits"], "choose “waits”"),
    "sorted waits": (column("h", [4, 9, 15, 26, 38]), ["waits", "by size"], "Sorted waits"),
    "a failure after the end": (
        "h\n5\n9\n30",
        ["a log", "age 0", ("Until when", "20")],
        "Line 4: this failure comes after",
    ),
    "a filter that drops systems": (
        WORK,
        ["a log", role("rig", "name"), role("job", "keep"), "fix", "watched like"],
        "under “The failures are”",
    ),
    "a system with no end": (
        WORK,
        ["a log", role("rig", "name"), role("job", "codes"), "fix: failed; oil: leave", "age 0", "its last"],
        "for C",
    ),
    "years that are not there": (yearly(PEAKS), ["highs", ("Leave out", "1984")], "from 2001 to 2012"),
    "nothing": (" ", [], "There are no data"),
    "too many values": (column("x", np.arange(100_001) % 977 + 0.5), ["highs"], "limit of 100,000"),
}


@pytest.mark.parametrize(("text", "steps", "cure"), REFUSED.values(), ids=REFUSED)
def test_what_cannot_be_modelled_is_refused_with_its_cure(user, text, steps, cure):
    report = user.upload(text, *steps)
    assert cure in report.problem and not report.answer and not user.panel.files()


def test_a_refusal_can_be_taken_back(user):
    user.upload("h,a,b\n40,0,1\n95,1,0\n70,1,0", "lifetimes", "h", role("a", "codes"), role("b", "codes"))
    user.do(("units that failed", "those that “a”"), "1: failed; 0: still")
    assert user.data == [(40, INF, 1), (70, 70, 1), (95, 95, 1)]
    assert user.do(("were watched", "from some later")).problem
    assert user.do(("were watched", "from new")).answer


def test_no_column_is_passed_over_unasked_and_each_unused_one_is_listed(user):
    assert (
        not user.upload("h,note\n410,<b>a</b>\n95,b\n730,b\n280,b", "lifetimes").answer and "“note”" in user.questions
    )
    assert user.do("no, it is").answer and user.panel.analysis.understood.unused == ["The column “note”: <b>a</b>, b."]
    assert "&lt;b&gt;a" in user.panel._lead.value


def test_a_log_that_starts_late_shows_no_wear_that_is_not_there(user):
    rng = np.random.default_rng(3)
    days = np.sort(rng.choice(1800, 40, replace=False)) + 1
    dates = (pd.Timestamp("2020-01-01") + pd.to_timedelta(days, "D")).strftime("%Y-%m-%d")
    user.upload(column("system,new,on", [f"P{k % 3},2012-01-01,{on}" for k, on in enumerate(dates)]), "a log", "on")
    assert not user.do(role("new", "in service")).answer and user.questions.startswith("From when")
    report = user.do(("From when", "2020-01-01"), ("Until when", "2024-12-31"))
    shape, low, high = user.row("shape")
    assert shape == pytest.approx(40 / np.log(1826 / days).sum()) and low < 1 < high
    assert "start of the log" in report.cautions[0]
    user.do(("complete from", "the start that"))
    assert user.data[0][0][0] == 2922 + days[0] and not user.panel.analysis.about_data.values["late"]


def test_early_floods_and_absent_years_are_asked_about(user):
    text = yearly(PEAKS).replace("peak\n", "peak\n1890,120\n1931,135\n")
    assert not user.upload(text, "highs").answer and "1890, 1931" in user.questions
    user.do("remembered for their size; regular gauging began in 2001")
    assert user.data == BY_YEAR and user.observed.historic.to_dict() == {1890: 120, 1931: 135}
    scattered = column("year,peak", [f"{1900 + 5 * k},{x}" for k, x in enumerate(PEAKS)])
    assert not user.upload(scattered, "highs").answer and user.questions.startswith(
        "Of the years from 1900 to 1955, 79%"
    )
    user.do("gauged, but")
    assert user.panel.analysis.settings.quiet_years
    user.do(("Leave out", "1910"))
    assert np.isnan(user.observed.data[1910])  # a gap, and no mild year


def test_the_side_and_the_settings_reach_the_answer(user):
    flows, text = daily()
    user.upload(text, "lows", ("distribution", "lognormal"), ("return period", "20"))
    fit = stats.lognorm(*stats.lognorm.fit(flows.groupby(flows.index.year).min(), floc=0))
    assert user.row("20-year low")[0] == pytest.approx(fit.ppf(0.05), rel=1e-4)
    read = user.observed
    user.do(("confidence", "80%"))
    assert "80% interval" in user.panel.caption and user.observed is read


def test_new_data_inherit_nothing(user):
    user.upload(yearly(PEAKS), "lows", ("Multiply", "2"), ("confidence", "80%"))
    user.panel.paste.value = yearly(PEAKS)
    assert user.panel.caption == "What are these data?" and not user.panel.analysis.about_answer.at(Place.SETTINGS)
    user.do("highs")
    assert user.data == BY_YEAR and "95% interval" in user.panel.caption


def test_a_bad_number_in_a_box_leaves_the_box_in_sight(user):
    report = user.upload(yearly(PEAKS), "highs", ("whose chance", "1,500"))
    assert "Correct “What you want" in report.problem and not report.answer
    assert [each.text for each in user.panel.analysis.about_answer.at(Place.SETTINGS) if each.text] == ["1,500"]
    assert user.do(("whose chance", "80,5")).answer and user.panel.analysis.settings.threshold == 80.5


def test_a_question_on_a_column_or_a_code_has_a_button_for_each_true_answer(user):
    user.upload(FLEET.replace("B,350,swap", "B,350,oil").replace("event", "job"), "a log")
    assert user.questions == "Is the column “job” needed for any of these?"
    user.do("codes", "name of the system", "swap: failed", "end: end of", "oil: leave out", "age 0")
    assert user.data == [([120, 410], 600), ([], 550), ([90], 650), ([], 200)]


def test_absent_years_are_noted_only_where_a_gauge_missed_them(user):
    floods = yearly(PEAKS).replace("2003,28.5\n", "").replace("year,peak\n", "year,peak\n1890,120\n1931,105\n")
    report = user.upload(floods, "highs", "remembered for their size; regular gauging began in 2001")
    assert [note for note in report.notes if "no row" in note] == ["Years with no row: 1 (2003)."]
    assert "2 values from before the gauge" in report.read[0]
    report = user.upload("year,mark\n1950,4.5\n1961,5.5\n1990,6.25", "records, each h")
    assert report.answer and not any("no row" in note for note in report.notes)


def test_survivors_that_each_inspection_counts_again_are_refused_and_the_cure_works(user):
    text = "age,new,left\n5,2,58\n9,5,53\n14,8,45"
    report = user.upload(text, "lifetimes", "age", role("new", "number of"), role("left", "number still"))
    assert "“left” counts the same units again" in report.problem and "60 were on test" in report.problem
    user.do(role("left", "not needed"), "found at rep", ("How many", "60"))
    assert user.data == [(0, 5, 2), (5, 9, 5), (9, 14, 8), (14, INF, 45)]


def test_days_between_dates_take_another_unit_only_with_its_factor(user):
    user.upload("day\n2021-01-03\n2021-01-11", "a log", ("From when", "2021-01-01"), "its last")
    assert "Dates give ages in days" in user.do(("Unit", "hours")).problem
    user.do(("Multiply", "24"))
    assert user.data == [([48, 240], None)] and user.observed.unit == "hours"


def test_a_column_of_few_codes_is_asked_about_before_one_of_names(user):
    user.upload("serial,h,result\nx1,40,ok\nx2,95,bad\nx3,70,ok\nx4,55,bad", "lifetimes")
    assert user.questions == "Is the column “result” needed for any of these?"


def test_a_row_with_one_empty_cell_beside_its_total_is_noted(user):
    rows = [f"{2001 + k},{'' if k == 2 else 1.5},2.5,3.5,{x}" for k, x in enumerate(PEAKS)]
    report = user.upload(column("year,a,b,c,total", rows), "highs", "total", "no, it is")
    assert any("part of their period: 1 (line 4)" in note for note in report.notes)


def test_a_missing_age_in_one_of_two_lists_is_noted(user):
    text = "failed,running\n40,90\nNA,95\n70,80\n55,85"
    report = user.upload(text, "lifetimes", "failed", role("running", "ages of other"))
    assert "Missing values: 1 (line 3)." in report.notes
