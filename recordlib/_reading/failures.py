"""`read_failures`: the log of a repaired system or a fleet, in ages or in dates."""

from __future__ import annotations

import datetime
import re
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from .._data.failures import Failures
from .._remarks import collected_remarks, warn
from .cells import folded
from .dates import is_date
from .logs import failure_log
from .questions import Choices, Question, listed, quoted
from .series import Name, find, noted, rows_named, the_only, times_in
from .source import File, read_bytes
from .table import Table, load_table, with_table_options
from .times import names_in

_Moment: TypeAlias = float | str | datetime.date | np.datetime64
Limit: TypeAlias = _Moment | Mapping[Any, _Moment]  # where observation starts or stops: for all, or for each system

_START = re.compile(r"start(ed)?( of \w+)?|installed|commissioned|in service")
_END = re.compile(r"(test )?end(ed)?( of \w+)?|(right )?censored|suspen(ded|sion)|still running|\+")
# A heading never gives a column a role. One of these raises a question, and the other spares one.
_HEADED_AS_WAITS = re.compile(r"(?i)between|since.(last|prev)|tbf|wait|inter.?(val|arrival|failure)|gap")
_HEADED_AS_DESCRIPTION = re.compile(r"(?i)(part|component|mode|cause|description|note|remark|comment)s?")


def _code(cell: object) -> str:
    return folded(cell).replace("_", " ").removesuffix(".0").strip(".")


def _marked_rows(table: Table, names: list[str], end_mark: object) -> tuple[pd.Series, pd.Series]:
    """The rows that mark the start of observation, and its end, in the first of these columns to mark any."""
    wanted = {*map(_code, listed(end_mark))}
    for name in names:
        codes = table.written[name].map({cell: _code(cell) for cell in table.written[name].unique()})
        found = {*codes.unique()}
        starts, ends = {*filter(_START.fullmatch, found)}, found & (wanted or {*filter(_END.fullmatch, found)})
        if found == {"s", "f", "e"} and wanted <= {"e"}:
            starts, ends = {"s"}, {"e"}
        if ends or (starts and not wanted):
            return codes.isin(starts - ends), codes.isin(ends)
    if wanted:
        raise ValueError(f"No row is marked {end_mark!r}. Check end_mark=, and pass event= its column.")
    return (nowhere := pd.Series(False, table.frame.index)), nowhere


def _ask_about_unused(table: Table, name: str, failed: pd.Series, has_systems: bool) -> None:
    """A column with codes that repeat, or with small counts, could change what the rows mean."""
    cells, codes = table.frame[name][failed], table.written[name][failed].unique().tolist()
    is_small = cells.dtype.kind in "if" and cells.dropna().isin(range(1000)).all() and cells.min() < 100
    may_count = is_small and cells.max() > 1 and (cells.diff() <= 0).any() and table.frame[name].nunique() > 1
    if (may_count or 1 < len(codes) < len(cells)) and not _HEADED_AS_DESCRIPTION.fullmatch(name):
        choices: Choices = {"It has no bearing": {"ignore": [name]}}
        may_end = len(codes) < 7 and cells.dtype.kind != "M"
        choices |= {} if has_systems else {"It names the systems": {"system": name}}
        choices |= {"It counts the failures": {"count": name}} if may_count else {}
        choices |= {f"{code!r} is the end": {"event": name, "end_mark": [code]} for code in codes if may_end}
        raise Question(f"The column {name!r} ({quoted(codes)}) may change what the rows mean.", choices)


def _ask_about_waits(log: pd.DataFrame, name: str) -> None:
    if _HEADED_AS_WAITS.search(name) or log.groupby("system")["time"].diff().min() < 0:
        choices: Choices = {"They are waits": {"waits": True}, "They are ages": {"waits": False}}
        raise Question(f"The numbers in {name!r} may be waits between failures, or ages.", choices)


def _time_column(table: Table, taken: list[str], from_a_date: bool) -> str:
    """The one column that can hold the times. A column of states, or of one name for all rows, cannot."""
    likely = [name for name in table.columns_of("number", "duration", "date") if name not in taken]
    likely = [name for name in likely if from_a_date and table.kinds[name] == "date"] or likely
    varied = [name for name in likely if table.frame[name].nunique() > 1 and not table.frame[name].isin([0, 1]).all()]
    return the_only(table, varied or likely, "times of failure")


def _times(table: Table, names: list[str], from_a_date: bool = False) -> pd.Series:
    """Ages or dates. Durations are in hours, and a spreadsheet's day numbers are dates if the start is one."""
    times = noted(table, names[0], "number", "duration", "date")
    if names[1:] or (from_a_date and times.dtype.kind != "M" and 10_000 < times.min() <= times.max() < 80_000):
        return times_in(table, names)
    is_in_seconds = table.kinds[names[0]] == "duration" and table.frame.attrs["units"][names[0]] == "seconds"
    return times / 3600 if is_in_seconds else times


def _is_date(given: Any) -> bool:
    first = next(iter(given.values()), None) if isinstance(given, Mapping) else given
    return isinstance(first, datetime.date | np.datetime64) or (isinstance(first, str) and is_date(first.strip()))


@with_table_options
def read_failures(
    path: File,
    column: Name | None = None,
    start: Limit | None = None,
    until: Limit | None = None,
    system: Name | None = None,
    *,
    dayfirst: bool | None = None,
    waits: bool | None = None,
    event: Name | None = None,
    end_mark: str | float | list[str] | None = None,
    count: Name | None = None,
    ignore: str | list[str] | None = None,
    **options: Any,
) -> Failures:
    """Read the failure log of a repaired system, or of a fleet.

    Each row is a failure, unless a column marks it as the ``start`` or the ``end`` of observation.
    A system with only an end row never failed. The log is refused if another column may name systems,
    mark ends or count failures, or if the ages may be waits, until an option says which is so.

    Parameters
    ----------
    path : path or open file
        A CSV, TSV or space-aligned text file, or an .xlsx, .xls or .ods workbook.
    column : str or int, optional
        The column of ages, dates or calendar years: a name, or a position from 1. A list gives the year,
        month and day, or a date and the time of day.
    start : date, number or str, or a dict of them, optional
        When observation began, such as ``"2021-01-01"`` or ``2011.0``. Dates and calendar years need
        it, unless start rows give it. For a fleet, one for all, a dict by system, or a column's name.
        The log must hold every failure from then on.
    until : date, number or str, or a dict of them, optional
        When observation stopped, as an age or a date, given like `start`. With neither this nor an
        end row, it stopped at the last failure.
    system : str or int, optional
        The column that names the systems of a fleet, unless each has an end row. Or the name of one
        system, to read that one alone.
    dayfirst : bool, optional
        Whether ``01/02/2021`` is 1 February. Needed only if no date in the column settles it.
    waits : bool, optional
        True if the column holds the waits between failures, which are then added up. False if it
        holds ages that are out of order.
    event, end_mark : str, optional
        The column that says what each row is, and the code or codes in it that mark an end, if they
        are not plain words like ``end``.
    count : str or int, optional
        The column that gives the number of failures in each row.
    ignore : str, or list of str, optional
        Columns that have no bearing on the failures.
    sheet, decimal, delimiter, encoding, missing : optional
        How the file is written, as in `read_table`.
    hours_first, marked, header, skip, keep, last_year : optional
        What settles a file with two readings, as in `read_table`.

    Returns
    -------
    Failures
        Ages from the start: in days for dates, in years for calendar years, in hours for durations
        such as ``75:30:00`` or ``75:30``, and otherwise in the unit of the file.

    Examples
    --------
    >>> from io import StringIO
    >>> log = StringIO("failed_on,part\\n2021-01-12,seal\\n2021-01-30,belt\\n2021-03-04,seal")
    >>> rl.read_failures(log, start="2021-01-01", until="2021-04-11")
    3 failures of one system until 100
      times: 11, 29, 62
    >>> rl.read_failures(StringIO("engine,days,event\\nA,120,swap\\nA,600,end\\nB,550,end"))
    1 failure of 2 systems
      A: 120 (until 600)
      B: none (until 550)
    """
    content, options = read_bytes(path), {"hours_first": True, "column": column, "dayfirst": dayfirst} | options
    table = load_table(content, **options)
    if plus := [name for name in table.problems if {*table.written[name].str.strip("0123456789., ")} <= {"", "+"}]:
        table = load_table(content, marked=[*options.pop("marked", ()), *plus], **options)  # 1000+ marks an end
    # A start, an end or a system that is no column's name is a time, or the name of one system.
    headings, named = {*map(folded, table.kinds)}, {"start": start, "until": until, "system": system}
    given: dict[str, Any] = {key: x for key, x in named.items() if isinstance(x, str) and folded(x) in headings}
    given |= {"event": event, "count": count} | ({} if isinstance(system, str) else {"system": system})
    role = {option: find(table, each, option) for option, each in given.items() if each is not None}
    taken = [*role.values(), *(find(table, each, "ignore") for each in listed(ignore))]
    from_a_date = _is_date(start) or table.kinds.get(role.get("start", "")) == "date"
    time = [find(table, each, "column") for each in listed(column)] or [_time_column(table, taken, from_a_date)]
    free = [name for name in table.kinds if name not in taken + time]
    starts, ends = _marked_rows(table, [role["event"]] if "event" in role else free, end_mark)
    for name in free if system is None and ends.sum() > 1 else []:  # a column whose names have one end each
        if (ends.groupby(names_in(table.written[name])).sum() == 1).all():
            role.setdefault("system", name)
    rows = rows_named(table, system, "system") if system and "system" not in role else pd.Series(True, ends.index)
    systems, failed = names_in(table.written[role["system"]]) if "system" in role else "", rows & ~starts & ~ends
    unexplained = [role["event"]] if "event" in role and not ends.any() and taken.count(role["event"]) == 1 else []
    for name in (name for name in free + unexplained if name not in (role.get("system"), ends.name)):
        _ask_about_unused(table, name, failed, "system" in role)
    with collected_remarks() as remarks:
        log = pd.DataFrame({"time": _times(table, time, from_a_date), "system": systems, "start": starts, "end": ends})
        log["count"] = noted(table, role["count"], "number") if "count" in role else 1
        if waits is None and log["time"].dtype.kind != "M":
            _ask_about_waits(log[failed], time[0])
        first, last = (_times(table, [role[key]]) if key in role else named[key] for key in ("start", "until"))
        failures = failure_log(log[rows], first, last, bool(waits), dayfirst)
    warn(*remarks)
    return failures
