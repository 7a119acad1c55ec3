"""What the kinds of data that hold more than record values have in common."""

import numpy as np
from numpy.typing import ArrayLike

from .._checks import finite, floats, member, where
from .._remarks import warn
from .._results import Result
from .._types import Array, Integers
from .frames import one_column

_LISTED = 30  # values shown before the list is cut short


class Observed(Result):
    """Data whose values mean nothing without the rest, so that they must never pass for a list of records."""


def listed(items: ArrayLike) -> str:
    """The first few of `items`, for a summary."""
    row = np.asarray(items, dtype=object)
    if row.ndim > 1:
        return f"<batch of shape {row.shape}>"
    shown = [f"{x:.10g}" if isinstance(x, float) else str(x).removesuffix(" 00:00:00") for x in row[:_LISTED]]
    return ", ".join(shown) + (", ..." if len(row) > _LISTED else "") if shown else "none"


def counted(count: ArrayLike, noun: str) -> str:
    """'1 failure', '4 failures', or '2 to 7 failures' for a batch whose members differ."""
    fewest, most = int(np.min(count)), int(np.max(count))
    number = f"{most:,}" if fewest == most else f"{fewest:,} to {most:,}"
    return f"{number} {noun}" + ("" if most == 1 else "s")


def whole_numbers(values: ArrayLike, name: str) -> Integers:
    """`values` as integers, which they must equal."""
    array = finite(values, name)
    bad = (array != np.round(array)) | (np.abs(array) > 2**53)
    if bad.any():
        raise ValueError(f"{name} counts observations, so it takes whole numbers, but got {array[bad].flat[0]:g}.")
    return array.astype(np.int64)


def one_for_each(values: ArrayLike, name: str, rows: int | None = None, *, missing: bool = False) -> Array:
    """A copy of a column that has a number for each of the `rows`, or that sets how many there are."""
    column = np.array(floats(one_column(values), name, missing=missing))
    if column.ndim != 1 or not column.size or rows not in (None, column.size):
        wanted = "each row" if rows is None else f"each of the {rows:,} rows"
        raise ValueError(f"{name} must be one list with a number for {wanted}, but has the shape {column.shape}.")
    return column


def with_gaps(values: ArrayLike, name: str) -> Array:
    """A copy of some observations, or of a batch of them, in which NaN marks one that is missing."""
    x = np.array(floats(one_column(values), name, missing=True))
    missing = np.isnan(x)
    if (empty := np.array(x.ndim == 0 or x.size == 0 or missing.all(axis=-1))).any():
        raise ValueError(f"{name} must hold at least one observed value{member(empty)}, as in [26, 14, 27].")
    finite(np.where(missing, 0, x), name)
    return x


def report_gaps(x: Array) -> None:
    """Warn that the missing values in `x` count for nothing."""
    if (missing := np.isnan(x)).any():
        warn(f"{missing.sum()} missing value(s), the first at {where(missing)}, were left out. They are no trials.")


def report_ties(ordered: Array, name: str) -> None:
    """Warn of equal neighbours along the last axis, among records or failures, which cannot truly tie."""
    if (ordered[..., 1:] == ordered[..., :-1]).any():
        warn(f"{name} contain ties. They are taken to come from rounding, and each counts on its own.")
