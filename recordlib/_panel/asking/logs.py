"""From a table to the failures of repaired systems.

On the way, each of the `rows` has a `system`, a `time`, a `state`, and the number of `failures` that it stands for.
"""

import pandas as pd

import recordlib as rl

from ..._reading.logs import ages_by_system
from ..._reading.questions import check_limit, refuse
from ..._reading.times import looks_like_years, names_in
from ..answers import Observed
from .codes import meanings
from .columns import MOST_ANALYSED, Columns, check_counts
from .form import Form, first_few
from .refusals import GAPS
from .roles import Kind, Meaning, Role

LATE = "late"  # among the values of the form, whether the log may start later than its systems did
_FEW = 4  # waits, which often rise or fall throughout by chance
_FROM, _UNTIL = "The log is complete from", "The log runs until"


def log(form: Form, columns: Columns) -> tuple[Observed, str]:
    """The data, and what was read in words."""
    rows, (name, unit, factor) = _events(form, columns), columns.measure()
    new, ends = _given(columns, rows, Role.START, Meaning.START), _given(columns, rows, Role.END, Meaning.END)
    failed, new = rows.failures > 0, new if columns.has_dates() else new.fillna(0)
    refuse(failed & (rows.time <= new), "this failure is not after its system's start. Correct it, or leave it out.")
    starts = new if columns.kind == Kind.WAITS else _complete_from(form, columns, rows, new)
    form.values[LATE] = form.said.get(LATE) or (starts != (new if columns.has_dates() else 0)).any()
    before = (failed & (rows.time <= starts)) | (ends <= starts)
    columns.leave_out(before, "at or before the time from which the log is complete")
    ends = _watched_until(form, columns, rows, ends)
    refuse(failed & (rows.time > ends), f"this failure comes after the log's end. Correct it, or change “{_UNTIL}”.")
    rows = rows.assign(age=rows.time - starts, until=ends - starts, failures=rows.failures.mask(before, 0))
    rows[["age", "until"]] = rows[["age", "until"]].round(10) * factor  # so that 2011.2 less 2011.0 is 0.2
    data = _failures(rows[~(rows.until <= 0)])
    return Observed("log", data, name, unit), f"Read {data.description}, from “{columns.holder(Role.VALUE)}”."


def _events(form: Form, columns: Columns) -> pd.DataFrame:
    waits = columns.kind == Kind.WAITS
    columns.ask_for_values("the waits" if waits else "the age or the date at each failure")
    times = columns.cells(Role.VALUE) if waits else columns.moments(Role.VALUE)
    columns.ask_about_the_rest()
    columns.assume("The systems watched are", Role.SYSTEM, "just one", "all named in {}")
    columns.assume("The failures are", Role.STATE, "all the rows", "the rows that {} marks")
    rows = pd.DataFrame({"system": _systems(form, columns), "time": times, "state": meanings(form, columns)})
    if count := columns.holder(Role.COUNT):
        form.choose("A count is of", {"failures at the row's own age or date": True}, f"What does “{count}” count?")
    rows["failures"] = columns.cells(Role.COUNT, 1.0).where((rows.state == Meaning.FAILED) & times.notna(), 0)
    check_counts(rows.failures)
    check_limit(rows.failures.sum(), MOST_ANALYSED, "failures")
    steps = rows[rows.failures > 0].groupby("system").time.diff().dropna()
    if waits:
        refuse(~(times >= 0), "the wait is missing or negative, so no later age can be told. Correct it.")
        one_way = len(steps) >= _FEW and not steps.min() < 0 < steps.max()
        question = "The waits only rise, or only fall. Their order is:" if one_way else ""
        form.choose("The order of the waits is", {"that in which they happened": True}, question)
        return rows.assign(time=rows.groupby("system").time.cumsum())
    if not columns.has_dates() and (steps.min() < 0 or (len(steps) >= _FEW and steps.nunique() == 1)):
        form.choose("The numbers are", {"ages at failure": True}, "The numbers do not rise as ages do. What are they?")
    return rows


def _systems(form: Form, columns: Columns) -> pd.Series | str:
    if not (name := columns.holder(Role.SYSTEM)):
        return "1"
    refuse((systems := columns.labels(name)) == "", "no system is named. Fill it in.")
    check_limit(systems.nunique(), 10_000, "systems")
    if lost := sorted({*names_in(columns.table.written[name])} - {*systems}):
        question = f"None of the rows that are kept is about {first_few(lost)}. Those systems were:"
        form.choose("Systems with no row left were", {"no part of this fleet": True}, question)
    return systems


def _given(columns: Columns, rows: pd.DataFrame, role: Role, mark: Meaning) -> pd.Series:
    """For each row, the start or the end that the table gives its system, in a marked row or in a column."""
    given = rows.time.where(rows.state == mark).fillna(columns.moments(role)).groupby(rows.system)
    if (given.nunique() > 1).any():
        raise ValueError(f"A system has more than one {mark}. Different systems need different names. {GAPS}")
    return given.transform("max")


def _complete_from(form: Form, columns: Columns, rows: pd.DataFrame, new: pd.Series) -> pd.Series:
    """Each system's time from which no failure is missing. A log that starts late would else show wear that is not."""
    from_zero = "age 0: these numbers are ages, not years" if looks_like_years(rows.time) else "age 0, when new"
    options = {"the start that the table lists" if new.any() else from_zero: "new"} if new.notna().all() else {}
    options["its first entry" if columns.has_dates() else "each system's first entry"] = "first"
    question = "From when does the log hold every failure? It may begin years after the systems entered service."
    if (start := form.choose(_FROM, options, question, columns.moment_box())) == "new":
        return new
    if start == "first":  # which only starts the clock. Each meter has its own, and a calendar is shared.
        entries = rows.time.where(rows.state != Meaning.END)
        start = entries.min() if columns.has_dates() else entries.groupby(rows.system).transform("min")
    return new.clip(lower=start).fillna(start)


def _watched_until(form: Form, columns: Columns, rows: pd.DataFrame, ends: pd.Series) -> pd.Series:
    """Each system's end. It is missing for one that was watched until its last failure."""
    if ends.notna().all():
        form.choose(_UNTIL, {"the end that the table gives": False})
        return ends
    whose = "each system that is still in service" if ends.notna().any() else "each system"
    question = f"Until when was {whose} watched? Type the date or age: time with no failure counts too."
    until = form.choose(_UNTIL, {"its last failure, and no longer": False}, question, columns.moment_box())
    return ends if until is False else ends.fillna(until)


def _failures(rows: pd.DataFrame) -> rl.Failures:
    ages = ages_by_system(rows.age, rows.system, rows.failures)
    ends = {name: end if end > 0 else None for name, end in rows.groupby("system", sort=False).until.max().items()}
    if (unknown := [name for name in ends if name not in ages and not ends[name]]) or not ends:
        raise ValueError(f"No time of watching is known for {first_few(unknown) or 'any system'}. Correct “{_UNTIL}”.")
    times, first = {name: ages.get(name, []) for name in ends}, next(iter(ends))
    return rl.Failures(times, ends) if len(times) > 1 else rl.Failures(times[first], ends[first])
