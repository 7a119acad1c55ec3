"""The laws on offer, and what one of them says of one set of data. The panel's word for a law is "distribution"."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

import recordlib as rl

from ..._types import Array
from .rows import Row, row


class Law(NamedTuple):
    title: str
    model: str
    any_sign: bool  # whether it has a location, and so allows values of zero or less
    sign: int = 1  # -1 if `model` is the law of minus the values


LAWS = {
    "gumbel": Law("Gumbel", "gumbel", True),
    "weibull": Law("Weibull", "weibull", False),
    "gumbel_min": Law("Gumbel (for lows)", "gumbel", True, -1),
    "lognormal": Law("lognormal", "lognormal", False),
    "frechet": Law("Fréchet", "frechet", False),
    "normal": Law("normal", "normal", True),
    "gev": Law("generalized extreme value (GEV)", "gev", True),
    "gev_min": Law("generalized extreme value (GEV)", "gev", True, -1),
}
_MEANINGS = {"shape": "sets the tail", "scale": "sets the spread", "location": "a typical value"}
_INTERVALS: dict[str, Any] = {"shape": rl.shape_interval, "scale": rl.scale_interval, "location": rl.location_interval}


@dataclass(eq=False)
class Fitted:
    """The law of this `key`, fitted to `data` that already bear its sign. `at` is the value of any covariate."""

    key: str
    data: Any
    level: float
    source: list[str]  # the lines of the script that set `rows` to these data
    at: float | None = None
    step: float = 0  # to which the values were rounded, if that is too coarse to ignore

    def __post_init__(self) -> None:
        self.title, self.model, self.any_sign, self.sign = LAWS[self.key]
        self.fit = rl.fit(self.data, model=self.model)
        self.distribution: Any = self.fit.distribution if self.at is None else self.fit.distribution_at(self.at)

    def _own(self, p: Any) -> Any:
        return p if self.sign > 0 else 1 - p

    def interval(self, call: Callable[..., rl.Interval], *arguments: ArrayLike, **options: Any) -> rl.Interval:
        return call(self.data, *arguments, model=self.model, level=self.level, **options)

    def ppf(self, p: ArrayLike) -> Array:
        """The values that the fitted law stays below with the chances `p`."""
        return self.sign * np.asarray(self.distribution.ppf(self._own(np.asarray(p))))

    def limits(self, p: Array) -> Array:
        """The two limits of those values, in either order."""
        return self.sign * np.array([*self.interval(rl.quantile_interval, self._own(p), at=self.at)])

    def tail(self, value: float, *, below: bool) -> Array:
        """The fitted chance of going above `value`, or below it, and then its two limits in either order."""
        own = self.sign * value
        above = np.array([self.distribution.sf(own), *self.interval(rl.reliability_interval, own, at=self.at)])
        return above if below == (self.sign < 0) else 1 - above

    def parameter(self, name: str) -> Row:
        """The covariate moves the location, or the log of the scale if there is none."""
        if name == "slope":
            quantity = f"slope of the {'location' if self.any_sign else 'log of the scale'}"
            return row(quantity, self.fit.parameters[name], self.interval(rl.slope_interval), self.sign)
        moved = {"at": self.at} if name == ("location" if self.any_sign else "scale") else {}
        sign = self.sign if name == "location" else 1
        found = row(name, self.distribution.parameters[name], self.interval(_INTERVALS[name], **moved), sign)
        return found._replace(note=_MEANINGS[name])

    @cached_property
    def pvalue(self) -> float:
        """Of the check of fit. Where the library has none it is NaN, which is below no limit."""
        timed = isinstance(self.data, rl.TimedRecords) and self.data.kind == "upper"  # the test takes values alone
        with suppress(ValueError):
            return float(rl.goodness_of_fit(self.data.values if timed else self.data, model=self.model).pvalue)
        return np.nan

    def script(self, p: float) -> list[str]:
        """Lines that set the law's key to a quantile and its two limits."""
        law, at = ("distribution", "") if self.at is None else (f"distribution_at({self.at})", f", at={self.at}")
        return [
            *self.source,
            f"estimate = rl.fit(rows, model={self.model!r}).{law}.ppf({self._own(p)})",
            f"low, high = rl.quantile_interval(rows, {self._own(p)}, model={self.model!r}, level={self.level}{at})",
            f"{self.key} = {'[estimate, low, high]' if self.sign > 0 else '[-estimate, -high, -low]'}",
        ]


def fitted_to(sample: rl.Censored, level: float, at: float | None, key: str) -> Fitted:
    """One law for the rows that the script calls `sample`. Coarsely rounded values are taken as ranges."""
    source = ["", "rows = sample"]
    if LAWS[key].sign < 0:
        sample = rl.Censored(-sample.high, -sample.low, sample.counts, sample.covariate)
        source[1] = "rows = rl.Censored(-sample.high, -sample.low, sample.counts, sample.covariate)"
    try:
        return Fitted(key, sample, level, source, at)
    except rl.CoarseRounding as error:
        half = np.where(sample.low == sample.high, error.step / 2, 0)
        sample = rl.Censored(sample.low - half, sample.high + half, sample.counts, sample.covariate)
        source.append(f"half = np.where(rows.low == rows.high, {error.step / 2}, 0)  # a step of their rounding")
        source.append("rows = rl.Censored(rows.low - half, rows.high + half, rows.counts, rows.covariate)")
        return Fitted(key, sample, level, source, at, error.step)
