"""Years with no value, of which it is known that they stayed on the mild side of one: before the gauge, or absent."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ..._types import Array
from .charts import Layer
from .given import Settings
from .report import RULED_OUT, Refusal, Report
from .series import years_of


class Unseen(NamedTuple):
    years: int
    limit: float


def milder_than(report: Report, values: pd.Series, years: int, which: str, lows: bool) -> Unseen:
    limit, side = (float(values.max()), "above") if lows else (float(values.min()), "below")
    report.read.append(f"The {years:,} years {which} are taken to have stayed {side} {limit:,.10g}.")
    return Unseen(int(years), limit)


def years_before(report: Report, gauged: pd.Series, historic: pd.Series, settings: Settings) -> Unseen:
    """Historic floods are remembered for their size, so the years between them count too. They join the picture."""
    report.ask("historic_since")
    floods, start = historic.dropna(), years_of(gauged)[0]
    since, until = settings.historic_since or min(*years_of(historic), start), max(*years_of(floods), start - 1)
    if since > (latest := min(*years_of(floods), start)):
        raise Refusal(f"The values begin in {latest}. Give that year or an earlier one under MENU.", "historic_since")
    count = len(np.setdiff1d(np.arange(since, until + 1), [*years_of(floods), *years_of(gauged)]))
    unseen = milder_than(report, floods, count, f"with no value from {since} to {until}", settings.lows)
    report.charts[0].layers.append(Layer("span", [since, until], [unseen.limit] * 2, "limit for the years between"))
    report.charts[0].layers.append(Layer("historic", years_of(floods), floods, "historic"))
    # If the years are alike, those that passed the limit fall among the gauged and the unseen at random.
    passed = int((gauged <= unseen.limit if settings.lows else gauged >= unseen.limit).sum())
    finding = f"The gauge passed {unseen.limit:,.10g} in {passed} of its {len(gauged)} years, yet no unseen year did"
    cure = "If some went unrecorded, leave out the mildest historic values."
    report.weigh((len(gauged) / (len(gauged) + count)) ** passed, RULED_OUT, finding, cure)
    return unseen


def plotting_periods(values: Array, unseen: list[Unseen], lows: bool) -> Array:
    """The return period at which to draw each value: Cunnane's, (n + 0.2) / (rank - 0.4), if no year is unseen.

    It is written as Kaplan and Meier's product, from the extreme inwards, so unseen years count up to their limit.
    """
    sign = 1 if lows else -1
    order = np.argsort(sign * values)
    rivals = np.arange(len(values), 0, -1) + 0.2
    rivals += sum(each.years * (sign * values[order] <= sign * each.limit) for each in unseen)
    milder_so_far = np.cumprod(np.append(1, 1 - 1 / rivals[:-1]))
    return (1 / (1 - milder_so_far * (1 - 0.6 / rivals)))[np.argsort(order)]
