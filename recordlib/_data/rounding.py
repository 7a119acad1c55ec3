"""Whether values are rounded too coarsely to be taken as exact.

The lines were chosen by simulation: see "Rounded values" in docs/conditional.md. A law of positive values has the
stricter line, since lifetimes are often rounded up or down, which moves every value by half a step.
"""

from collections.abc import Iterator

import numpy as np

from .._checks import member
from .._types import Array
from .censored import Censored
from .failures import Failures
from .sample import Sample
from .timed_records import TimedRecords

_DIVISORS = np.arange(1, 21)[:, None]


class CoarseRounding(ValueError):
    """The refusal of values that are rounded too coarsely to be taken as exact. Give each its range instead.

    Attributes
    ----------
    step : float
        The step to which they are rounded.

    Examples
    --------
    >>> try:
    ...     rl.fit(rl.Sample(np.repeat([10, 20, 30], [9, 22, 9])))
    ... except rl.CoarseRounding as error:
    ...     print(error.step)
    10.0
    """

    step: float


def step_of(values: Array, counts: Array | None = None) -> float:
    """The step to which values were rounded, or 0 if no ties show one."""
    distinct, place = np.unique(values, return_inverse=True)
    each, gaps = np.bincount(place, counts), np.diff(distinct)
    if not gaps.size or each.max() < 2:
        return 0.0
    # Where most steps are taken the usual gap is the step, even if some values have more digits than the rest.
    weights = np.minimum(each[1:], each[:-1])
    usual = np.quantile(gaps, 0.5, weights=weights, method="inverted_cdf")
    if weights.sum() >= max(10, 1.5 * gaps.size) and np.average(abs(gaps / usual - 1) < 0.21, weights=weights) > 0.6:
        return float(usual)
    steps = gaps.min() / _DIVISORS
    if gaps.size < 5:  # so few gaps may share a divisor by chance, so it must divide the values too
        gaps = np.append(gaps, distinct[0])
    fits = (np.abs(gaps / steps - np.round(gaps / steps)) < 1e-3).all(axis=-1)
    return float(steps[fits.argmax(), 0]) if fits.any() else 0.0


def spread(u: Array, counts: Array, covariate: Array | None = None) -> float:
    """The standard deviation, about a line in the covariate if there is one."""
    if covariate is not None and np.ptp(covariate):
        centred = covariate - covariate.mean()
        u = u - centred * np.polyfit(centred, u, 1, w=np.sqrt(counts))[0]
    return float(np.hypot.reduce((u - np.average(u, weights=counts)) * np.sqrt(counts / counts.sum())))


def _coarse_step(x: Array, counts: Array, covariate: Array | None, records: Array | None, positive: bool) -> float:
    """The step of one sample if it is over the line, and else 0. If only its `records` are used, they are judged."""
    if (positive and x.min() <= 0) or not (step := step_of(x, counts)):
        return 0.0
    # A value that ties with a record counts as falling short of it, so records have a line that ignores the length.
    used, weights = (x, counts) if records is None else (records, None)
    if positive:
        width = float(np.average(step / np.maximum(used - step / 2, step / 2), weights=weights))  # in log x, roughly
        line = 0.7 / np.sqrt(counts.sum()) if records is None else 0.2
    else:
        width, line = step, min(0.7, 3.6 / counts.sum() ** 0.4) if records is None else 0.14
    return step if width > line * spread(np.log(x) if positive else x, counts, covariate) else 0.0


def _tied(x: Array) -> Iterator[tuple[int, ...]]:
    """The place of each member of a batch that has ties."""
    ordered = np.sort(x)
    return map(tuple, np.argwhere((ordered[..., 1:] == ordered[..., :-1]).any(axis=-1)))


def _steps(data: object, positive: bool) -> Array:
    """For each member of a batch, its step if that is too coarse, and else 0."""
    if isinstance(data, Censored) and (seen := data.low == data.high).any():
        covariate = None if data.covariate is None else data.covariate[seen]
        return np.array(_coarse_step(data.low[seen], data.counts[seen], covariate, None, positive))
    # Two systems may well fail at one age, so in a small fleet only a tie within a system is a sign of rounding.
    if isinstance(data, Failures) and (data.count > 20 or any((np.diff(ages) == 0).any() for ages, _ in data.systems)):
        data = Sample(np.concatenate([ages for ages, _ in data.systems]))
    x = data.values if isinstance(data, Sample) else data.series if isinstance(data, TimedRecords) else None
    if x is None:
        return np.zeros(())
    steps = np.zeros(x.shape[:-1])
    for at in _tied(x):
        row = x[at][~np.isnan(x[at])]
        records = data.values[at][~np.isnan(data.values[at])] if isinstance(data, TimedRecords) else None
        steps[at] = _coarse_step(row, np.ones(len(row)), getattr(data, "covariate", None), records, positive)
    return steps


def _call(data: object, below: float, above: float) -> str:
    """The `Censored` call in which each value lies in its own range."""
    if isinstance(data, Censored):
        low = f"data.low - {below:.6g} * seen" if below else "data.low"
        high = f"data.high + {above:.6g} * seen" if above else "data.high"
        return f"Censored({low}, {high}, data.counts, data.covariate)"
    low, high = f"x - {below:.6g}" if below else "x", f"x + {above:.6g}" if above else "x"
    if isinstance(data, Sample) and data.censored:
        return f"Censored([*({low}), max({low})], [*({high}), np.inf], [1] * len(x) + [{np.max(data.n - data.count)}])"
    return f"Censored({low}, {high}{'' if getattr(data, 'covariate', None) is None else ', covariate=covariate'})"


def check_rounding(data: object, positive: bool) -> None:
    """Refuse data whose rounding would cost an interval its level. `positive` says whether the law's values are."""
    steps = _steps(data, positive)
    if not steps.any():
        return
    step = float(steps[steps > 0][0])
    if isinstance(data, Failures):
        cure = "No method here takes the counts of failures by period. Give the ages in a finer unit."
    else:
        named = "seen = data.low == data.high" if isinstance(data, Censored) else "x an array of all the values"
        cure = (
            f"Give each its range. With {named}, pass {_call(data, step / 2, step / 2)} if they were rounded to the "
            f"nearest step, {_call(data, step, 0)} if up, or {_call(data, 0, step)} if down."
        )
    cause = f"The values{member(steps > 0)} are rounded to steps of {step:.6g}, too coarsely to be taken as exact."
    error = CoarseRounding(f"{cause} {cure}")
    error.step = step
    raise error
