"""Finding the records of a series, and checking values that are said to be records."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from .._checks import alongside, choice, finite, floats, member, positive, where
from .._results import Result
from .._types import Array, Integers, Mask
from .frames import by_label, in_time_order, labels_of
from .observed import Observed, listed, report_gaps, report_ties, with_gaps

if TYPE_CHECKING:
    from pandas import DataFrame, Index

KINDS = ("upper", "lower")
_IF_A_SERIES = (
    "If this is a raw series, such as yearly maxima, pass Sample(series) to use every value, "
    "or upper_records(series) for its records."
)
_CONDITION = "only if the number of records was fixed in advance"


@dataclass(frozen=True, repr=False, eq=False)
class Records(Result):
    """The records of a series, as `upper_records` and `lower_records` find them.

    It has a length, and iterates and indexes as its values do. A slice or a mask gives `Records` again.

    Parameters
    ----------
    values : array_like
        The record values, in the order in which they were set.
    times : ndarray of int, optional
        Their positions in the series, counted from 1.
    kind : {"upper", "lower"}, default "upper"
        Whether each value is above or below all earlier ones.
    labels : pandas.Index, optional
        Their years or dates, if the series had them.
    series : ndarray, optional
        The series that they were found in, oldest first.

    Notes
    -----
    Each parameter is also an attribute. With their series, records are analysed as `TimedRecords` wherever a method
    for those exists. Otherwise, and for a slice, the values alone are used. `Records(values, kind="lower")` is how to
    give the values of lower records when there is no series.

    Examples
    --------
    >>> records = rl.upper_records([26, 14, 27, 15, 40, 41])
    >>> len(records), records[-1], list(records)
    (4, 41.0, [26.0, 27.0, 40.0, 41.0])
    >>> records[:3]
    3 upper records
      values: 26, 27, 40
      times: 1, 3, 5
    """

    values: Array
    times: Integers | None = None
    kind: str = "upper"
    labels: Index | None = None
    series: Array | None = None

    def __post_init__(self) -> None:
        choice(self.kind, "kind", KINDS)

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[float]:
        return iter(np.asarray(self.values).tolist())

    @overload
    def __getitem__(self, key: int | np.integer) -> float: ...

    @overload
    def __getitem__(self, key: slice | list[int] | Integers | Mask) -> Records: ...

    def __getitem__(self, key: int | np.integer | slice | list[int] | Integers | Mask) -> float | Records:
        chosen = np.asarray(self.values)[key]
        if chosen.ndim == 0:
            return float(chosen)
        if chosen.ndim > 1:
            raise IndexError("Records have one axis. To add another, index their .values.")
        times = None if self.times is None else np.asarray(self.times)[key]
        return replace(self, values=chosen, times=times, labels=None if self.labels is None else self.labels[key])

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Array:
        return np.array(self.values, dtype=dtype, copy=copy)

    def to_frame(self) -> DataFrame:
        """The records as a table.

        Returns
        -------
        pandas.DataFrame
            A row for each record, with its `time` and `value`, and its `label` if it has one.

        Examples
        --------
        >>> rl.upper_records([26, 14, 27]).to_frame()
           time  value
        0     1   26.0
        1     3   27.0
        """
        import pandas as pd  # `import recordlib` must not load it

        labels = {} if self.labels is None else {"label": self.labels}
        return pd.DataFrame({"time": self.times, "value": self.values, **labels})

    def _summary(self) -> tuple[str, dict[str, str]]:
        known = {"values": self.values, "times": self.times, "labels": self.labels}
        return f"{len(self)} {self.kind} records", {name: listed(row) for name, row in known.items() if row is not None}


def from_series(*data: object) -> bool:
    """Whether any of `data` are the records of a series, whose length was fixed and not their number."""
    return any(isinstance(each, Records) and each.series is not None for each in data)


def on_condition(method: str, *data: object) -> str:
    """The words for a method that uses record values alone, with its condition if `data` may not meet it."""
    if not from_series(*data):
        return method
    if method.startswith("exact"):
        return method.replace("exact", f"exact {_CONDITION}", 1)
    return f"{method}; valid {_CONDITION}"


def as_series(series: ArrayLike) -> tuple[Array, Index | None]:
    """A raw series, or a batch of them, oldest first, in which NaN marks a missing observation; and any labels."""
    ordered = in_time_order(series, "series")
    x = with_gaps(ordered, "series")
    report_gaps(x)
    return x, labels_of(ordered) if x.ndim == 1 else None


def is_record(x: Array) -> Mask:
    """True where a value beats every earlier one along the last axis. A tie is no record."""
    best = np.maximum.accumulate(np.where(np.isnan(x), -np.inf, x), axis=-1)
    return np.concatenate([best[..., :1] > -np.inf, best[..., 1:] > best[..., :-1]], axis=-1)


def _find(series: ArrayLike, kind: str) -> Records:
    x, labels = as_series(series)
    if x.ndim > 1:
        raise ValueError(
            "series must be one-dimensional, as each series has its own number of records. Pass one row or column."
        )
    at = np.flatnonzero(is_record(x if kind == "upper" else -x))
    return Records(x[at], at + 1, kind, None if labels is None else labels[at], x)


def upper_records(series: ArrayLike) -> Records:
    """Find the values that exceed all earlier ones.

    Parameters
    ----------
    series : array_like
        Every observation, oldest first; or a pandas Series indexed by years or dates, in any order. NaN is a
        gap: it is reported, and keeps its position.

    Returns
    -------
    Records
        With `values` and `times`, and with `labels` if `series` is a pandas Series indexed by years or dates.

    Notes
    -----
    The calls use the times of these records and the length of the series, as for `timed_records`, wherever
    they can. For the papers' setting, which is the values alone, pass `.values`.

    The first observation is always a record, and a tie is none. Any index gives labels unless it
    only numbers the rows, that is, unless it has no name and holds whole numbers outside 500 to 3000.

    Examples
    --------
    >>> rl.upper_records(rl.datasets.sulfur_dioxide)
    4 upper records
      values: 26, 27, 40, 41
      times: 1, 3, 12, 16
    >>> import pandas as pd
    >>> by_year = pd.Series(rl.datasets.sulfur_dioxide.values, index=range(1956, 1975))
    >>> rl.upper_records(by_year).labels.tolist()
    [1956, 1958, 1967, 1971]
    """
    return _find(series, "upper")


def lower_records(series: ArrayLike) -> Records:
    """Find the values that fall below all earlier ones.

    Parameters
    ----------
    series : array_like
        As for `upper_records`.

    Returns
    -------
    Records
        Of the kind "lower".

    Notes
    -----
    `fit`, the intervals for a parameter, a quantile or a tail chance, and `predict_record` take these.
    The papers' own methods, such as `joint_region`, are for upper records and refuse them; give
    those `1 / records.values` if the reciprocal follows the model, or use a `ReversedHazardLaw`.

    Examples
    --------
    >>> rl.lower_records(rl.datasets.sulfur_dioxide)
    4 lower records
      values: 26, 14, 11, 10
      times: 1, 2, 7, 8
    """
    return _find(series, "lower")


def as_records(
    records: ArrayLike, name: str = "records", *, signed: bool = False, until: ArrayLike | None = None
) -> Array:
    """Upper records along the last axis, checked.

    A stop time `until` is appended: given the number of failures before it, the failures
    stand to the stop time exactly as earlier records stand to the last one.
    """
    if isinstance(records, Observed):
        raise ValueError(
            f"{name} must be upper record values alone here, but got a {type(records).__name__}. Pass the values "
            "themselves: .values of TimedRecords, .times of one system's Failures, or upper_records of a series."
        )
    if isinstance(records, Records) and records.kind == "lower":
        raise ValueError(
            f"{name} are lower records, and these methods are for upper ones. Use a ReversedHazardLaw, or "
            "pass 1 / values, which are upper records, if the reciprocal follows the model."
        )
    records, until = by_label(records=in_time_order(records, name), until=until)
    x = np.atleast_1d(floats(records, name, missing=True))
    if np.isnan(x).any():
        raise ValueError(
            f"{name} must not be NaN, but a value is missing at {where(np.isnan(x))}. Remove or replace it. "
            + _IF_A_SERIES
        )
    x = (finite if signed else positive)(x, name)
    if x.shape[-1] < (2 if until is None else 1):
        raise ValueError(
            f"{name} must hold at least two records along the last axis, but got {x.shape[-1]}: "
            "a single record says nothing about the shape."
            + (" If these are one sequence in a column, flatten it with .ravel()." if x.size > 1 else "")
        )
    if x.size == 0:
        raise ValueError(f"{name} is an empty batch. Give at least one sample.")
    rising = (x[..., 1:] > x[..., :-1]).all()
    if not rising and (falls := np.diff(x, prepend=x[..., :1]) < 0).any():
        raise ValueError(
            f"{name} must increase, but the value at {where(falls)} is below the one before it. "
            f"{_IF_A_SERIES} If these are times between failures, pass their running sum."
        )
    if until is not None:
        stop = positive(until, "until")
        batch = alongside(x[..., 0], stop, "until")
        if (early := stop < x[..., -1]).any():
            raise ValueError(f"until is earlier than the last failure{member(early)}. Give the time when it stopped.")
        stops = np.broadcast_to(stop, batch)[..., None]
        x = np.concatenate([np.broadcast_to(x, (*batch, x.shape[-1])), stops], axis=-1)
    if (alike := x[..., 0] == x[..., -1]).any():
        raise ValueError(
            f"{name} are all equal{member(alike)}, so the likelihood has no maximum and the pivot equations have "
            "no root. At least two distinct values are needed."
        )
    if not rising:
        report_ties(x, name)
    return x


def as_lower_records(records: ArrayLike) -> Array:
    """Lower records of any sign along the last axis, checked."""
    x = np.atleast_1d(finite(in_time_order(records, "records"), "records"))
    if (rises := np.diff(x, prepend=x[..., :1]) > 0).any():
        raise ValueError(
            f"Lower records must decrease, but the value at {where(rises)} is above the one before it. "
            "If this is a raw series, pass lower_records(series)."
        )
    return -as_records(-x, signed=True)


def log_ratio(high: Array, low: Array) -> Array:
    """log(high / low), to full precision when the two are close and when they are far apart."""
    with np.errstate(over="ignore"):
        result = np.log1p((high - low) / low)
    return result if np.isfinite(result).all() else np.where(np.isinf(result), np.log(high) - np.log(low), result)


def log_spans(x: Array) -> Array:
    """log(last / earlier) for each earlier record, along the FIRST axis, where sums are fast."""
    return log_ratio(x[..., -1], np.ascontiguousarray(np.moveaxis(x[..., :-1], -1, 0)))
