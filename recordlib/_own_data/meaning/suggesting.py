"""The roles that headings and structure suggest, where the user has stated none. What they leave open is asked."""

import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from ..._data.annual import spacing
from ..files.moments import is_monotone
from . import headings
from .columns import Column
from .data_file import DataFile
from .observed import Kind, ObservedSeries
from .roles import LOGS, MEANINGS, ROLES, SERIES, Code, Meaning, Role, Roles
from .times import times

_FAILED = re.compile(r"fail(ed|ure)?|broke(n)?|fractured?|ruptured?|dead|died|ausfall|ausgefallen")
_QUANTITY = frozenset({"count", "counts", "n", "qty", "quantity", "frequency", "freq", "anzahl"})
_LIFE = frozenset({"life", "lives", "lifetime", "lifetimes", "lifespan", "ttf", "survival"})
_LOWS = frozenset({"min", "minimum", "minima", "lowest", "low", "tmin", "tn", "nq", "coldest", "driest", "frost"})
_READINGS = _LOWS | headings.words(
    "peak flow discharge q hq level stage rain rainfall precipitation prcp snow temperature temp tmax tx wind gust "
    "wave max maximum maxima highest annual record records"
)
FEWEST_RECORDS = 4  # so many readings fall in order by chance one time in twelve

Table = Mapping[str, Column]


def suggest(file: DataFile, said: Roles, kind_so_far: Kind | None = None) -> Roles:
    """What is `said`, as far as it fits the table, with suggestions for the rest.

    A kind that the user has seen stays. Only readings may turn out to be records, once their rows are chosen.
    """
    table, kind = file.table(said), said.kind or kind_so_far
    if kind is None:
        kind = _kind(file, said)
    elif said.kind is None and kind in SERIES and (found := _kind(file, said)) in SERIES:
        kind = found
    roles = _filled(table, _stated(table, replace(said, kind=kind)))
    state = roles.holder(Role.STATE)
    meanings = {}
    if state is not None:
        stated = {
            code: each for (name, code), each in said.meanings.items() if name == state and each in MEANINGS[kind]
        }
        known = _meanings(table[state], kind) | stated
        meanings = {(state, code): known[code] for code in table[state].tally if code in known}
    return replace(roles, meanings=meanings, kept=file.kept(roles))


def _stated(table: Table, said: Roles) -> Roles:
    """The roles that suit the kind. A column whose role has since gone to another is ignored."""
    columns = {name: role for name, role in said.columns.items() if name in table and role in ROLES[said.kind]}
    fitting = Roles(said.kind, columns)
    for name, role in columns.items():
        is_clock = role in (Role.VALUE, Role.TIME) and said.kind not in (*SERIES, None)  # by age or by date, not both
        if role != Role.KEEP and fitting.holder(*((Role.VALUE, Role.TIME) if is_clock else (role,))) != name:
            columns = columns | {name: Role.IGNORED}
    return Roles(said.kind, columns, kept=said.kept)


def free(table: Table, roles: Roles) -> list[Column]:
    """The columns that have no role, and hold something."""
    return [column for name, column in table.items() if name not in roles.columns and column.form != "empty"]


def measured(table: Table, roles: Roles) -> list[Column]:
    """The columns with no role that could hold the values or the ages."""
    numeric = [column for column in free(table, roles) if column.is_numeric]
    timeless = [column for column in numeric if not column.tells_time]
    likely = [column for column in timeless if not (column.is_row_number or column.is_identifier)]
    if roles.kind not in SERIES:  # a column of 0 and 1 is a state
        likely = [column for column in likely if not (column.is_whole and column.within(0, 1))]
    varied = [column for column in likely if column.distinct - (column.filled < 1) > 1]
    return varied or likely or timeless * (roles.kind in SERIES)


def _give(roles: Roles, role: Role, columns: Iterable[Column]) -> Roles:
    """With `role` given to the column, if there is just one, and the role is on offer and free."""
    names = [column.name for column in columns]
    if len(names) != 1 or role not in ROLES[roles.kind] or roles.holder(role):
        return roles
    return roles | Roles(columns={names[0]: role})


def _preferring(columns: list[Column], test: Callable[[Column], object]) -> list[Column]:
    return [*filter(test, columns)] or columns


def _filled(table: Table, roles: Roles) -> Roles:
    if roles.kind in SERIES:
        clocks = [column for column in free(table, roles) if column.tells_time]
        clocks.sort(key=lambda column: (-round(column.filled, 1), column.form != "date"))  # a date before a year
        if len(table) > 1:
            roles = _with_calendar(table, _give(roles, Role.TIME, clocks[:1]))
        return _give(roles, Role.VALUE, measured(table, roles))
    roles = _give(roles, Role.STATE, _state_columns(free(table, roles)))
    roles = _give(roles, Role.SYSTEM, [each for each in free(table, roles) if each.headed(headings.SYSTEM)])
    if len(dates := [column for column in table.values() if column.tells_time]) > 1:
        starts = [
            each for each in dates if each.name not in roles.columns and headings.headed_as_in_service(each.words)
        ]
        roles = _give(roles, Role.START, starts)
    if not roles.holder(Role.VALUE, Role.TIME, Role.FROM, Role.TO):
        roles = _with_failure_time(table, roles)
    if roles.failure_time and table[roles.failure_time].words & headings.AGE:  # beside a stress, N counts cycles
        counts = [each for each in free(table, roles) if each.is_whole and each.headed(_QUANTITY)]
        roles = _give(roles, Role.COUNT, [each for each in counts if not each.is_row_number])
    return _with_calendar(table, roles)


def _with_failure_time(table: Table, roles: Roles) -> Roles:
    dates = [column for column in free(table, roles) if column.tells_time and roles.kind != Kind.WAITS]
    numeric = measured(table, roles)
    ages = [
        each for each in numeric if each.words & (headings.AGE | _LIFE) and not each.words & headings.DURATION_OF_REPAIR
    ]
    if roles.kind == Kind.WAITS:
        ages = _preferring(ages, lambda column: headings.headed_as_waits(column.words))
    if dates and not ages and (roles.kind == Kind.FAILURES or not numeric):
        return _give(roles, Role.TIME, _preferring(dates, lambda column: column.words & headings.FAILURE))
    if (dates and roles.kind == Kind.FAILURES) or (
        roles.kind != Kind.WAITS and any(c.may_be_years for c in ages or numeric)
    ):
        return roles
    return _give(roles, Role.VALUE, ages or numeric)


def _with_calendar(table: Table, roles: Roles) -> Roles:
    """With the month, day, hour and minute beside a year or a date. If no day comes twice, an hour may be a value."""
    if (time := table.get(roles.holder(Role.TIME) or "")) is None:
        return roles
    for place, role in time.finer_times.items():
        if time.repeats or role in (Role.MONTH, Role.DAY):
            roles = _give(roles, role, [column for column in free(table, roles) if column.read.place == place])
    # The cells alone show these two, in any language.
    if time.is_whole:
        roles = _give(roles, Role.MONTH, [column for column in free(table, roles) if column.months])
    if time.repeats and (time.form == "date" or roles.holder(Role.DAY)):
        clocks = [each for each in free(table, roles) if each.form == "duration" and each.repeats and each.filled > 0.9]
        roles = _give(roles, Role.HOUR, clocks)
    return roles


def _meaning_of_word(code: Code) -> Meaning | None:
    """What a code says by itself. A number says nothing: 1 is "failed" in one program and "not failed" in the next."""
    word = headings.code_words(code) if isinstance(code, str) else ""
    patterns = {Meaning.FAILED: _FAILED, Meaning.START: headings.START_CODE, Meaning.END: headings.END_CODE}
    return next((meaning for meaning, pattern in patterns.items() if pattern.fullmatch(word)), None)


def _said_by_codes(column: Column) -> dict[Code, Meaning]:
    letters = {code.casefold() if isinstance(code, str) else code: code for code in column.tally}
    if set(letters) in ({"f", "s"}, {"f", "c"}):
        return {code: Meaning.FAILED if letter == "f" else Meaning.END for letter, code in letters.items()}
    return {code: meaning for code in column.tally if (meaning := _meaning_of_word(code))}


def _state_columns(columns: list[Column]) -> list[Column]:
    """The one in which the largest share of codes speak for themselves, or else those headed like `status`."""
    shares = {each: len(known) / len(each.tally) for each in columns if (known := _said_by_codes(each))}
    if shares:
        return [max(shares, key=lambda column: shares[column])]
    return [
        each for each in columns if each.distinct == 2 and each.headed(headings.EVENT - {"type"} | headings.CENSORED)
    ]


def _meanings(column: Column, kind: Kind | None) -> dict[Code, Meaning]:
    if kind in SERIES:
        return dict.fromkeys(column.tally, Meaning.ORDINARY)
    known = _said_by_codes(column)
    if kind == Kind.LIFETIMES:
        known = {code: Meaning.RUNNING if meaning == Meaning.END else meaning for code, meaning in known.items()}
    others = [code for code in column.tally if code not in known]
    if kind in LOGS and len(others) == 1 and known and Meaning.FAILED not in known.values():
        known[others[0]] = Meaning.FAILED  # a log must hold some
    return {code: meaning for code, meaning in known.items() if meaning in MEANINGS[kind]}


def dated_values(file: DataFile, roles: Roles) -> pd.Series | None:
    """The values, or zeros if their column is open, by their times, oldest first; None if no times can be read."""
    table, value = file.table(roles), roles.holder(Role.VALUE)
    with suppress(ValueError):
        if name := roles.holder(Role.TIME):
            when = file.script(roles)[times(table, roles, name)]
            values = table[value].values if value and table[value].numbers.size else pd.Series(0, when.index)
            known = when.notna() & values.notna()
            return values[known].set_axis(when[known]).sort_index(kind="stable") if known.any() else None
    return None


def _kind(file: DataFile, said: Roles) -> Kind | None:
    """None unless something besides the order of the numbers points to one kind."""
    table = file.table(said)
    log = _filled(table, _stated(table, replace(said, kind=Kind.FAILURES)))
    state = table.get(log.holder(Role.STATE) or "")
    marks = _said_by_codes(state) if state else {}
    if state and {Meaning.START, Meaning.END} & {*marks.values()}:
        return _kind_by_ends(table, log, state.cells.isin([code for code in marks if marks[code] == Meaning.END]))
    series = _filled(table, _stated(table, replace(said, kind=Kind.READINGS)))
    value, time = (table.get(series.holder(role) or "") for role in (Role.VALUE, Role.TIME))
    if time or any(column.form == "date" for column in table.values()):
        return _kind_by_times(file, series, log)
    column = table.get(log.failure_time or "") or value
    words = column.words if column else frozenset[str]()
    if headings.headed_as_waits(words):
        return Kind.WAITS
    if words & _LIFE or {"to", "failure"} <= words:
        return Kind.LIFETIMES
    if column and words & {"cumulative", "cum"} and words & headings.AGE and is_monotone(column.numbers):
        return Kind.FAILURES
    if value and value is column and words & _READINGS and not words & (headings.AGE | headings.FAILURE):
        return Kind.RECORDS if in_order(value.numbers) else Kind.READINGS
    return None


def in_order(values: np.ndarray) -> bool:
    """Whether each value equals or beats the one before, and too often for chance."""
    return is_monotone(values) and len(np.unique(values)) >= FEWEST_RECORDS


def _kind_by_ends(table: Table, log: Roles, ends: pd.Series) -> Kind | None:
    """Several rows to a system, with one end, are a log. Ends that no column shares out are survivors."""
    system = table.get(log.holder(Role.SYSTEM) or "")
    if system and system.repeats:
        return Kind.FAILURES if system.cells.ffill()[ends].is_unique else None
    if (ends.sum() < 2 and not log.holder(Role.COUNT)) or any(column.tells_time for column in table.values()):
        return None
    names = [each for each in free(table, log) if each.repeats and (each.form == "text" or each.is_whole)]
    return None if any(each.cells[ends].is_unique for each in names) else Kind.LIFETIMES


def _kind_by_times(file: DataFile, series: Roles, log: Roles) -> Kind | None:
    """Values at regular times are readings, and values that only improve over scattered years are records."""
    table = file.table(series)
    values = [table[name]] if (name := series.holder(Role.VALUE)) else measured(table, series)
    if log.holder(Role.TIME) and sum(column.tells_time for column in table.values()) == 1:
        has_values = any(not (column.is_identifier or column.is_row_number) for column in values)
        if table[log.failure_time or ""].words & headings.FAILURE or (not has_values and len(values) != 1):
            return Kind.FAILURES
    dated = dated_values(file, series)
    if dated is None or not values or log.holder(Role.STATE, Role.SYSTEM):
        return Kind.READINGS if all(column.words & _READINGS for column in values) and values else None
    has_dates = isinstance(dated.index, pd.DatetimeIndex)
    years = np.asarray(dated.index.year if has_dates else dated.index)
    if name and (np.diff(years) > 1).any() and in_order(dated.to_numpy(dtype=float)):
        return Kind.RECORDS
    regular = spacing(dated) != "irregular" if has_dates else dated.index.nunique() > len(dated) / 2
    return Kind.READINGS if regular or all(column.words & _READINGS for column in values) else None


def suggests_lows(observed: ObservedSeries) -> bool:
    """Whether records fall, or a heading says that the readings are minima. In `flow (l/min)` it does not."""
    if observed.kind == Kind.RECORDS:
        return bool(np.diff(observed.data.dropna()).sum() < 0)
    return bool(headings.words(re.sub(r"[(\[].*|(/|per )min", "", observed.name)) & _LOWS)


def suggests_hours_first(file: DataFile, roles: Roles) -> bool:
    """Whether values like `30:15`, which could be either, are hours and minutes: as ages, or by their heading."""
    if (name := roles.holder(Role.VALUE, Role.FROM, Role.TO)) is None or roles.kind is None:
        return False
    column = file.columns[name].read
    either = any(remark.option == "hours_first" for remark in column.remarks)
    return either and (roles.kind not in SERIES or headings.headed_as_hours(column.heading))
