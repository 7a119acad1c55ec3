import io
from datetime import date

import pytest

import recordlib as rl
from recordlib._remarks import Weight, collected_remarks

FLEET = {"A": ([10, 30], 50), "B": ([], 40), "C": ([5], 60)}


@pytest.fixture
def log(heard):
    """Returns the ages and the stop time, or a dict of them for a fleet, and what was reported."""

    def log(text, *arguments, **options):
        failures, report = heard(rl.read_failures, io.StringIO(text), *arguments, **options)
        systems = [(ages.tolist(), stop) for ages, stop in failures.systems]
        return dict(zip(failures.times, systems, strict=True)) if failures.is_fleet else systems[0], report

    return log


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("hours\n10\n35\n", {"until": 70}),
        ("10, 35", {"until": "70"}),
        ("unit,hours,event\n3,0,Start\n3,10,fix\n3,35,fix\n3,70,END\n", {}),
        ("unit  hours  event\n3     10     fix\n3     35     fix\n3     70     end\n", {"until": 70}),
        ("hours,status\n10,\n35,\n70,test stopped (no failure)\n", {}),
        ("hours,failed\n10,yes\n35,yes\n70,no\n", {}),
        ("hours\n10\n35\n70+\n", {}),
        ("hours,kind\n10,fix\n35,fix\n70,sold\n", {"end_mark": "sold"}),
        ("odometer\n510\n535\n", {"start": 500, "until": 570}),
        ("wait\n10\n25\n", {"waits": True, "until": 70}),
        ("failed_on,ticket,part\n2020-02-11,14,a\n2020-03-07,52,b\n", {"start": "2020-02-01", "until": "2020-04-11"}),
        ("failed\n20200211\n20200307\n", {"start": date(2020, 2, 1), "until": 70}),
        ("failed\nFeb 11, 2020\nMar 7, 2020\n", {"start": 20200201, "until": 20200411}),
        ("year,month,day\n2020,2,11\n2020,3,7\n", {"start": "1 Feb 2020", "until": 70}),
        ("date,event\n01/02/2020,installed\n11/02/2020,x\n07/03/2020,x\n11/04/2020,end\n", {"dayfirst": True}),
        ("failed in\n1960.5\n1985.5\n", {"start": 1950.5, "until": 2020.5}),
    ],
)
def test_one_system(log, text, options):
    assert log(text, **options) == (([10, 35], 70), "")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("engine,days,event\nA,10,swap\nA,30,swap\nA,50,end\nB,40,end\nC,5,swap\nC,60,end\n", {}),
        ("who,days,status\nA,50,0\nB,40,0\nC,5,1\nA,30,1\nA,10,1\nC,60,0\n", {}),
        ("id,time,censored\nA,10,0\n,30,0\n,50,1\nB,40,1\nC,5,0\n,60,1\n", {}),
        ("system,t,event\nA,0,S\nA,10,F\nA,30,F\nA,50,E\nB,0,S\nB,40,E\nC,5,F\nC,60,E\n", {}),
        ("who,km\nA,10\nA,30\nC,5\n", {"system": "who", "until": {"A": 50, "B": 40, "C": 60}}),
        ("truck,km,now\nA,10,50\nA,30,50\nB,,40\nC,5,60\n", {"until": "now"}),
        ("truck,km,event\nA,10,x\nA,30,x\nB,40,end\nC,5,x\nC,60,end\n", {"until": 50}),
        (
            "pump,installed,failed\nA,2020-01-11,2020-01-21\nA,2020-01-11,2020-02-10\nB,2020-01-21,\n"
            "C,2020-01-01,2020-01-06\n",
            {"start": "installed", "until": "2020-03-01"},
        ),
    ],
)
def test_a_fleet_with_a_system_that_never_failed(log, text, options):
    assert log(text, **options)[0] == FLEET


def test_one_system_of_a_fleet(log):
    assert log("truck,km\nA,10\nA,30\nC,5\nC,9\n", system="C") == (([5, 9], None), "")


def test_dates_that_lost_their_format(log):
    history, report = log("failed\n43872\n43897\n", start="2020-02-01")
    assert history == ([10, 35], None) and "a spreadsheet's dates" in report


def test_durations_are_hours(log):
    assert log("n,age\n1,10:30\n2,135:15\n")[0] == ([10.5, 135.25], None)


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        ("week,found\n1,9\n2,6\n3,2\n", {"column": "week"}, "runs 1, 2, 3"),
        ("week,total_failures\n1,9\n2,15\n3,17\n", {}, "suggests counts of failures"),
        ("year,failures\n2011,5\n2012,3\n", {"start": 2010}, "'failures' suggests counts"),
        ("days between faults\n2\n5\n9\n30\n", {}, "suggests waits"),
        ("x\n2\n5\n9\n30\n", {"waits": True}, "probably sorted"),
        ("x\n30\n30\n30\n30\n", {"waits": True}, "all equal"),
        ("hours\n30\n7\n19\n", {}, "were sorted. If these are waits"),
        ("hours,event\n10,fix\n35,fix\n70,sold\n", {}, "'fix', 'sold' in 'event' all count as failures"),
        ("truck,km\nA,10\nA,30\nC,5\n", {}, "no end row"),
        ("hours,wynik\n10,zle\n35,zle\n70,dobrze\n", {}, "pass end_mark='dobrze'"),
        ("unit,age,cost\nA,10,1\nA,30,1\nA,50,0\nB,40,0\n", {}, "last row of each system"),
        ("hours,symptom\n10,leak\n70,stopped\n", {}, "not as failures: 1 (line 3)"),
        ("hours\n10\n35\nTrial ended at 70 h\n", {}, "pass it as until="),
        ("tram,hours\nA,10\nB,20\nA,35\n", {}, "If 'tram' names several"),
        ("Woche;Summe\n1;9\n2;15\n3;17\n", {"column": 2}, "counts by period"),
        ("installed,failed\n2020-01-01,2020-02-01\n2020-01-01,2020-03-01\n", {}, "from the dates in 'installed'"),
        ("who,km\nA,10\nA,30\nC,5\nC,9\n", {"until": 50}, "start again with each name in 'who'"),
        ("unit,hours\nA,10\nB,30\nC,50\n", {}, "lifetimes of separate units"),
    ],
)
def test_doubts_are_reported(log, text, options, said):
    assert said in log(text, **options)[1]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("failed\n2020-02-11\n2020-03-07\n", {}, "are dates.*start="),
        ("failed\n20200211\n20200307\n", {}, "are dates.*start="),
        ("failed\n2015.5\n2017.25\n", {}, "look like dates.*start=0"),
        ("failed\n2020-02-11\n2020-03-07\n", {"start": "2020-03-01"}, "Line 2: .* not after the start"),
        ("failed\n2020-02-11\n2020-03-07\n", {"start": "01/02/2020"}, "ambiguous"),
        ("hours\n10\n35\n", {"start": "2020-01-01"}, "holds ages, but start"),
        ("hours\n10\n35\n", {"until": 20}, "Line 3: .* after the end"),
        ("hours,event\n10,fix\n70,end\n", {"until": 80}, "marks the end at 70, but until is 80"),
        ("hours,event\n10,fix\n70,end\n90,end\n", {}, "Lines 3 and 4 both mark the end"),
        ("tbf\n30\n7\n19\n", {}, "waits=True"),
        ("failed\n2020-02-11\n2020-03-07\n", {"start": 2020, "until": 2021}, "a year or an age"),
        ("date,hours\n2020-02-11,3\n2020-03-07,1\n2020-04-01,2.5\n", {}, "does not rise as ages do"),
        ("tbf\n30\nNA\n19\n", {"waits": True}, "Line 3: the wait is missing"),
        ("a,b\n10,20\n30,55\n", {}, "column= one of 'a', 'b'"),
    ],
)
def test_refusals_name_the_cure(log, text, options, message):
    with pytest.raises(ValueError, match=message):
        log(text, **options)


def test_ages_that_look_like_years(log):
    assert log("x\n1900\n2050\n", start=0, until=2100) == (([1900, 2050], 2100), "")
    assert log("hours\n1900\n2050\n") == (([1900, 2050], None), "")


def test_gaps_in_the_watch_are_named_with_no_false_cure(log):
    text = "van,km,event\nA,50,start\nA,70,fail\nA,90,end\nA,200,start\nA,280,end\nB,0,start\nB,60,end\n"
    with pytest.raises(ValueError, match=r"Lines 2 and 5 .* of system 'A'.* gaps") as refusal:
        log(text, system="van")
    assert "=" not in str(refusal.value)


def test_two_ends_are_cured_by_naming_the_systems(log):
    text = "a,b,km,event\n1.5,x,70,end\n2.5,y,90,end\n1.5,z,10,fix\n"
    with pytest.raises(ValueError, match=r"both mark the end.*system="):
        log(text, "km")
    assert log(text, "km", system="a")[0] == {"1.5": ([10], 70), "2.5": ([], 90)}


def test_large_numbers_headed_failures_are_ages(log):
    assert log("failures\n9400\n18200\n27100\n") == (([9400, 18200, 27100], None), "")


def test_every_advice_is_kept_apart_from_its_fact():
    with collected_remarks() as remarks:
        rl.read_failures(io.StringIO("truck,km,event\nA,30,x\nA,10,y\nC,9999,x\n"))
    assert {remark.option for remark in remarks} == {"missing", "end_mark", "waits", "until"}
    for remark in remarks:
        assert remark.weight == Weight.CAUTION and f"{remark.option}=" in remark.cure and "=" not in remark.text
