"""From a table to a series: the time of each row, the order of time, and rows that belong to several places."""

from typing import Any

import numpy as np
import pandas as pd

from .._remarks import warn
from .cells import folded, kind_of, value_of
from .dates import MONTHS, as_dates, from_digits, is_date, unaccented
from .questions import note_at, quoted


def looks_like_years(column: pd.Series) -> bool:
    """Whether the numbers all lie from 1500 to 2200, and are whole or else in order."""
    is_in_range = column.dtype.kind in "if" and 1500 <= column.min() <= column.max() <= 2200
    return is_in_range and (not (column % 1).any() or _is_in_order(column))


def _is_in_order(times: pd.Series) -> bool:
    return bool(times.dropna().is_monotonic_increasing or times.dropna().is_monotonic_decreasing)


def as_time(given: Any, dayfirst: bool | None = None) -> pd.Timestamp | float:
    """A date or a number that the user gave, perhaps as text."""
    if not isinstance(given, str):
        return float(given) if isinstance(given, int | float | np.number) else pd.Timestamp(given).tz_localize(None)
    if is_date(text := given.strip()) and not np.isnat(date := as_dates([text], dayfirst)[0]):
        return pd.Timestamp(date)
    readings = {value for mark in (".," if "," in text else ".") if (value := value_of(text, mark)) is not None}
    if len(readings) != 1:
        raise ValueError(f"{given!r} is not plainly a date or a number. Write it like 2021-01-31 or 1250.5.")
    return readings.pop()


def _month_starts(year: np.ndarray, month: np.ndarray | int) -> np.ndarray:
    return (12 * (year - 1970) + month - 1).astype("datetime64[M]").astype("datetime64[s]")


def _seconds(amount: Any) -> np.ndarray:
    return np.array(amount, dtype=float).round().astype("timedelta64[s]")


def from_decimal_years(years: np.ndarray) -> np.ndarray:
    """2011.5 is half way through 2011."""
    start, end = _month_starts(np.floor(years), 1), _month_starts(np.floor(years), 13)
    return start + _seconds(years % 1 * (end - start).astype(float))


def _years_or_dates(column: pd.Series) -> pd.Series:
    """Large numbers are a spreadsheet's days, or dates like 202101."""
    is_numeric = column.dtype.kind in "if" and column.min() >= 0
    if column.dtype.kind == "M" or (is_numeric and column.max() < 10_000):
        return column
    if is_numeric and column.max() < 100_000 and column.median() > 2200:
        return pd.Series(np.datetime64("1899-12-30") + _seconds(86_400 * column), column.index, name=column.name)
    if is_numeric and (dates := from_digits(column.to_numpy(float), len(f"{column.max():.0f}"))) is not None:
        return pd.Series(dates, column.index, name=column.name)
    raise ValueError(f"The column {column.name!r} does not hold only years or dates. Correct it, or choose another.")


def _from_calendar(years: pd.Series, months: pd.Series, days: pd.Series | int = 1) -> np.ndarray:
    """`months` may go by name, or be days of the year. A day that does not exist is NaT."""
    year = years.ffill().to_numpy(dtype=float)  # a year may be written only where it changes
    numbers = {each: MONTHS.get(unaccented(each).rstrip("."), 0) for each in months.unique() if isinstance(each, str)}
    month, day = (months.map(numbers) if numbers else months).to_numpy(float), pd.to_numeric(days, "coerce")
    if np.fmax.reduce(month) > 53 and isinstance(days, int):
        return _month_starts(year, 1) + _seconds(86_400 * (month - 1))
    if ((month < 1) | (month > 12) | (np.diff(month, prepend=0) == -11) & (np.diff(year, prepend=0) == 0)).any():
        raise ValueError(f"{years.name!r} and {months.name!r} are no calendar years and months. Choose other columns.")
    dates = _month_starts(year, month) + _seconds(86_400 * (day - 1))
    return np.where((day >= 1) & (dates < _month_starts(year, month + 1)), dates, np.datetime64("NaT"))


def row_times(columns: pd.DataFrame) -> pd.Series:
    """The year or the date of each row: from one column, a date and a time of day, or the year, month, day, ..."""
    first, *others = (column for _, column in columns.items())
    times = _years_or_dates(first)
    if others and times.dtype.kind != "M":
        times, others = pd.Series(_from_calendar(times, *others[:2]), times.index, name=times.name), others[2:]
    if others and others[0].dtype.kind not in "if":
        clocks = as_dates([f"1970-01-01 {'0:00' if kind_of(str(x)) == 'gap' else x}" for x in others[0].fillna("")])
        return times + (clocks - np.datetime64(0, "s"))
    for seconds, part in zip((3600, 60, 1), others, strict=False):
        times = times + _seconds(seconds * part.fillna(0))
    return times


def in_time_order(values: pd.Series, times: pd.Series) -> pd.Series:
    """The values oldest first, indexed by whole years or by dates. It remarks on all that it left out or moved."""
    warn(*note_at("Rows with no time, or with a day that does not exist, left out", times.index[times.isna()]))
    if (times := times.dropna()).empty:
        raise ValueError(f"The column {times.name!r} holds no years or dates. Choose another.")
    if not times.is_monotonic_increasing:
        warn(f"The rows {'ran newest first' if _is_in_order(times) else 'were out of order'}, and were sorted.")
        times = times[::-1] if _is_in_order(times) else times.sort_values(kind="stable")
    moments = times.to_numpy()
    warn(*note_at("Repeated times, all kept", times.index[1:][moments[1:] == moments[:-1]]))
    if times.dtype.kind != "M" and not (moments % 1).any():
        index = pd.Index(moments.astype(np.int64), name="year")
    else:
        index = pd.DatetimeIndex(moments if times.dtype.kind == "M" else from_decimal_years(moments), name="date")
    return pd.Series(values.loc[times.index].to_numpy(dtype=float), index, name=values.name)


def note_absent_years(years: pd.Series | pd.Index) -> None:
    if absent := np.setdiff1d(np.arange(int(years.min()), int(years.max())), years).tolist():
        warn(f"Years with no row: {len(absent)} ({quoted(absent)}).")


def note_part_rows(beside: pd.DataFrame, *, if_any: bool = False) -> None:
    """A total or an extreme of the columns `beside` it is too mild in a row where most of those are empty, or any."""
    parts = beside.loc[:, beside.count() > 0.7 * len(beside)].select_dtypes("float")
    is_partial = parts.isna().sum(axis=1) > (0 if if_any else max(1, parts.shape[1] / 2))
    warn(*note_at("Rows that lack other cells, and may cover only part of their period", parts.index[is_partial]))


def names_in(written: pd.Series) -> pd.Series:
    """The name of each row, as first spelled. An empty cell or a ditto mark takes the name above it."""
    spellings = {folded(name): name for name in written.unique()[::-1] if name not in ("", '"', "''", "ditto")}
    names = written.map({name: spellings.get(folded(name)) for name in written.unique()})
    return names.astype("string").ffill().fillna("").astype(object)


def place_columns(written: pd.DataFrame, times: pd.Series) -> list[str]:
    """The columns under whose names the times do not repeat, or stay in order, though as a whole they do not."""
    found, times = [], times.dropna()
    repeats = times.duplicated().sum()
    for column, cells in written.items() if repeats or not _is_in_order(times) else ():
        names = names_in(cells)[times.index]
        if 2 <= names.nunique() <= max(2, len(names) / 2):
            is_stacked = (names != names.shift()).sum() == names.nunique() and not _is_in_order(times)
            explains_repeats = pd.concat([names, times], axis=1).duplicated().sum() < repeats / 10
            found += [column] * bool(explains_repeats or (is_stacked and times.groupby(names).agg(_is_in_order).all()))
    return found
