"""The sentences, the tables, the pictures and the script say the same; and a refusal says nothing else."""

import runpy

import numpy as np
import pytest
from scipy import stats

import recordlib as rl
from recordlib._panel.answers import Settings, answer, pictures
from tests.panel.answers.given import (
    DRY,
    FLOODS,
    HISTORIC,
    RISING,
    ask,
    daily,
    evenly,
    lifetimes,
    log,
    oven,
    records,
    undated,
    yearly,
)

ANSWERED = {
    "floods": (yearly(FLOODS), {"threshold": 150, "period": 25}),
    "frosts": (yearly(-FLOODS), {"lows": True, "law": "gumbel_min", "level": 0.9}),
    "dry": (yearly(DRY), {"lows": True}),
    "sharp floor": (yearly(evenly(stats.expon(50, 20), 15)), {"lows": True}),
    "trend": (yearly(RISING), {"at": 2030, "law": "lognormal"}),
    "historic": (yearly(FLOODS, historic=HISTORIC), {"law": "gumbel"}),
    "rounded": (yearly(evenly(stats.gumbel_r(5, 0.5)).round()), {"law": "gumbel"}),
    "records": (undated([26, 27, 40, 41], "records"), {}),
    "falling records": (records([3, -1, -2.5, -6], [1950, 1952, 1961, 1990]), {"lows": True}),
    "inspections": (lifetimes(rl.Censored([0, 5, 10, 15], [5, 10, 15, np.inf], [1, 3, 6, 9])), {"threshold": 8}),
    "oven": (oven(), {"scale": "celsius", "at": 55}),
    "system": (log([12, 70, 205, 460, 810]), {}),
    "fleet": (log({"A": [120, 410, 500], "B": [], "C": [300, 520]}, 600), {}),
}


@pytest.mark.parametrize("case", ANSWERED)
def test_every_form_of_an_answer_has_the_same_numbers(case, tmp_path, capsys):
    observed, settings = ANSWERED[case]
    report = ask(observed, **settings)
    words, stated = " ".join(report.answer), [row for row in report.rows if not np.isnan(row.high)]
    report.complete()
    assert " ".join(report.answer) == words and not any("missing" in note for note in report.notes)
    assert all(row in report.rows and f"{row.cells[2]} to {row.cells[3]}" in words for row in stated[:2])

    (tmp_path / "analysis.py").write_text("\n".join(report.script), encoding="utf-8")
    data = observed.data if report.analysed is None else report.analysed
    runpy.run_path(tmp_path / "analysis.py", {"np": np, "rl": rl, "data": data, "historic": observed.historic})
    lines = capsys.readouterr().out.splitlines()
    assert lines
    for line in lines:
        row = max((row for row in stated if line.startswith(row.quantity)), key=lambda row: len(row.quantity))
        printed = [*map(float, line.removeprefix(row.quantity).split())]
        assert printed == pytest.approx(row[1:4][-len(printed) :], rel=1e-5)
    assert pictures.drawn(report).picture


TWO_KINDS = np.random.default_rng(0).permutation([*evenly(stats.norm(10), 40), *evenly(stats.norm(30), 40)])
SPORT = records(np.linspace(22, 19, 12), range(1960, 1996, 3))
BENT = FLOODS + 15 * np.maximum(np.arange(40) - 25, 0)
CLUSTER = [*np.linspace(500, 510, 25), 990]
# The data, their settings, words of the refusal, and the change that it asks for.
REFUSED = {
    "short": (yearly(FLOODS[:9]), {}, "Under 10 values", {"law": "gumbel"}),
    "trend and historic": (yearly(RISING, historic=HISTORIC + 50), {}, "no trend can be fitted", {"steady": True}),
    "bend": (yearly(BENT), {}, "trend bends", {"steady": True}),
    "long list": (undated(evenly(stats.gumbel_r(), 301)), {"law": "gev", "steady": True}, "301 rows", {"take": "rows"}),
    "seasons": (daily(end="1999-12-31"), {"take": "rows"}, "depend on each other", {"take": "whole years"}),
    "no law": (yearly(TWO_KINDS), {}, "No distribution", None),
    "no law, one chosen": (yearly(TWO_KINDS), {"law": "normal"}, "No distribution", None),
    "ruled out": (yearly(evenly(stats.invweibull(1.2))), {"law": "gumbel"}, "Fréchet", {"law": "frechet"}),
    "not Weibull": (lifetimes(rl.Censored(*[evenly(stats.invweibull(2))] * 2)), {}, "Fréchet", {"law": "frechet"}),
    "sport": (SPORT, {"lows": True}, "as in sport", None),
    "many records": (undated(np.arange(1, 9) ** 0.5, "records"), {}, "as in sport", {"steady": True}),
    "wrong side": (undated([9, 7, 4], "records"), {}, "7 follows 9", None),
    "late start": (yearly(FLOODS, historic=HISTORIC), {"historic_since": 1950}, "1900", {"historic_since": 1850}),
    "below absolute zero": (oven(), {"scale": "kelvin", "at": -5}, "above 0", {"scale": "celsius"}),
    "cluster": (log(CLUSTER, 1000), {"law": "weibull"}, "cluster", None),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_refusal_has_no_numbers_and_its_cure_works(case):
    observed, settings, words, cure = REFUSED[case]
    report = answer(observed, Settings(**settings))
    report.complete()
    assert words in report.problem
    assert not (report.answer or report.rows or report.script or report.outlines)
    if cure:
        assert [report.option] == [*cure] and report.option in report.asks
        assert ask(observed, **settings | cure).answer


@pytest.mark.parametrize(("name", "label"), [(r"$\wrong$ é", r"$\wrong$ é"), ("\U000f0042", "value")])
def test_the_users_text_stays_text_in_a_picture_if_a_font_has_it(name, label):
    assert pictures.drawn(ask(yearly(FLOODS, name=name), law="gumbel")).figure.axes[0].get_ylabel() == label
