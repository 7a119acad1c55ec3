"""Pictures that several notebooks draw."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._checks import floats
from .._data.records import is_record
from .._inference.regions.region import Region
from ._style import BLUE, COLOURS, DASHES, GREY, RED, log_axis

_SPIKE_SHOWN = 4  # times the height of a region at its largest shape
_LARGEST = 1e100  # Matplotlib, and a sum of squares, overflow well before a double does


def plot_series(ax: Axes, series: ArrayLike, *, start: int = 1) -> None:
    """Draw a series with its upper records marked.

    Parameters
    ----------
    ax : Axes
        The Matplotlib axes to draw on.
    series : array_like
        In order of time; NaN is a gap.
    start : int
        The label of the first position, such as a year.

    Examples
    --------
    >>> from recordlib import display as show
    >>> fig, ax = show.panels()
    >>> show.plot_series(ax, rl.datasets.sulfur_dioxide, start=1956)
    """
    values = np.asarray(series, dtype=float)
    at, records = start + np.arange(len(values)), np.asarray(is_record(values), dtype=bool)
    ax.plot(
        at,
        values,
        ".",
        color=GREY,
        markersize=5 if len(at) < 500 else 2,
        label="observations",
        rasterized=True,
    )
    ax.step([*at[records], at[-1]], [*values[records], values[records][-1]], where="post", color=BLUE, linewidth=1)
    ax.plot(at[records], values[records], "o", color=BLUE, markersize=6, label="upper records")
    ax.xaxis.get_major_locator().set_params(**({"integer": True} if ax.get_xscale() == "linear" else {}))


def plot_regions(
    ax: Axes, regions: Mapping[str, Region], *, point: Any = None, label: str = "estimate", nested: bool = False
) -> None:
    """Draw joint regions, each in its own colour and line style.

    Parameters
    ----------
    ax : Axes
        The Matplotlib axes to draw on.
    regions : dict of Region
        By the names that the legend is to show.
    point : (float, float), optional
        A point to mark, such as the estimate.
    label : str
        The name of that point.
    nested : bool
        For regions that share edges. Each outline is then thinner than the one under it, and a named bar along the
        top shows how far each region reaches.

    Examples
    --------
    >>> from recordlib import display as show
    >>> regions = {f"j = {j}": rl.joint_region([26, 27, 40, 41], method="ratio", j=j) for j in (1, 2)}
    >>> fig, ax = show.panels()
    >>> show.plot_regions(ax, regions, point=(4.45, 30.0), nested=True)
    """
    widths = np.linspace(min(1.2 + 1.8 * (len(regions) - 1), 7), 1.2, len(regions))
    for row, (name, region) in enumerate(regions.items()):
        colour, dash = COLOURS[row % len(COLOURS)], DASHES[row % len(DASHES)]
        if nested:
            region.plot(ax, label=name, color=colour, linewidth=widths[row], solid_joinstyle="miter")
            _reach(ax, region, name, 0.97 - min(0.06, 0.4 / len(regions)) * row, colour)
        else:
            region.plot(ax, label=name, color=colour, linestyle=dash)
    if point is not None:
        ax.plot(*point, "k+", markersize=10, markeredgewidth=1.8, label=label)
    if regions and ax.get_ylabel() == "scale" and ax.get_yscale() == "linear":
        # With few records the scale's upper bound soars at small shapes. Keep the body of the regions in view.
        body = max(float(region.bounds(region.shape_range.high)[1]) for region in regions.values())
        ax.dataLim.y1 = min(ax.dataLim.y1, max(_SPIKE_SHOWN * body, 1.2 * point[1] if point is not None else 0))
        ax.autoscale_view()
    if nested and regions:
        ax.margins(x=0.1)
        bottom, top = ax.get_ylim()
        if ax.get_yscale() == "linear":  # room for the bars
            ax.update_datalim([(1, top + min(0.09 * len(regions), 0.7) * (top - bottom))], updatex=False)
            ax.autoscale(axis="y")


def _reach(ax: Axes, region: Region, name: str, height: float, colour: str) -> None:
    """A named bar over the region's range of shapes, at a `height` given as a share of the axes."""
    low, high = map(float, region.shape_range)
    place = ax.get_xaxis_transform()
    ax.plot([low, high], [height, height], color=colour, marker="|", markersize=7, linewidth=2, transform=place)
    ax.text(high, height, f"  {name}", va="center", size=8.5, transform=place, clip_on=True, parse_math=False)


def _plain(value: float, figures: int) -> str:
    """Rounded, and with no exponent below ten million."""
    return f"{float(f'{value:.{figures}g}'):,.7g}"


def plot_settling(ax: Axes, outcomes: ArrayLike, *, printed: float | None = None, exact: float | None = None) -> str:
    """Draw a simulated mean as the replications come in, with a band of two standard errors.

    The band is a guide only where the outcomes have a finite variance. A mean that keeps jumping is the sign that
    they do not.

    Parameters
    ----------
    ax : Axes
        The Matplotlib axes to draw on.
    outcomes : array_like
        One for each replication: a length or an area, or True where an interval covered.
    printed, exact : float, optional
        Values to draw as lines: the paper's, and one found without simulation.

    Returns
    -------
    str
        A sentence for the caption.

    Examples
    --------
    >>> from recordlib import display as show
    >>> fig, ax = show.panels()
    >>> show.plot_settling(ax, [1, 0, 1, 1] * 25, exact=0.8)
    'After 100 replications the estimate is 0.75 ± 0.087 (two standard errors). The exact value is 0.8.'
    """
    values = floats(outcomes, "outcomes")
    if values.ndim != 1 or len(values) < 2:
        raise ValueError("outcomes must be one row, with a value for each of at least two replications.")
    values = np.clip(values, -_LARGEST, _LARGEST)
    counts = np.unique(np.geomspace(max(2, min(20, len(values) // 10)), len(values), 250).round().astype(int))
    centred = values - values[0]  # so that the sum of squares loses no digits
    offsets = np.cumsum(centred)[counts - 1] / counts
    variances = np.maximum(np.cumsum(centred**2)[counts - 1] - counts * offsets**2, 0) / (counts - 1)
    means, reach = values[0] + offsets, 2 * np.sqrt(variances / counts)
    ax.fill_between(counts, means - reach, means + reach, color=BLUE, alpha=0.15, lw=0, label="± 2 standard errors")
    ax.plot(counts, means, color=BLUE, label="our estimate so far")
    sentence = f"After {len(values):,} replications the estimate is {_plain(means[-1], 4)} ± {_plain(reach[-1], 2)}"
    sentence += " (two standard errors)."
    if exact is not None and not np.isnan(exact):
        sentence += f" The exact value is {_plain(exact, 4) if np.isfinite(exact) else 'infinite'}."
        if np.isfinite(exact):
            ax.axhline(exact, color="black", linewidth=1, label="exact")
    if printed is not None and np.isfinite(printed):
        ax.axhline(printed, color=RED, linestyle="--", linewidth=1.4, label="printed")
        sentence += f" The paper prints {printed:g}."
    log_axis(ax, "x")
    ax.set_xlabel("replications")
    return sentence
