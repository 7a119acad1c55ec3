"""A list of records, with or without the years in which they were set."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from scipy import stats

import recordlib as rl

from ..._types import Array
from .charts import Layer
from .given import Observed, Settings
from .laws import LAWS, Fitted
from .leading import Lead, Offer
from .report import DOUBTED, RULED_OUT, Refusal, Report
from .return_levels import ReturnLevels
from .rows import row
from .series import is_dated, series_chart, years_of
from .wording import digits_for

_FOR_HIGHS = ("weibull", "gumbel", "lognormal", "frechet", "normal")
_FOR_LOWS = ("weibull", "gumbel_min", "lognormal", "normal", "frechet")
_MANY = 8  # records; so many take over a thousand attempts, as a rule
_PROGRESS = "Progress does that, as in sport, and the panel cannot forecast it."
_VOUCH = " If nothing has changed over time, choose “assume none” under MENU."
Attempts = tuple[list[int], int]  # the attempt at which each record was set, and the number of attempts


def answer_records(report: Report, observed: Observed, settings: Settings) -> Iterator[None]:
    report.ask("lows", "period")
    report.analysed = series = observed.data.dropna()
    report.charts = [series_chart(observed, series, series)]
    _require_order(series.to_numpy(), settings.lows)
    attempts = _attempts(report, series, settings) if is_dated(series) else None
    values = series.to_numpy(float) if attempts else series.unique().astype(float)  # equalling a record sets none
    report.script.append(f"values = data.dropna().{'to_numpy' if attempts else 'unique'}()")
    _check_count(report, values, attempts, settings)
    keys = _FOR_LOWS if settings.lows else _FOR_HIGHS
    offer = Offer(report, keys, values.min() > 0, partial(_fitted, values, attempts, settings))
    law = offer.one(settings.law)

    upcoming = row("next record", np.nan, law.interval(rl.predict_record), law.sign)
    # The near end lies close to the standing record, and must not be rounded past it.
    near = upcoming.high if settings.lows else upcoming.low
    upcoming = upcoming._replace(digits=max(digits_for(values[-1], near) - 1, digits_for(*upcoming[2:4])))
    span = f"{upcoming.cells[2]} to {upcoming.cells[3]} {observed.unit}".strip()
    report.state(upcoming, f"The next record will lie from {span}, with {100 * settings.level:g}% confidence.")
    trial = "year" if attempts and settings.years_apart == 1 else "attempt"
    levels = ReturnLevels(report, observed, settings, Lead([law]), trial)
    levels.state(name_the_law=True)
    report.script.append(f"low, high = rl.predict_record(rows, model={law.model!r}, level={settings.level})")
    report.script.append(f"print('next record', {'low, high' if law.sign > 0 else '-high, -low'})")
    yield

    if attempts:  # each is the extreme of all the attempts before the next, at Cunnane's position
        periods = (np.append(np.subtract(attempts[0][1:], 1), attempts[1]) + 0.2) / 0.6
    else:  # the log of the k-th record's return period is gamma with k degrees
        periods = np.exp(np.minimum(stats.gamma.median(np.arange(len(values)) + 1), 100))
        report.notes.append("With no years to count attempts by, the number of records is taken as fixed beforehand.")
    levels.tabulate(offer, [], Layer("records", periods, values))
    if law.key == "weibull" and not settings.lows:
        report.add_region(rl.joint_region, values, settings.level)


def _fitted(values: Array, attempts: Attempts | None, settings: Settings, key: str) -> Fitted:
    sign = LAWS[key].sign
    kind, signed = "lower" if settings.lows == (sign > 0) else "upper", "values" if sign > 0 else "-values"
    if attempts:
        source = f"rows = rl.TimedRecords({signed}, *{attempts}, kind={kind!r})"
        return Fitted(key, rl.TimedRecords(sign * values, *attempts, kind=kind), settings.level, [source])
    source = f"rows = rl.Records({signed}, kind={kind!r})"
    return Fitted(key, rl.Records(sign * values, kind=kind), settings.level, [source])


def _require_order(values: Array, lows: bool) -> None:
    gains = np.diff(values) * (-1 if lows else 1)
    if not gains.any():
        raise Refusal("One record says nothing about the spread. At least two different records are needed.")
    if (falls := np.flatnonzero(gains < 0)).size:
        before, after = values[falls[0] : falls[0] + 2]
        cause = f"Each record must be {'lower' if lows else 'higher'}, but {after:.10g} follows {before:.10g}."
        raise Refusal(f"{cause} If all values are listed, choose highs or lows. If the newest is first, add years.")


def _attempts(report: Report, series: pd.Series, settings: Settings) -> Attempts | None:
    """None if two records share a year, so that the years do not count the attempts."""
    years, step = years_of(series), settings.years_apart
    if (np.diff(years) == 0).any():
        return None
    report.ask("last_year", "years_apart")
    if (last := settings.last_year or years[-1]) < years[-1]:
        raise Refusal(f"The latest record is of {years[-1]}, which is after {last}. Correct MENU.", "last_year")
    if ((years - years[0]) % step).any():
        raise Refusal(f"These years are not all a multiple of {step} apart. Correct MENU.", "years_apart")
    report.read.append(f"Taken as one attempt every {'year' if step == 1 else f'{step} years'}, {years[0]} to {last}.")
    return ((years - years[0]) // step + 1).tolist(), int((last - years[0]) // step + 1)


def _check_count(report: Report, values: Array, attempts: Attempts | None, settings: Settings) -> None:
    """Attempts that are all alike set few records."""
    if attempts:
        pvalue = float(rl.record_count_test(rl.TimedRecords(np.arange(len(values)), *attempts)).pvalue)
        limit, cure = RULED_OUT if settings.steady else DOUBTED, _PROGRESS
        if RULED_OUT <= pvalue < DOUBTED:
            report.ask("steady")
            cure += "" if settings.steady else _VOUCH
        report.weigh(pvalue, limit, f"{len(values)} records in {attempts[1]:,} attempts are many", cure, "steady")
    elif len(values) >= _MANY:
        report.ask("steady")
        if not settings.steady:
            raise Refusal(f"{len(values)} records are many: chance takes 1,000 attempts. {_PROGRESS}{_VOUCH}", "steady")
