"""A series of readings: yearly ones, or daily ones of which each year's extreme is taken."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

import recordlib as rl

from ..._types import Array
from .charts import Layer
from .given import LABELS, Observed, Settings
from .laws import fitted_to
from .leading import Lead, Offer
from .report import Refusal, Report
from .return_levels import ReturnLevels
from .series import AS_A_WHOLE, check_trend, is_dated, one_for_each_trial, series_chart, years_of
from .unseen import Unseen, milder_than, plotting_periods, years_before

# The customary law stands first, and the GEV law last.
_FOR_HIGHS = ("gumbel", "weibull", "lognormal", "frechet", "normal", "gev")
_FOR_LOWS = ("weibull", "gumbel_min", "lognormal", "normal", "frechet", "gumbel", "gev_min")
_FEWEST = 10  # values, for the GEV law, for a trend, and so for an answer with no law chosen
_FEWEST_FOR_ESTIMATE = 20  # from fewer, the GEV law's estimate is too wild to lead


def answer_readings(report: Report, observed: Observed, settings: Settings) -> Iterator[None]:
    report.ask("lows", "period")
    series, trial = one_for_each_trial(report, observed, settings)
    report.analysed, present, lows = series, series.dropna(), settings.lows
    if present.nunique() < 2:
        raise Refusal("At least two different values are needed. Give more readings, or choose another column.")
    records = present.iloc[np.asarray((rl.lower_records if lows else rl.upper_records)(present.to_numpy()).times) - 1]
    report.charts = [series_chart(observed, series, records)]
    report.notes.append(f"Records within the series: {', '.join(f'{value:.10g}' for value in records.iloc[:40])}.")

    values, unseen = _with_unseen_years(report, observed, series, settings, trial)
    obstacle = "to these few values" if len(values) < _FEWEST else "" if trial == "year" else "to single readings"
    obstacle = "across years with no value" if unseen else obstacle
    finding, checks, moving = check_trend(report, present, settings, obstacle)
    at = _year_wanted(report, present, settings) if moving else None
    floored = settings.floor and values.min() >= 0
    if values.min() == 0 or (values.min() > 0 and (lows or not floored)):
        report.ask("floor")

    sample = _sample(report, present, values, unseen, lows, dry=floored and not values.all(), moving=moving)
    keys = [key for key in (_FOR_LOWS if lows else _FOR_HIGHS) if len(values) >= _FEWEST or "gev" not in key]
    offer = Offer(report, keys, floored and values.min() > 0, partial(fitted_to, sample, settings.level, at))
    lead = Lead([offer.one(settings.law)]) if settings.law in offer.keys else _several(offer, values, lows)
    if floored:
        lead.floor, lead.at_floor = 0, np.count_nonzero(values == 0) / sample.n

    levels, law = ReturnLevels(report, observed, settings, lead, trial), lead.first
    leading = levels.state(name_the_law=law.key == settings.law)
    if law.key != settings.law:
        source = "" if leading.estimate == lead.floor else f"The estimate is from the {law.title} distribution. "
        titles = "; ".join([each.title for each in lead.laws] + ["your own values"] * (lead.values is not None))
        report.answer.append(f"{source}To be safe, the interval spans all these, even a poor fit: {titles}.")
    elif len(values) < _FEWEST:
        report.answer.append(f"With only {len(values)} values, that rests on the distribution that you chose.")
    if leading.low == lead.floor:
        report.answer.append(f"The interval stops at zero. If values can be negative, change “{LABELS['floor']}”.")
    report.answer += [finding] if finding else []
    if at is not None:
        slope = law.parameter("slope")._replace(note="the change each year")
        moving_part = "level" if law.any_sign else "logarithm of the level"
        report.state(slope, f"Each year the {moving_part} changes by {slope.in_words(settings.level)}.")
        passed = np.sum(values < leading.estimate if lows else values > leading.estimate)
        if (slope.estimate > 0) == lows and passed > len(values) / settings.period + 1:
            report.cautions.append(f"The answer trusts the trend: {passed} years went beyond it. {AS_A_WHOLE}")
    yield

    if at is not None:  # move each value along the trend, to the year of the answer
        shift = law.sign * law.fit.parameters["slope"] * (at - years_of(present))
        values = values + shift if law.any_sign else values * np.exp(shift)
        medians = law.ppf(0.5) - shift if law.any_sign else law.ppf(0.5) / np.exp(shift)
        report.charts[0].layers.append(Layer("guide", years_of(present), medians, "trend of the median"))
    periods, n = plotting_periods(values, unseen, lows), len(present)
    levels.tabulate(offer, checks, Layer("values", periods[:n], values[:n]), Layer("historic", periods[n:], values[n:]))
    if law.key == "weibull" and not lead.approximate:
        report.add_region(rl.complete_sample_region, values, settings.level)


def _with_unseen_years(
    report: Report, observed: Observed, series: pd.Series, settings: Settings, trial: str
) -> tuple[Array, list[Unseen]]:
    """Every known value, the historic ones last; and the years that are known only to have been milder."""
    values, unseen = series.dropna().to_numpy(float), []
    report.script.append("values = data.dropna().to_numpy()")
    if settings.quiet_years and is_dated(series) and trial == "year":
        absent = max(0, int(np.ptp(years_of(series))) + 1 - len(series))
        unseen.append(milder_than(report, series, absent, "with no row", settings.lows))
    if observed.historic is not None and observed.historic.count():
        if trial != "year":
            raise Refusal("Historic values need one value a year beside them. Choose that under MENU.", "take")
        unseen.append(years_before(report, series.dropna(), observed.historic, settings))
        values = np.append(values, observed.historic.dropna())
        report.script.append("values = np.append(values, historic.dropna())")
    return values, unseen


def _year_wanted(report: Report, present: pd.Series, settings: Settings) -> float:
    """The year for which the levels of a changing series are given: by default the last."""
    report.ask("at")
    first, last = years_of(present)[[0, -1]].tolist()
    at = last if settings.at is None else settings.at
    if not first <= at <= last:
        report.cautions.append(f"The answer assumes that the trend of {first} to {last} still holds in {at:.10g}.")
    return at


def _sample(
    report: Report, present: pd.Series, values: Array, unseen: list[Unseen], lows: bool, *, dry: bool, moving: bool
) -> rl.Censored:
    """The rows to fit. If the values ran `dry`, a zero stands for all that a law puts below it."""
    known = [(-np.inf if dry and value == 0 else value, value, 1) for value in values]
    ranges = [(limit, np.inf, years) if lows else (-np.inf, limit, years) for years, limit in unseen]
    years = "data.dropna().index" + (".year" if isinstance(present.index, pd.DatetimeIndex) else "")
    report.script.append(f"known = [({'value or -np.inf' if dry else 'value'}, value, 1) for value in values]")
    if ranges:
        report.script.append(f"known += {ranges}  # the years with no value".replace("inf", "np.inf"))
    report.script.append(f"sample = rl.Censored(*zip(*known){f', covariate={years}' if moving else ''})")
    low, high, counts = zip(*known, *ranges, strict=True)
    return rl.Censored(low, high, counts, years_of(present) if moving else None)


def _several(offer: Offer, values: Array, lows: bool) -> Lead:
    """With no law chosen: the GEV law, and those that make up for its misses, as tools/leading.py measures."""
    if len(values) < _FEWEST:
        cure = f"Under MENU, choose one: the {offer.report.laws[offer.keys[0]]} is customary."
        raise Refusal(f"Under {_FEWEST} values are too few to show which distribution they follow. {cure}", "law")
    gev, long, positive = offer.keys[-1], len(values) >= _FEWEST_FOR_ESTIMATE, "lognormal" in offer.keys
    for_highs = ["gumbel" if not long else "lognormal" if positive else "normal"]
    others = for_highs if not lows else ["weibull", "lognormal", "frechet"] if positive else ["normal", "gumbel"]
    # The high values of skewed lows often rule out the very law that reaches their low tail.
    laws = offer.several([gev, *others] if long else [*others, gev], keep_all=lows)
    if long and not lows and laws[0].key == gev and laws[0].fit.parameters["shape"] > 0:
        laws = offer.several([gev, *others, "gumbel"], keep_all=True)  # skewed values can feign a heavy tail
    # The GEV law has no fit where the values end sharply, and there the other laws overshoot the values' own extreme.
    sharp = all(law.key != gev for law in laws) and laws[0].at is None
    return Lead(laws, values=values if sharp else None)
