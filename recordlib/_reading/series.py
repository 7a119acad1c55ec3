"""`read_series` and `read_dated`: one column of a file, alone or with its times."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeAlias

import pandas as pd

from .._checks import whole
from .._remarks import collected_remarks, warn
from .._types import Array
from .cells import UNIT, folded
from .dates import MONTHS
from .questions import Choices, Question, listed, one_of, quoted
from .source import File, read_bytes
from .table import Table, load_table, with_table_options
from .times import (
    in_time_order,
    looks_like_years,
    names_in,
    note_absent_years,
    note_part_rows,
    place_columns,
    row_times,
)

Name: TypeAlias = str | int
Station: TypeAlias = Name | Sequence[Name] | Mapping[Name, Name | Sequence[Name]]
# A heading never gives a column a role. It can only raise a question.
_HEADED_AS_PLACE = re.compile(r"(?i)station|site(?![a-z])")
_HEADED_AS_LABEL = re.compile(r"(?i)id|.*[ _](id|nr|no\.?|number)")


def find(table: Table, given: Name, option: str) -> str:
    """The column that the user gave as `option`, by its name in any case or by its position."""
    names = [*table.kinds]
    if not isinstance(given, str):
        return names[whole(given, f"{option}, as a position,", 1, len(names)) - 1]
    found = [name for name in names if name == given] or [name for name in names if folded(name) == folded(given)]
    found += [name for k, name in enumerate(names, 1) if found and name == f"{found[0]} ({k})"]
    if len(found) > 1:
        raise Question(f"Several columns are called {given!r}.", one_of(option, [names.index(x) + 1 for x in found]))
    if not found:
        raise Question(f"There is no column {given!r} in the table that was read.", one_of(option, names))
    return found[0]


def the_only(table: Table, names: list[str], what: str) -> str:
    if len(names) != 1 or _HEADED_AS_LABEL.fullmatch(names[0]):
        offered = one_of("column", names or table.columns_of("number", "duration"))
        raise Question(f"It is not plain which column holds the {what}, if any does.", offered)
    return names[0]


def _measured(table: Table, time: list[str]) -> list[str]:
    """The columns of numbers, besides the times. Those that count the rows or never change are a last resort."""
    names = [name for name in table.columns_of("number", "duration") if name not in time]
    steps = {name: table.frame[name].diff()[1:].unique().tolist() for name in names if table.frame[name].dtype == int}
    return [name for name in names if steps.get(name) not in ([0], [1])] or names


def noted(table: Table, name: str, *kinds: str) -> pd.Series:
    """A column of one of these kinds, once all that was noted of it is remarked."""
    if name not in table.columns_of(*kinds):
        raise ValueError(f"The column {name!r} holds no {kinds[0]}s. Choose another. For a log, use read_failures.")
    warn(*table.notes, *(f"In {name!r}: {note}" for note in table.column_notes[name]))
    return table.column(name)


def _is_part_of_date(column: pd.Series, least: int, most: int) -> bool:
    """Whether the column takes every value from 1 up to a number from `least` to `most`, or else names months."""
    found = {MONTHS.get(str(each).lower(), each) for each in column.dropna().unique()}
    return least <= len(found) <= most and found == {*range(1, len(found) + 1)}


def _time_columns(table: Table, besides: str | None) -> list[list[str]]:
    """Each way to tell the time: dates with any time of day beside them, or years with any months and days."""
    frame, ways, names = table.frame, [], [name for name in table.kinds if name != besides]
    dates = [frame[name].dt.year for name in names if frame[name].dtype.kind == "M"]
    for k, name in enumerate(names):
        after, is_filled = names[k + 1 : k + 3], not k or 2 * frame[name].count() > len(frame)
        if is_filled and table.kinds[name] != "duration" and looks_like_years(frame[name]):
            has_months = after and frame[name].ffill().duplicated().any() and _is_part_of_date(frame[after[0]], 12, 12)
            parts = after[: 1 + _is_part_of_date(frame[after[-1]], 28, 31)] if has_months else []
            ways += [] if any(abs(frame[name] - years).max() <= 1 for years in dates) else [[name, *parts]]
        elif is_filled and table.kinds[name] == "date":
            ways.append([name, *filter(table.is_time_of_day, after[:1])])
    return ways


def times_in(table: Table, names: list[str]) -> pd.Series:
    others = {name: table.written[name] if table.is_time_of_day(name) else table.column(name) for name in names[1:]}
    return row_times(pd.DataFrame({names[0]: noted(table, names[0], "date", "number")} | others))


def rows_named(table: Table, given: Station, option: str) -> pd.Series:
    """Which rows bear a name, or one of several. A dict also says in which column."""
    columns = sorted(table.kinds, key=lambda name: (table.kinds[name] != "text", table.frame[name].nunique()))[:20]
    if isinstance(given, Mapping) and len(given) == 1:
        columns, given = [find(table, next(iter(given)), option)], next(iter(given.values()))
    wanted = {folded(name).lstrip("0") for name in listed(given)}  # 03335500 may be asked for as a number
    for names in (names_in(table.written[column]) for column in columns):
        keys = {name: folded(name).lstrip("0") for name in names.unique()}
        if wanted and wanted <= {*keys.values()}:
            return names.map(keys).isin(wanted)
    offered = one_of(option, names_in(table.written[columns[0]]).unique()[:20])
    raise Question(f"There is no {option} {given!r} in the file.", offered)


def _one_place(table: Table, name: str, time: list[str], times: pd.Series | None, station: Station | None) -> pd.Series:
    """The values. Several places are a question until `station` picks among them, and so are several units."""
    values = noted(table, name, "number", "duration")
    values = values if station is None else values[rows_named(table, station, "station")]
    others = table.frame.drop(columns=[name, *time]).iloc[:, :20].loc[values.index]
    codes = {each: cells.dropna().unique() for each, cells in others.items() if cells[:1000].nunique() < 500}
    groups = [x for x in codes if len(codes[x]) > 1 or (codes[x].dtype == float and station is None)]  # 1.1, or 1.10
    places = units = [each for each in groups if {bool(UNIT.fullmatch(str(x))) for x in codes[each]} == {True}]
    if station is None and groups and not units:
        places = [each for each in groups if _HEADED_AS_PLACE.match(each) and len(codes[each]) > 1]
        is_one_series = times is None or (times.is_monotonic_increasing and times.is_unique)
        places += [] if is_one_series else place_columns(table.written[groups], times)
    for place in places[:1]:
        names = names_in(table.written[place])[values.index].unique().tolist()
        choices: Choices = {f"Only {each}": {"station": {place: each}} for each in names[:10]}
        choices |= {} if units else {"All together": {"station": {place: names}}}
        raise Question(f"The column {place!r} tells apart several places, units or periods ({quoted(names)}).", choices)
    # A few codes that repeat or, where there are no times, whole numbers that do not just rise.
    left = [each for each in groups if 1 < len(codes[each]) < min(7, len(values))]
    left += [each for each in groups if not time and others[each].dtype.kind == "i" and others[each].diff().min() < 0]
    warn(*[f"Columns that may give each row a state or a count were left behind: {quoted([*{*left}])}."] * bool(left))
    note_part_rows(others[values.notna()])
    return values


@with_table_options
def read_series(path: File, column: Name | None = None, *, station: Station | None = None, **options: Any) -> Array:
    """Read one column of a text file or a workbook, in the order of the file.

    Cells that are missing, flagged or skipped are reported in one `DataWarning`. So are rows that a
    time column shows to be out of order, and a column of states or counts that is left behind. Rows
    from several stations are refused. The rules and the limits of size are in docs/files.md.

    Parameters
    ----------
    path : path or open file
        A CSV, TSV or space-aligned text file, or an .xlsx, .xls or .ods workbook.
    column : str or int, optional
        A name, in any case, or a position from 1. Needed if several columns hold numbers.
    station : str, list of str, or dict, optional
        Keep only the rows of this station, or of these. ``{"site": "A"}`` also names its column.
    sheet, decimal, delimiter, encoding, missing : optional
        How the file is written, as in `read_table`.
    dayfirst, hours_first, marked, header, skip, keep, last_year : optional
        What settles a file with two readings, as in `read_table`.

    Returns
    -------
    ndarray
        The values, with NaN where one is missing. Durations such as ``1:52.4`` are in seconds, or
        in hours if any reaches a day; the warning names the unit.

    See Also
    --------
    read_dated : The same values with their times, oldest first.
    read_table : Every column, as a DataFrame.

    Examples
    --------
    >>> from io import StringIO
    >>> rl.read_series(StringIO("Year;Flow\\n1990;1.250,5\\n1991;980,25"), "flow").tolist()
    [1250.5, 980.25]
    """
    table = load_table(read_bytes(path), column=column, **options)
    likely = table.columns_of("number", "duration")
    # Years are never taken for the values. Beside race times, they leave no doubt which column is meant.
    if column is None and len(table.kinds) > 1 and (len(likely) == 1 or "duration" in table.kinds.values()):
        likely = _measured(table, [name for way in _time_columns(table, None) for name in way])
    name = the_only(table, likely, "values") if column is None else find(table, column, "column")
    time, times = next(iter(_time_columns(table, name)), []), None
    with collected_remarks(), suppress(ValueError):  # the values do not depend on the times
        times = times_in(table, time) if time else None
    with collected_remarks() as remarks:
        values = _one_place(table, name, time, times, station)
        if times is not None and not times[values.index].dropna().is_monotonic_increasing:
            warn(f"The rows are not oldest first by {time[0]!r}. Records depend on the order: read_dated sorts them.")
    warn(*remarks)
    return values.to_numpy(dtype=float, copy=True)


@with_table_options
def read_dated(
    path: File,
    column: Name | None = None,
    time: Name | Sequence[Name] | None = None,
    *,
    dayfirst: bool | None = None,
    station: Station | None = None,
    **options: Any,
) -> pd.Series:
    """Read one column of a text file or a workbook with its years or dates, oldest first.

    One `DataWarning` reports rows that were sorted, absent years, repeated times, and cells that are
    missing, flagged or skipped. Rows from several stations are refused until `station` picks one.

    Parameters
    ----------
    path : path or open file
        A CSV, TSV or space-aligned text file, or an .xlsx, .xls or .ods workbook.
    column : str or int, optional
        A name or a position from 1. Needed if several columns hold numbers, besides the times.
    time : str or int, or a list of them, optional
        The column of years or dates, if there is not just one. A list gives the year, month and
        day, or a date and the time of day.
    dayfirst : bool, optional
        Whether ``01/02/2021`` is 1 February. Needed only if no date in the column settles it.
    station : optional
        As in `read_series`.
    sheet, decimal, delimiter, encoding, missing : optional
        How the file is written, as in `read_table`.
    hours_first, marked, header, skip, keep, last_year : optional
        What settles a file with two readings, as in `read_table`.

    Returns
    -------
    pandas.Series
        The values, NaN where one is missing, indexed by whole years or by dates. A year with no row
        in the file has none here. ``.attrs["unit"]`` is the unit, if the cells showed one.

    See Also
    --------
    annual_maxima : One value a year from daily readings.

    Examples
    --------
    >>> from io import StringIO
    >>> peaks = rl.read_dated(StringIO("year,peak\\n1990,20\\n1991,31\\n1992,25"))
    >>> peaks.to_dict()
    {1990: 20.0, 1991: 31.0, 1992: 25.0}
    >>> rl.upper_records(peaks).labels.tolist()
    [1990, 1991]
    """
    table = load_table(read_bytes(path), column=column, dayfirst=dayfirst, **options)
    name = None if column is None else find(table, column, "column")
    ways = [[find(table, each, "time") for each in listed(time)]] if time else _time_columns(table, name)
    if len(ways) != 1:
        offered = [way if way[1:] else way[0] for way in ways] or [x for x in table.columns_of("number") if x != name]
        raise Question("It is not plain which column holds the years or dates, if any does.", one_of("time", offered))
    name = name or the_only(table, _measured(table, ways[0]), "values")
    with collected_remarks() as remarks:
        times = times_in(table, ways[0])
        values = _one_place(table, name, ways[0], times, station)
        if (dated := in_time_order(values, times[values.index])).index.name == "year":
            note_absent_years(dated.index)
    warn(*remarks)
    dated.attrs = {"unit": table.frame.attrs["units"].get(name, "")}
    return dated
