"""`read_failures`: the log of a repaired system or a fleet, in ages or in dates."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from ...._data.failures import Failures
from ...._types import Array, Integers
from ...files.asking import CAUTION, Notes
from ...files.dates import as_date
from ...files.source import File, Marks, open_table, read_bytes
from ...files.table import Table
from ...files.top import table_notes
from .. import headings
from ..guesses import Guesses
from ..remarks import doubts_of_log
from ..time_scale import TimeScale
from ..years import may_be_years
from .choosing import ask, find, read_column, unclear
from .doubts import check_waits, note_unused_columns
from .events import Events, ends_marked_plus, find_marks, find_systems, note_unknown_ends
from .histories import Log, assemble
from .stations import Labels, read_labels, rows_named
from .timeline import from_serial, read_timeline

_Moment: TypeAlias = float | str | datetime.date | np.datetime64
Limit: TypeAlias = _Moment | Mapping[Any, _Moment]  # where observation starts or stops: for all, or for each system


def _is_date(given: Any) -> bool:
    first = next(iter(given.values()), None) if isinstance(given, Mapping) else given
    return isinstance(first, datetime.date | np.datetime64) or (isinstance(first, str) and bool(as_date(first.strip())))


def _named_column(table: Table, given: Any) -> int | None:
    found = table.matches(given)[1] if isinstance(given, str) else []
    return found[0] if found else None


def _time_column(table: Table, guess: Guesses, column: str | int | None, start: Any, used: list[int]) -> int | None:
    """The column of failure times, or None for the table's one row."""
    if column is not None:
        return find(table, column, "column", guess.failure_times)
    if table.is_one_row and len(guess.values) == table.width > 1:
        return None
    limits = headings.IN_SERVICE | headings.OUT_OF_SERVICE
    free = [k for k in guess.failure_times if k not in used]
    free = [k for k in free if not guess.words(k) & limits or guess.words(k) & headings.FAILURE] or free
    firsts = [way[0] for way in guess.times]
    dates = [k for k in free if k in firsts]
    dates = [k for k in dates if guess.is_date(k)] or dates
    measured = [k for k in free if k in guess.measured and k not in guess.timing]
    states = headings.CENSORED | {"event", "status", "failed"}
    measured = [k for k in measured if not guess.names_a(k, states)] or measured
    aged = [k for k in measured if guess.words(k) & headings.AGE and not guess.words(k) & headings.DURATION_OF_REPAIR]
    from_a_date = _is_date(start) or _named_column(table, start) in firsts or (start and dates and not aged)
    likely = dates if from_a_date and dates else aged or dates or measured or free
    likely = [k for k in likely if guess.words(k) & headings.FAILURE - {"failures"}] or likely
    if len(likely) != 1:
        raise ask(table, "Several columns could hold the times of failure.", "column", free or guess.failure_times)
    return likely[0]


def _read_times(table: Table, guess: Guesses, k: int | None, dayfirst: bool | None, notes: Notes) -> tuple[Array, str]:
    """The time of each row, and the kind of `TimeScale` that it is on."""
    if k is not None and (guess.is_date(k) or guess.is_year(k)):
        timeline = read_timeline(table, guess, guess.time_from(k), dayfirst, notes)
        return timeline.values, "years" if timeline.in_years else "dates"
    values, unit = read_column(table, k, notes, ages=True)
    words = frozenset() if k is None else guess.words(k) - {"times"}  # `failure times` names no unit
    in_years = not unit and may_be_years(values[~np.isnan(values)], words, earliest=1800)
    return values, "years" if in_years else "ages"


def _in_service_column(table: Table, guess: Guesses, used: list[int], notes: Notes) -> str | None:
    """The one column of dates headed like `installed`, if there is one."""
    dates = [k for k in guess.failure_times if k not in used and guess.is_date(k)]
    found = [table.name(k) for k in dates if headings.headed_as_in_service(guess.words(k))]
    if len(found) != 1:
        return None
    notes.say(f"Ages are counted from the dates in {found[0]!r}.")
    return found[0]


def _rows_of_each(labels: Labels | None, times: Array) -> dict[str | None, Integers]:
    """Each system's rows that have a time. The one system of a log without names goes by None."""
    rows = np.flatnonzero(~np.isnan(times))
    if labels is None:
        return {None: rows}
    rows = rows[np.argsort(labels.codes[rows], kind="stable")]
    bounds = np.searchsorted(labels.codes[rows], np.arange(1, len(labels.names)))
    return dict(zip(labels.names, np.split(rows, bounds), strict=True))


def _limit_of_each(
    table: Table, guess: Guesses, given: Any, option: str, labels: Labels | None, clock: TimeScale
) -> dict[str | None, Any]:
    """The start or stop of each system for which one is `given`: as one for all, as a dict, or as a column."""
    names: list[str | None] = [None] if labels is None else [*labels.names]
    if isinstance(given, Mapping):
        if labels is None:
            raise ValueError(f"{option} is a dict, but no column names systems. Pass system= that column.")
        return {str(name): each for name, each in given.items()}
    k = _named_column(table, given)
    if k is None:
        return {} if given is None else dict.fromkeys(names, given)
    times, scale = _read_times(table, guess, k, clock.dayfirst, Notes())
    found = {}
    for name, rows in _rows_of_each(labels, times).items():
        if len(set(times[rows].tolist())) > 1:
            cause = f"Column {given!r} gives more than one {option} for {'the system' if name is None else repr(name)}."
            raise unclear(f"{cause} Give each system one, or pass system= the column that tells them apart.")
        if rows.size:
            found[name] = TimeScale(scale, None).shown(times[rows[0]])
    return found


def read_failures(
    path: File,
    column: str | int | None = None,
    start: Limit | None = None,
    until: Limit | None = None,
    system: str | int | None = None,
    *,
    dayfirst: bool | None = None,
    waits: bool | None = None,
    event: str | int | None = None,
    end_mark: str | float | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    missing: Marks = (),
) -> Failures:
    """Read the failure log of a repaired system, or of a fleet.

    Each row is a failure, unless a column marks it as the ``start`` or the ``end`` of observation.
    A system with only an end row never failed. A `DataWarning` says if the column looks like counts
    or waits, and reports all that `read_series` does.

    Parameters
    ----------
    path : path or open file
        A CSV, TSV or space-aligned text file, or an .xlsx, .xls or .ods workbook.
    column : str or int, optional
        The column of ages, dates or calendar years: a name, or a position from 1.
    start : date, number or str, or a dict of them, optional
        When observation began, such as ``"2021-01-01"`` or ``2011.0``. Dates and calendar years need
        it, unless start rows give it. For a fleet, one for all, a dict by system, or a column's name.
    until : date, number or str, or a dict of them, optional
        When observation stopped, as an age or a date, given like `start`. With neither this nor an
        end row, it stopped at the last failure.
    system : str or int, optional
        The column that names the systems of a fleet, if it is not found unasked. Or the name of one
        system, to read that one alone.
    dayfirst : bool, optional
        Whether ``01/02/2021`` is 1 February. Needed only if no date in the column settles it.
    waits : bool, optional
        True if the column holds the waits between failures, which are then added up.
    event, end_mark : str, optional
        The column that says what each row is, and the word in it that marks an end, if they are not
        recognised.
    sheet, decimal, delimiter, encoding, missing : optional
        As in `read_table`.

    Returns
    -------
    Failures
        Ages from the start: in days for dates, in years for calendar years, in hours for durations
        such as ``75:30:00``, and otherwise in the unit of the file.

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
    options = {"sheet": sheet, "decimal": decimal, "delimiter": delimiter, "encoding": encoding}
    table = open_table(read_bytes(path), column=column, missing=missing, **options)
    guess, picked = Guesses(table), None
    if isinstance(system, str) and _named_column(table, system) is None:
        table, picked, system = rows_named(table, guess, system, "system"), system, None
    given = {"system": system, "event": event}
    named = {option: find(table, each, option, guess.groups) for option, each in given.items() if each is not None}
    used = [*named.values(), *(k for each in (start, until) if (k := _named_column(table, each)) is not None)]
    k = _time_column(table, guess, column, start, used)
    name, words = ("values", frozenset[str]()) if k is None else (table.name(k), guess.words(k))
    notes = table_notes(table, column)
    times, scale = _read_times(table, guess, k, dayfirst, notes)
    if scale == "ages" and _is_date(start) and not words & headings.AGE and 10_000 < np.nanmedian(times) < 80_000:
        times, scale = from_serial(times, name, notes), "dates"
    if k is None:
        lines, labels = np.full(len(times), table.layout.first_line), None
        marks = Events(np.zeros(len(times), dtype=bool), np.zeros(len(times), dtype=bool))
    else:
        used += guess.time_from(k)
        lines, marks = table.body.lines, find_marks(table, guess, used, event, end_mark, notes)
        marks = marks._replace(ends=marks.ends | ends_marked_plus(table, k))
        if system is not None:
            labels = read_labels(table, named["system"])
        else:
            labels = None if picked else find_systems(table, guess, used, times, marks, notes)
        note_unused_columns(table, guess, used, until, notes)
    known = ~np.isnan(times)
    notes.add("Rows with no time, which count as no failure", lines[~known])
    check_waits(times, lines, scale, name, waits, waits is None and labels is None and headings.headed_as_waits(words))
    if scale == "ages" or waits:
        for doubt in doubts_of_log(times[known & ~(marks.starts | marks.ends)], name, waits, notes):
            notes.say(doubt, CAUTION)

    clock = TimeScale("ages" if waits else scale, dayfirst)
    systems = _rows_of_each(labels, times)
    if k is not None and until is None and not marks.ends.any():
        last_rows = [int(rows[times[rows].argmax()]) for rows in systems.values() if rows.size]
        note_unknown_ends(table, guess, [*used, *([labels.column] if labels else [])], last_rows, notes)
    if start is None and scale == "dates" and not marks.starts.any():
        start = _in_service_column(table, guess, used, notes)
    if column is None and scale == "ages" and not waits and any(guess.is_date(way[0]) for way in guess.times):
        steps = np.concatenate([np.diff(times[rows]) for rows in systems.values()])
        if (steps < 0).any() and (steps > 0).any():
            raise ask(
                table, f"{name!r} does not rise as ages do, and the log has dates.", "column", guess.failure_times
            )
    starts = _limit_of_each(table, guess, start, "start", labels, clock)
    stops = _limit_of_each(table, guess, until, "until", labels, clock)
    for limits, mark, each in ((starts, marks.starts, start), (stops, marks.ends, until)):
        marked = [name for name, rows in systems.items() if mark[rows].any()]
        if len(marked) < len(systems) and not isinstance(each, Mapping):  # then it is meant for the others
            for key in marked:
                limits.pop(key, None)
    failures = assemble(Log(lines, times, marks, clock, bool(waits), notes), systems, starts, stops)
    notes.report(name)
    return failures
