"""The two pictures of a life test: its units as they were read, and probability paper."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from scipy import stats

import recordlib as rl

from ..._inference.profile.checks import plot_points
from ..._inference.profile.problem import Problem
from ..._models.location_scale import Standardised
from ..._types import Array
from ..meaning.observed import ObservedLives
from .inquiry import Inquiry
from .laws import rival_curves
from .report import GROUPS, Chart, Layer, spans

_MOST_COUNTED = 15  # rows whose counts fit on the axis
_PER_CENTS = (50, 10, 90, 1, 99, 0.1, 0.01, 0.001, 0.0001, 5, 20, 2, 70, 30, 0.5, 0.2)  # by their claim to a label


def stress_levels(data: rl.Censored) -> list[float]:
    """The covariate's values, if they are few."""
    levels = [] if data.covariate is None else np.unique(data.covariate).tolist()
    return levels if len(levels) <= GROUPS else []


def level_alone(inquiry: Inquiry, k: int, stress: float) -> Inquiry:
    """The same law for the units at the `k`-th of the `stress_levels`, counted from 1."""
    inquiry.report.run(
        f"at_{k} = data.covariate == {stress!r}",
        f"level_{k} = rl.Censored(data.low[at_{k}], data.high[at_{k}], data.counts[at_{k}])",
    )
    return replace(inquiry, name=f"level_{k}", at=None)


def units_chart(observed: ObservedLives) -> Chart:
    """A mark for each row, and in the legend the number of units that each kind of mark stands for."""
    data, ticks = observed.data, None
    running, failed = np.isinf(data.high), data.low == data.high
    found = ~running & ~failed
    ages = np.where(running, data.low, data.high)
    heights, y_label = stats.rankdata(ages, method="ordinal"), "row, in order of age"
    if data.covariate is not None:
        heights, y_label = data.covariate, observed.covariate
    elif data.n == len(ages):
        y_label = "unit, in order of age"
    elif len(ages) <= _MOST_COUNTED:
        ticks, y_label = {float(y): f"{n:,}" for y, n in zip(heights, data.counts, strict=True)}, "units in the row"
    layers = [
        Layer("observations", ages[failed], heights[failed], f"{data.counts[failed].sum():,} failed"),
        spans(
            np.maximum(data.low[found], 0),
            ages[found],
            heights[found],
            "span",
            f"{data.counts[found].sum():,} failed in this span",
        ),
        Layer("running", ages[running], heights[running], f"{data.survivors:,} still running"),
    ]
    layers = [layer for layer in layers if np.size(layer.x)]
    return Chart("What was read", observed.label, y_label, layers, y_ticks=ticks)


def _height(law: type[Standardised], shares: Array) -> Array:
    """Where shares stand on the law's paper: at the quantiles of its standard variable."""
    return law.standard_point(-np.log1p(-shares))


def _points(inquiry: Inquiry, law: type[Standardised]) -> Layer:
    """The share failed by each age at failure, with survivors allowed for."""
    assert isinstance(inquiry.data, rl.Censored)
    shares, fitted = plot_points(Problem(inquiry.data, law, ""))  # `probability_plot` would refuse two failures
    on_paper = (shares > 0) & (shares < 1) & (fitted > 0) & (fitted < 1)
    return Layer("observations", _height(law, shares[on_paper]), inquiry.ppf(fitted[on_paper]))


def _per_cent_ticks(law: type[Standardised], bottom: float, top: float) -> dict[float, str]:
    """As many round percentages as have room between those heights."""
    ticks: dict[float, str] = {}
    for per_cent, at in zip(_PER_CENTS, _height(law, np.array(_PER_CENTS) / 100).tolist(), strict=True):
        if bottom <= at <= top and all(abs(at - other) > (top - bottom) / 14 for other in ticks):
            ticks[at] = f"{per_cent:g}"
    return ticks


def probability_paper(inquiry: Inquiry, rivals: list[Inquiry], observed: ObservedLives) -> Chart:
    """The share failed against age, on the axes that make the chosen law a straight line.

    A few levels of stress get a line each, in place of the other laws. Many are all moved to the level asked for.
    """
    law, levels = inquiry.fit.model, stress_levels(observed.data)
    assert issubclass(law, Standardised)
    points = [] if levels else [_points(inquiry, law)]
    for k, stress in enumerate(levels):
        with suppress(ValueError):  # too few failures to place
            alone = level_alone(inquiry, k + 1, stress)
            points.append(replace(_points(alone, law), label=f"at {stress:.10g}", group=k))
    # From below B10 to a little beyond the data.
    heights = np.concatenate([_height(law, np.array([0.05, 0.2])), *(layer.x for layer in points)])
    z = np.linspace(heights.min() - 0.3, heights.max() + 0.3, 20)
    p = np.exp(law.standard_logcdf(z))
    band, curve = inquiry.curve(z, p)
    title = f"{inquiry.title.capitalize()} probability paper"
    if inquiry.at is not None:
        curve.label += f" at {inquiry.at:.10g}"
        title += ", by level" if levels else ", ages moved to the fit"
    lines = [Layer("guide", z, replace(inquiry, at=x).ppf(p), f"{x:.4g}", group=k) for k, x in enumerate(levels)]
    ages = np.concatenate([layer.y for layer in (curve, *lines, *points)])
    margin, linear = np.ptp(ages) / 10, inquiry.law.any_sign
    return Chart(
        title,
        "per cent failed",
        observed.label,
        [band, curve, *(lines or rival_curves(rivals, z, p)), *points],
        log="" if linear else "y",
        x_ticks=_per_cent_ticks(law, z[0], z[-1]),
        y_range=(ages.min() - margin, ages.max() + margin) if linear else (ages.min() / 1.5, ages.max() * 1.5),
        sideways=True,
    )
