import numpy as np
import pandas as pd
import pytest
from scipy import stats

import recordlib as rl
from recordlib._panel.answers import Observed, Settings, answer
from recordlib._panel.answers.unseen import Unseen, plotting_periods
from tests.panel.answers.given import DRY, FLOODS, HISTORIC, ask, daily, evenly, numbers, undated, yearly
from tools import leading


@pytest.mark.parametrize(
    ("law", "lows", "family", "fixed"),
    [
        (None, False, stats.genextreme, {"loc": 100, "scale": 10}),
        ("gumbel", False, stats.gumbel_r, {}),
        ("gumbel_min", True, stats.gumbel_l, {}),
        ("lognormal", True, stats.lognorm, {"floc": 0}),
    ],
)
def test_a_return_level_and_a_chance_are_those_of_scipys_fit(law, lows, family, fixed):
    values = evenly(stats.norm(100, 10))
    fitted = family(*family.fit(values, *[0.2] * (law is None), **fixed))
    report = ask(yearly(values), law=law, lows=lows, threshold=95)
    assert numbers(report, "100-year")[0] == pytest.approx(fitted.ppf(0.01 if lows else 0.99), rel=1e-4)
    chance, low, high = numbers(report, "chance")
    assert low < chance < high and chance == pytest.approx(fitted.cdf(95) if lows else fitted.sf(95), rel=1e-3)


@pytest.mark.parametrize(
    ("lows", "laws"), [(False, ["gev", "lognormal"]), (True, ["gev_min", "weibull", "lognormal", "frechet"])]
)
def test_with_no_law_chosen_the_interval_is_the_shortest_that_holds_several(lows, laws):
    observed = yearly(evenly(stats.gamma(9)))
    alone = np.array([numbers(ask(observed, lows=lows, law=law), "100") for law in laws])
    assert numbers(ask(observed, lows=lows), "100") == pytest.approx([alone[0, 0], alone.min(), alone.max()])


@pytest.mark.slow
@pytest.mark.parametrize(("truth", "years"), [("Lows: lognormal", 30), ("Highs: GEV, shape 0.2", 15)])
def test_the_leading_interval_covers_where_one_law_does_not(truth, years):
    covered, _ = leading.outcomes(leading.TRUTHS[truth], truth.startswith("Lows"), years, 100, [1])
    assert covered >= 91


def test_a_river_that_ran_dry_has_a_low_of_zero_in_every_table():
    report = ask(yearly(DRY), lows=True)
    report.complete()
    lows = [row for row in report.rows if "-year low" in row.quantity and not np.isnan(row.estimate)]
    assert "is 0 " in report.answer[0] and min(row.low for row in lows) == 0
    assert all((row.estimate == 0) == (int(row.quantity.split("-")[0]) >= 30) for row in lows)
    assert numbers(ask(yearly(DRY), lows=True, floor=False), "100")[1] < 0


def test_a_trend_gives_the_level_of_one_year_as_least_squares_does():
    years, values = np.arange(1981, 2021), evenly(stats.norm(100, 10)) + np.arange(40)
    line = stats.linregress(years, values)
    expected = stats.norm.ppf(0.99, line.intercept + line.slope * 2000, np.std(values - line.slope * years))
    report = ask(yearly(values), law="normal", at=2000)
    assert numbers(report, "100-year level in 2000")[0] == pytest.approx(expected)
    assert numbers(report, "slope")[0] == pytest.approx(line.slope)


@pytest.mark.parametrize(("month", "rule"), [(1, "YE"), (10, "YE-SEP")])
def test_daily_readings_give_yearly_levels_with_the_trend_switched_off(month, rule):
    observed = daily(rise=1, start=f"1990-{month}-01", end=pd.Timestamp(2020, month, 1) - pd.Timedelta(days=1))
    maxima = observed.data.resample(rule).max()
    report = ask(observed, law="gumbel", steady=True, start_month=month)
    assert "rise over time" in report.answer[-1] and report.analysed.tolist() == maxima.tolist()
    expected = stats.gumbel_r.ppf(0.99, *stats.gumbel_r.fit(maxima))
    assert numbers(report, "100-year level")[0] == pytest.approx(expected)


def test_a_part_year_counts_only_if_it_holds_the_record():
    series = daily(end="2020-02-01").data
    assert np.isnan(ask(Observed("readings", series), law="gumbel").analysed[2020])
    series.iloc[-1] = 125
    report = ask(Observed("readings", series), law="gumbel")
    assert report.analysed[2020] == 125
    assert any("2020 lacks" in words and "its 125 goes beyond" in words for words in report.cautions)


@pytest.mark.parametrize("lows", [False, True])
def test_a_trend_that_makes_the_answer_milder_than_many_past_years_is_pointed_out(lows):
    sign = -1 if lows else 1
    values = 500 + sign * (evenly(stats.norm(0, 10)) - 2 * np.arange(40))
    report = ask(yearly(values), law="normal", lows=lows)
    passed = (sign * values > sign * report.rows[0].estimate).sum()
    assert passed > 10 and f"{passed} years went beyond it" in report.cautions[0]
    assert not ask(yearly(values[::-1]), law="normal", lows=lows).cautions


def test_peaks_of_water_years_are_not_merged():
    dates = pd.to_datetime([f"{year - 1}-12-01" if year % 2 else f"{year}-03-01" for year in range(1980, 2020)])
    assert len(ask(Observed("readings", pd.Series(FLOODS, dates)), law="gumbel").analysed) == 40


@pytest.mark.parametrize(
    ("observed", "settings", "known", "unseen"),
    [
        (yearly(FLOODS, historic=HISTORIC), {}, [*FLOODS, 230, 210], [210] * 79),
        (yearly(FLOODS, historic=HISTORIC), {"historic_since": 1800}, [*FLOODS, 230, 210], [210] * 179),
        (
            Observed("readings", pd.Series(FLOODS, [*range(1970, 2009), 2014])),
            {"quiet_years": True},
            FLOODS,
            [min(FLOODS)] * 5,
        ),
    ],
)
def test_years_with_no_value_count_as_in_scipys_censored_fit(observed, settings, known, unseen):
    expected = stats.gumbel_r.ppf(0.99, *stats.gumbel_r.fit(stats.CensoredData(known, left=unseen)))
    assert numbers(ask(observed, law="gumbel", **settings), "100")[0] == pytest.approx(expected, rel=1e-5)


def test_plotting_positions_are_cunnanes_among_the_years_that_could_have_shown_the_value():
    values = np.array([3.0, 9, 5, 7])
    assert plotting_periods(values, [], False) == pytest.approx(4.2 / (np.array([4, 1, 3, 2]) - 0.4))
    assert plotting_periods(-values, [Unseen(96, -7)], True)[[1, 3]] == pytest.approx(100.2 / np.array([0.6, 1.6]))


def test_rows_in_no_known_order_get_no_trend():
    report = ask(undated(np.sort(FLOODS)), steady=True, law="gumbel")
    assert numbers(report, "100") == pytest.approx(numbers(ask(yearly(FLOODS), law="gumbel"), "100"))


def test_records_get_the_papers_answers_or_those_of_their_years():
    values = [26, 27, 40, 41]
    assert numbers(ask(undated(values, "records")), "next")[1:] == pytest.approx([*rl.predict_record(values)])
    games = Observed("records", pd.Series(values, [1960, 1964, 1980, 2000]))
    timed = rl.predict_record(rl.TimedRecords(values, [1, 2, 6, 11], 16))
    assert numbers(ask(games, years_apart=4, last_year=2020), "next")[1:] == pytest.approx([*timed])


def test_part_years_are_offered_as_a_cure_only_if_there_are_several():
    summers = daily(end="2001-12-31").data.loc[lambda series: series.index.month.isin([6, 7])]
    assert "part years" in answer(Observed("readings", summers), Settings()).problem
    assert ask(Observed("readings", summers), take="part years").answer
    assert answer(Observed("readings", summers["1990"]), Settings()).problem.endswith("Give more whole years.")


def test_a_heavy_tail_of_highs_also_holds_the_gumbel_interval():
    observed = yearly(evenly(stats.gamma(2), 60))
    estimate, low, high = numbers(ask(observed), "100")
    gev, gumbel = (numbers(ask(observed, law=law), "100") for law in ("gev", "gumbel"))
    assert estimate == gev[0] and low == gumbel[1] < gev[1] and high >= gev[2]


def test_a_value_beyond_the_end_of_the_fitted_curve_gets_no_chance_of_zero():
    report = ask(yearly(evenly(stats.genextreme(0.3, 100, 20))), threshold=175)
    estimate, low, high = numbers(report, "chance")
    assert np.isnan(estimate) and low == 0 < high
    assert "in one year is in the approximate 95% interval 0 to" in report.answer[1]


@pytest.mark.parametrize("lows", [False, True])
def test_a_weak_trend_is_fitted_only_if_it_makes_the_answer_more_extreme(lows):
    noise, years = evenly(stats.norm(500, 10)), np.arange(40)
    falls = (noise - slope * years for slope in np.arange(0, 1, 0.02))
    falling = next(values for values in falls if 0.02 < stats.kendalltau(years, values).pvalue < 0.04)
    milder, wilder = (falling[::-1], falling) if lows else (falling, falling[::-1])
    expected = stats.norm.ppf(0.01 if lows else 0.99, falling.mean(), falling.std())
    assert ask(yearly(milder), law="normal", lows=lows).rows[0].estimate == pytest.approx(expected)
    assert ask(yearly(wilder), law="normal", lows=lows).rows[0].quantity.endswith("in 2020")
