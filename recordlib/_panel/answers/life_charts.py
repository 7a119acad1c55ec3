"""The two pictures of a life test: its units as they were read, and Weibull paper."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

import recordlib as rl

from ..._types import Array
from .charts import GROUPS, Chart, Layer
from .given import Observed
from .laws import Fitted, fitted_to
from .leading import Lead
from .stress import Scale

_PER_CENTS = (0.001, 0.01, 0.1, 1, 5, 10, 20, 50, 90, 99)


def units_chart(observed: Observed, data: rl.Censored) -> Chart:
    """A mark for each row, and in the legend the number of units that each kind of mark stands for."""
    running, failed = np.isinf(data.high), data.low == data.high
    found, ages = ~running & ~failed, np.where(running, data.low, data.high)
    order = np.argsort(ages)
    heights = np.cumsum(data.counts[order])[np.argsort(order)] if data.covariate is None else data.covariate
    spans = np.column_stack([np.maximum(data.low, 0), ages, np.nan * ages])[found]  # NaN breaks the line
    layers = [
        Layer("values", ages[failed], heights[failed], f"{data.counts[failed].sum():,} failed"),
        Layer("span", spans.ravel(), np.repeat(heights[found], 3), f"{data.counts[found].sum():,} found failed"),
        Layer("running", ages[running], heights[running], f"{data.survivors:,} still running"),
    ]
    up = "units, by age" if data.covariate is None else observed.stress
    return Chart("What was read", observed.label, up, layers)


def _height(shares: ArrayLike) -> Array:
    """Where shares stand on the paper, on which a Weibull law is a straight line."""
    return np.log(-np.log1p(-np.asarray(shares)))


def _points(law: Fitted, label: str = "", group: int | None = None) -> list[Layer]:
    """The share failed by each age at failure, with survivors allowed for; nothing, if too few failed."""
    with suppress(ValueError):
        shares, chances = rl.probability_plot(law.data, model=law.model)
        on_paper = (shares > 0) & (shares < 1) & (chances > 0) & (chances < 1)
        return [Layer("values", _height(shares[on_paper]), law.ppf(chances[on_paper]), label, group=group)]
    return []


def weibull_paper(lead: Lead, observed: Observed, data: rl.Censored, scale: Scale) -> Chart:
    """A few levels of stress get a line each. If there are many, every age is moved to the level of the answer."""
    law, levels = lead.first, [] if data.covariate is None else np.unique(data.covariate).tolist()
    levels = levels if len(levels) <= GROUPS else []
    points = [] if levels else _points(law)
    for k, level in enumerate(levels):
        units = rl.Censored(*(column[data.covariate == level] for column in (data.low, data.high, data.counts)))
        with suppress(ValueError):  # too few failed there
            points += _points(fitted_to(units, law.level, None, law.key), f"at {level:.10g}", k)
    # From below B10 to a little beyond the data.
    heights = np.concatenate([_height([0.05, 0.2]), *(layer.x for layer in points)])
    z = np.linspace(heights.min() - 0.3, heights.max() + 0.3, 43)
    p = -np.expm1(-np.exp(z))
    shares = sorted({0.1, *p[::7].tolist()})
    at_levels = [replace(law, at=float(scale.straightened(level))) for level in levels]
    lines = [Layer("guide", z, each.ppf(p), group=k) for k, each in enumerate(at_levels)]
    layers = [
        lead.band(_height(shares), shares),
        Layer("curve", z, law.ppf(p), f"{law.title} fit" + ("" if law.at is None else ", at the stress of the answer")),
        *lines,
        *points,
    ]
    ages = np.concatenate([layer.y for layer in layers[1:]])
    chart = Chart("Failures by each age", "per cent failed", observed.label, layers, sideways=True)
    chart.ticks = {at: f"{each:g}" for each in _PER_CENTS if z[0] < (at := float(_height(each / 100))) < z[-1]}
    chart.y_range = ages[ages > 0].min() / 1.5, ages.max() * 1.5
    return chart
