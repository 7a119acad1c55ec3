"""A Series of readings or records: its times, its picture, its trend, and one value for each year."""

from functools import lru_cache

import numpy as np
import pandas as pd
from scipy import stats

import recordlib as rl

from ..._types import Integers
from .charts import Chart, Layer
from .given import LABELS, Observed, Settings
from .report import DOUBTED, FAILED, Refusal, Report
from .rows import Row
from .wording import p_value

_MOST_YEARS = 300  # few gauges are older, so a longer series without dates is hardly yearly
_MOST_ROWS = 100_000
AS_A_WHOLE = f"For the period as a whole, choose “assume none” under “{LABELS['steady']}”."


def is_dated(series: pd.Series) -> bool:
    return bool(series.index.name != "position")


def years_of(series: pd.Series, start_month: int = 1) -> Integers:
    """The year of each value, named for the calendar year in which it ends; or its position, if it has no time."""
    if not isinstance(index := series.index, pd.DatetimeIndex):
        return np.asarray(index, dtype=int)
    return np.asarray(index.year + ((index.month >= start_month) & (start_month > 1)), dtype=int)


def series_chart(observed: Observed, series: pd.Series, records: pd.Series) -> Chart:
    layers = [Layer("values", years_of(series), series), Layer("records", years_of(records), records, "new records")]
    return Chart("What was read", "year" if is_dated(series) else "row", observed.label, layers)


def one_for_each_trial(report: Report, observed: Observed, settings: Settings) -> tuple[pd.Series, str]:
    """The values to analyse, and what a return period counts: "year" or "reading"."""
    series, dated = observed.data, is_dated(observed.data)
    if _is_yearly(series) if dated else len(series) <= _MOST_YEARS:
        report.read += [] if dated else ["With no dates, each value is taken as one year's."]
        return series, "year"
    report.ask("take")
    cure = "Choose each year's extreme under MENU." if dated else "Add their dates, to get each year's extreme."
    if settings.take == "rows":
        if len(values := series.dropna().to_numpy()) > _MOST_ROWS:
            raise Refusal(f"{len(values):,} rows are over the panel's limit of {_MOST_ROWS:,}. {cure}", "take")
        linked = stats.kendalltau(values[:-1], values[1:], alternative="greater").pvalue if len(values) > 3 else 1
        report.weigh(linked, FAILED, "The readings depend on each other, as from day to day", cure, "take")
        return series, "reading"
    if not dated:
        otherwise = "Or, if they do not depend on each other or on the season, choose every row under MENU."
        raise Refusal(f"{len(series):,} rows without dates are hardly one a year. {cure} {otherwise}", "take")
    if isinstance(series.index, pd.DatetimeIndex):
        report.ask("start_month")
    yearly, in_part = _extremes(observed, settings.lows, settings.take, settings.start_month)
    years, extreme = yearly.dropna().index, "lowest" if settings.lows else "highest"
    report.read.append(f"Took the {extreme} value of each of {len(years):,} years, {years[0]} to {years[-1]}.")
    if "start_month" in report.asks and settings.start_month != 1:
        report.read.append("Each year is named for the calendar year in which it ends.")
    if gaps := ", ".join(map(str, yearly.index[yearly.isna()])):
        report.read.append(f"These years lack over a tenth of their readings, and are left out: {gaps}.")
    for year, value in in_part.items():
        reason = f"its {value:.10g} goes beyond all the whole years. If you doubt that value, leave the year out"
        report.cautions.append(f"The year {year} lacks over a tenth of its readings. It is counted, since {reason}.")
    return yearly, "year"


def _is_yearly(series: pd.Series) -> bool:
    """Whether no two rows share a year, for some month in which the year may start."""
    few = len(series) <= np.ptp(years_of(series.iloc[[0, -1]])) + 2
    return bool(few) and any(len(set(years_of(series, month))) == len(series) for month in range(1, 13))


@lru_cache(maxsize=2)
def _extremes(observed: Observed, lows: bool, take: str, start_month: int) -> tuple[pd.Series, pd.Series]:
    """Each year's extreme; and those of the part years that count unasked, since they go beyond all the whole ones."""
    series, annual = observed.data, rl.annual_minima if lows else rl.annual_maxima
    if take == "part years" or not isinstance(series.index, pd.DatetimeIndex):
        years = series.groupby(years_of(series, start_month))
        return years.agg("min" if lows else "max").rename_axis("year"), series[:0]
    try:
        yearly, whole = (annual(series, start_month, partial_record=way) for way in ("keep", "drop"))
    except ValueError as error:
        seasons = " Or choose part years too under MENU." if np.ptp(years_of(series.dropna(), start_month)) else ""
        raise Refusal(f"No year has nine tenths of its readings. Give more whole years.{seasons}", "take") from error
    return yearly[yearly.index.isin(years_of(series, start_month))], yearly[whole.isna()].dropna()


def check_trend(report: Report, present: pd.Series, settings: Settings, obstacle: str) -> tuple[str, list[Row], bool]:
    """The finding in words, the rows of the checks, and whether to fit a trend. An `obstacle` says why none can be."""
    x, y = years_of(present), present.to_numpy()
    if len(y) < 3 or (settings.steady and not is_dated(present)):
        return "", [], False
    trend, records = rl.trend_test(y), rl.record_count_test(-y if settings.lows else y)
    checks = [Row("trend check, p-value", float(trend.pvalue), note="below 0.05, the values rise or fall")]
    checks += [Row("record check, p-value", float(records.pvalue), note="below 0.05, records come too often")]
    if trend.pvalue >= DOUBTED:
        report.weigh(float(records.pvalue), 0, f"{records.statistic:.0f} records are many", "But no trend shows.")
        return f"The {len(y):,} values show no more trend than chance gives ({p_value(trend.pvalue)}).", checks, False
    report.ask("steady")
    finding = f"The values {'rise' if trend.statistic > 0 else 'fall'} over time ({p_value(trend.pvalue)})"
    if settings.steady:
        return f"{finding}. As you chose, no trend is fitted: the answer is for the period as a whole.", checks, False
    if (trend.statistic > 0) == settings.lows and trend.pvalue >= FAILED:  # it would make the answer milder
        return f"{finding}, which may be chance. To be safe, the answer is for the period as a whole.", checks, False
    if obstacle:
        raise Refusal(f"{finding}, but no trend can be fitted {obstacle}. {AS_A_WHOLE}", "steady")
    # If the trend bends, the values stray from a straight line to one side at both ends, and to the other between.
    bend = stats.kendalltau(np.abs(x - x.mean()), y - stats.linregress(x, y).slope * x)
    cure = f"Under “Years and units”, use only the later years, such as {np.median(x):.0f} to {x[-1]}. {AS_A_WHOLE}"
    report.weigh(bend.pvalue, DOUBTED, "The trend bends, and so is no straight line", cure, "steady")
    return f"{finding}, and are taken to follow a straight line.", checks, True
