"""Records together with the times at which they were set."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._checks import choice, member, where
from .._types import Array, Integers, Mask
from .frames import by_label, in_time_order
from .observed import Observed, counted, listed, report_ties, whole_numbers, with_gaps
from .records import KINDS, Records, as_series, is_record

if TYPE_CHECKING:
    from pandas import DataFrame, Index


class TimedRecords(Observed):
    """The records of a series of fixed length, with the positions at which they were set.

    The positions say how many observations failed to beat each record, which narrows an interval
    far more than the values alone can. `timed_records` builds this from a series.

    Parameters
    ----------
    values : array_like
        The record values, along the last axis; leading axes are a batch. A member of a batch with
        fewer records than the rest ends in NaNs.
    times : array_like of int
        The position of each record among the observations, so the first is 1. Years with no
        observation are not counted. Under a NaN of `values` the time is ignored.
    length : int or array_like of int
        The number of observations in the whole series.
    kind : {"upper", "lower"}
        Whether each record is above or below all earlier values.
    labels : pandas.Index, optional
        The year or date of each record, for display.

    Attributes
    ----------
    values, times, length, kind, labels
        As given; `labels` is None where there are none.
    count : int or ndarray
        The number of records.
    series : ndarray or None
        The series, if `timed_records` found them in one. It shows how the values were rounded.

    Examples
    --------
    >>> rl.TimedRecords([26, 27, 40, 41], times=[1, 3, 12, 16], length=19)
    4 upper records in 19 observations
      values: 26, 27, 40, 41
      times: 1, 3, 12, 16
    """

    def __init__(
        self,
        values: ArrayLike,
        times: ArrayLike,
        length: ArrayLike,
        kind: str = "upper",
        *,
        labels: Index | None = None,
    ):
        self.kind = choice(kind, "kind", KINDS)
        self.series: Array | None = None
        values, times = by_label(values=in_time_order(values, "values"), times=times)
        self.values: Array = with_gaps(values, "values")
        present = ~np.isnan(self.values)
        _check_values(self.values, present, self.kind)
        self.times: Integers = _checked_times(times, present)
        total = _checked_length(length, self.times)
        self.length: int | Integers = int(total) if present.ndim == 1 else total
        self.count: int | Integers = int(present.sum()) if present.ndim == 1 else present.sum(axis=-1)
        self.labels = labels
        if labels is not None and np.shape(labels) != self.values.shape:
            raise ValueError(f"labels must name each record, but there are {np.size(labels)} for {self.values.size}.")

    def __len__(self) -> int:
        return len(self.values)

    @property
    def failed_attempts(self) -> Integers:
        """For each record, the number of later observations that fell short of it while it stood.

        Examples
        --------
        >>> rl.timed_records([26, 14, 27, 15, 16]).failed_attempts.tolist()
        [1, 2]
        """
        after_the_end = np.asarray(self.length)[..., None] + 1
        starts = np.where(np.isnan(self.values), after_the_end, self.times)
        return np.maximum(np.diff(starts, append=after_the_end) - 1, 0)

    @property
    def description(self) -> str:
        """What was observed, in a few words.

        Examples
        --------
        >>> rl.timed_records([26, 14, 27]).description
        '2 upper records in 3 observations'
        """
        return f"{counted(self.count, f'{self.kind} record')} in {counted(self.length, 'observation')}"

    def to_frame(self) -> DataFrame:
        """The records of one series as a table.

        Returns
        -------
        pandas.DataFrame
            A row for each record, with its `time` and `value`, and its `label` if it has one.

        Examples
        --------
        >>> rl.timed_records([26, 14, 27]).to_frame()
           time  value
        0     1   26.0
        1     3   27.0
        """
        if self.values.ndim > 1:
            raise ValueError("A batch has no single table of records. Use .values and .times.")
        return Records(self.values, self.times, self.kind, self.labels).to_frame()

    def _summary(self) -> tuple[str, dict[str, str]]:
        rows = {"values": listed(self.values), "times": listed(self.times)}
        return self.description, rows if self.labels is None else rows | {"labels": listed(self.labels)}


def _check_values(values: Array, present: Mask, kind: str) -> None:
    if not (present[..., :-1] >= present[..., 1:]).all() or (values.ndim == 1 and not present.all()):
        raise ValueError(
            f"values must not be NaN, but a record is missing at {where(~present)}. "
            "If this is a raw series, pass it to timed_records."
        )
    steps = np.diff(values if kind == "upper" else -values, prepend=-np.inf)
    if (steps < 0).any():
        direction, other = ("increase", "lower") if kind == "upper" else ("decrease", "upper")
        raise ValueError(
            f"values of {kind} records must {direction}, but the one at {where(steps < 0)} does not. "
            f"If these are {other} records, pass kind={other!r}; if this is a raw series, pass it to timed_records."
        )
    report_ties(values, "values")


def _checked_times(times: ArrayLike, present: Mask) -> Integers:
    """The times in the shape of the values, with 0 where a batch has no record."""
    given = whole_numbers(times, "times")
    if given.shape not in (present.shape, present.shape[-1:]):
        raise ValueError(f"times needs one position for each value, but has shape {given.shape} for {present.shape}.")
    at = np.where(present, given, 0)
    if (late := at[..., 0] != 1).any():
        raise ValueError(
            f"times must start at 1{member(late)}, since the first observation is always a record. "
            "If these are years, subtract the year before the series began, and any years not observed."
        )
    if (stalls := present & (np.diff(at, prepend=0) <= 0)).any():
        raise ValueError(f"times must increase, but the one at {where(stalls)} does not. Give the oldest record first.")
    return at


def _checked_length(length: ArrayLike, times: Integers) -> Integers:
    total, last = whole_numbers(length, "length"), times.max(axis=-1)
    if total.shape not in ((), last.shape):
        raise ValueError(f"length must be one number for each series, but has shape {total.shape} for {last.shape}.")
    if (short := total < last).any():
        raise ValueError(
            f"length is less than the time of the last record{member(short)}. "
            "Give the number of observations in the whole series."
        )
    return np.broadcast_to(total, last.shape).copy()


def timed_records(series: ArrayLike, kind: str = "upper") -> TimedRecords:
    """Find the records of a series, and keep their times and the length of the series.

    Parameters
    ----------
    series : array_like
        The observations, oldest first, along the last axis; leading axes are a batch. A pandas Series
        indexed by years or dates may be in any order. A tie is no record. A missing value (NaN) is no
        trial: it counts neither in the times nor in the length.
    kind : {"upper", "lower"}
        Whether higher or lower values set records.

    Returns
    -------
    TimedRecords
        With `.labels` if `series` is a pandas Series indexed by years or dates. In a batch, members
        with fewer records than the rest end in NaN values and times of 0.

    Examples
    --------
    >>> rl.timed_records(rl.datasets.rainfall, kind="lower")
    3 lower records in 50 observations
      values: 8.18, 4.85, 2.48
      times: 1, 2, 29

    A series that opens with its maximum has one record, too few for any interval. Leave such series
    out of a simulation; the rest still cover exactly, since coverage holds for each count.

    >>> series = np.random.default_rng(1).gumbel(size=(100, 20))
    >>> usable = rl.timed_records(series[rl.timed_records(series).count > 1])
    >>> int(usable.count.min())
    2
    """
    x, labels = as_series(series)
    record = is_record(x if choice(kind, "kind", KINDS) == "upper" else -x)
    trials = np.cumsum(~np.isnan(x), axis=-1)
    # A stable sort brings the places of each series' records to the front, in order.
    places = np.argsort(~record, axis=-1, kind="stable")[..., : record.sum(axis=-1).max()]
    values = np.take_along_axis(np.where(record, x, np.nan), places, axis=-1)
    times = np.take_along_axis(trials, places, axis=-1)
    found = TimedRecords(values, times, trials[..., -1], kind, labels=None if labels is None else labels[places])
    found.series = x
    return found


def with_times(records: Records) -> Records | TimedRecords:
    """The `TimedRecords` of a series, in place of all its records. Any others stay as they are."""
    if records.series is None:
        return records
    timed = timed_records(records.series[~np.isnan(records.series)], records.kind)
    return timed if np.array_equal(timed.values, records.values) else records
