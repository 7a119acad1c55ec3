"""The exact Weibull region of Chen (1998) from a whole sample, not only its records.

See "A whole sample" in docs/methods.md.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..._checks import confidence, positive
from ..._data.frames import one_column
from ..._data.observed import Observed
from ..._data.records import Records, log_ratio
from ..._data.rounding import check_rounding
from ..._data.sample import Sample
from ..._numerics.quadrature import area_between, log_sum
from ..._numerics.solver import solve
from ..._types import Array
from .pivot_plane import log_gamma_ends
from .region import Region

_MOST_TERMS = 1_000_000  # beyond this many powers at once, shapes are taken one at a time to bound the memory


class _CompleteRegion(Region):
    """Limits on two independent pivots, each at the square root of the level.

    mean((x / least)^shape - 1) / (n - 1) is F(2n - 2, 2), and sum((x / scale)^shape) is gamma with n degrees.
    """

    def __init__(self, x: Array, level: float):
        n, level_of_each = x.shape[-1], np.sqrt(level)
        least = x.min(axis=-1)
        self._log_least, self._spans = np.log(least), log_ratio(np.moveaxis(x, -1, 0), least)
        self._log_gamma_ends = log_gamma_ends(n, level_of_each)
        f_ends = special.fdtri(2 * n - 2, 2, np.array([1 - level_of_each, 1 + level_of_each]) / 2)
        low, high = (self._shape_at(log_mean_power) for log_mean_power in np.log1p((n - 1) * f_ends))
        super().__init__(low, high, level, "exact, complete sample")

    def _shape_at(self, log_mean_power: float) -> Array:
        """The shape at which log mean((x / least)^shape) has this value."""

        def excess(log_shape: Array, spans: Array) -> Array:
            return np.log(np.log1p(np.expm1(np.exp(log_shape) * spans).mean(axis=0)) / log_mean_power)

        start = np.log(log_mean_power / self._spans.max(axis=0))  # the root, were every value the greatest
        return np.exp(solve(excess, start, self._spans))

    def _log_bounds(self, shape: Array, spans: Array, log_least: Array) -> tuple[Array, Array]:
        if shape.ndim > log_least.ndim and shape.size * len(spans) > _MOST_TERMS:
            low, high = zip(*(self._log_bounds(row, spans, log_least) for row in shape), strict=True)
            return np.array(low), np.array(high)
        spans = np.expand_dims(spans, tuple(range(1, 1 + shape.ndim - log_least.ndim)))
        log_total = log_sum(shape * spans, 1.0)  # of (x / least)^shape
        gamma_low, gamma_high = self._log_gamma_ends
        return log_least + (log_total - gamma_high) / shape, log_least + (log_total - gamma_low) / shape

    def _bounds(self, shape: Array) -> tuple[Array, Array]:
        low, high = self._log_bounds(shape, self._spans, self._log_least)
        return np.exp(low), np.exp(high)

    def _area(self) -> Array:
        spans, log_least = self._spans.reshape(len(self._spans), -1), np.ravel(self._log_least)
        low, high = self.shape_range
        return area_between(low, high, lambda shape, rows: self._log_bounds(shape, spans[:, rows], log_least[rows]))


def complete_sample_region(sample: ArrayLike | Sample, *, level: float = 0.95) -> Region:
    """A confidence region for the Weibull shape and scale, from every observation and not only the records.

    Parameters
    ----------
    sample : array_like or Sample
        At least two positive observations, in any order, along the last axis.
    level : float, default 0.95
        The chance that the region holds both parameters.

    Returns
    -------
    Region
        For the shape and the scale.

    Notes
    -----
    It is exact for independent Weibull observations, none of them censored; see "A whole sample" in docs/methods.md.

    References
    ----------
    Chen (1998), which Zhou, Jiang and Zhang compare with their region.

    Examples
    --------
    >>> round(rl.complete_sample_region(rl.datasets.sulfur_dioxide).area, 1)
    34.2
    """
    if isinstance(sample, Sample):
        if sample.censored:
            raise ValueError("sample must be whole, but some units survived. Use shape_interval and scale_interval.")
        if sample.covariate is not None:
            raise ValueError("sample must have no covariate. Use shape_interval, slope_interval and scale_interval.")
        sample = sample.values
    if isinstance(sample, Records | Observed):
        raise ValueError("sample must be the whole series. For its records, use joint_region.")
    x = np.atleast_1d(positive(one_column(sample), "sample"))
    if x.size == 0 or x.shape[-1] < 2:
        raise ValueError("sample must hold at least two observations along the last axis.")
    if (x.min(axis=-1) == x.max(axis=-1)).any():
        raise ValueError("The values in sample are all equal. At least two distinct values are needed.")
    check_rounding(Sample(x), True)
    return _CompleteRegion(x, confidence(level))
