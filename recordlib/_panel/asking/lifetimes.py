"""From a table to a life test.

On the way, each of the `rows` holds some `units`. They ran to an `age`, or failed at that age, or failed by then and
`after` an earlier one.
"""

import numpy as np
import pandas as pd

import recordlib as rl

from ..._reading.questions import check_limit, refuse
from ..answers import CHOICES, Observed
from .codes import meanings
from .columns import MOST_ANALYSED, Columns, check_counts
from .form import Form, first_few, number, whole_number
from .refusals import REFUSALS
from .roles import Meaning, Role

_SEEN, _ONCE = "seen as they happened", "found at each unit's only inspection"
_SINCE = "found at repeated inspections, each new since the last one"
_RECOUNTED = "“{}” counts the same units again in each row. Choose “not needed” above it, and say {:g} were on test."


def lifetimes(form: Form, columns: Columns) -> tuple[Observed, str]:
    """The data, and what was read in words."""
    columns.ask_for_values("the time to failure, or its date")
    times = columns.moments(Role.VALUE)
    columns.ask_about_the_rest()
    columns.assume("The units that failed are", Role.STATE, "all that have a time listed", "those that {} marks")
    columns.assume("A row stands for", Role.COUNT, "one unit", "as many units as {} says")
    columns.assume("The stress is", Role.STRESS, "the same for every unit", "given by {}")
    columns.assume("The units were watched", Role.ENTRY, "from new", "from the age in {}")
    if columns.holder(Role.ENTRY):
        raise ValueError(*REFUSALS["The units were watched"].values())
    if stress := columns.holder(Role.STRESS):
        question = f"How does life change with “{stress}”? Arrhenius is usual for heat, and a power law for load."
        form.choose("Life follows the stress by", CHOICES["scale"], question, key="scale")
    name, unit, factor = columns.measure()
    rows = _with_unlisted_units(form, _listed_units(form, columns, times))
    running = (rows.state == Meaning.RUNNING).to_numpy()
    low, high = np.where(running, rows.age, rows.after.fillna(rows.age)), np.where(running, np.inf, rows.age)
    data = rl.Censored(low * factor, high * factor, rows.units.to_numpy(), rows.stress.to_numpy() if stress else None)
    read = f"Read {data.n:,} units from “{name}”: {data.count:,} failed, {data.survivors:,} still running."
    read += f" “{stress}” is {first_few(np.unique(rows.stress))}." if stress else ""
    return Observed("lifetimes", data, name, unit, stress=stress.removeprefix("covariate: ")), read


def _listed_units(form: Form, columns: Columns, times: pd.Series) -> pd.DataFrame:
    starts = columns.moments(Role.START, 0.0)
    if columns.has_dates() and not columns.holder(Role.START):
        question = f"When did the units enter service? If a column tells, choose “{Role.START}” above it."
        starts += form.choose("The units entered service on", {}, question, columns.moment_box())
    refuse(starts.isna() & times.notna(), "the start of service is missing, so the age is not known. Fill it in.")
    rows = pd.DataFrame({"age": times - starts, "after": columns.moments(Role.FROM) - starts})
    rows = rows.assign(state=meanings(form, columns))
    rows = rows.assign(units=columns.cells(Role.COUNT, 1.0), stress=columns.cells(Role.STRESS, 0.0))
    rows = rows[rows.state != Meaning.LEFT_OUT]
    if not (survivors := _survivors_beside(columns, rows, starts)).empty:
        rows = rows.dropna(subset="age").fillna({"units": 0})  # one list is longer than the other
    if columns.holder(Role.FROM):
        rows = _aged(form, columns, _within_ranges(rows), starts)
    else:
        rows = _as_found(form, columns, _aged(form, columns, rows, starts))
    rows = pd.concat([rows, survivors])
    check_limit(len(rows), MOST_ANALYSED, "rows of lifetimes")
    check_counts(rows.units)
    refuse(~(rows.age >= 0), "the age is negative or unknown. Correct it. To mark a survivor, write 500+, not -500.")
    refuse(rows.stress.isna(), "the stress is missing. Fill it in, or remove the row.")
    if not rows.units.any():
        raise ValueError("No unit is left that has an age. Keep other rows, or choose another column.")
    return rows


def _survivors_beside(columns: Columns, rows: pd.DataFrame, starts: pd.Series) -> pd.DataFrame:
    """The units still running that other columns list or count."""
    counts = columns.cells(Role.SURVIVOR_COUNT).fillna(columns.cells(Role.INSPECTED) - rows.units.fillna(0))
    if len(rows) > 2 and columns.holder(Role.SURVIVOR_COUNT) and (counts.diff() == -rows.units)[1:].all():
        raise ValueError(_RECOUNTED.format(columns.holder(Role.SURVIVOR_COUNT), counts.iloc[0] + rows.units.iloc[0]))
    survivors = rows.assign(state=Meaning.RUNNING, units=counts)
    if not columns.holder(Role.SURVIVORS):
        return survivors.dropna(subset=["age", "units"])
    return survivors.assign(age=columns.moments(Role.SURVIVORS) - starts).dropna(subset="age").fillna({"units": 1})


def _within_ranges(rows: pd.DataFrame) -> pd.DataFrame:
    """A range with no start begins at zero. One with no end is a unit that was still running."""
    refuse(rows.after > rows.age, "the range ends before it begins. Swap the menus above its two columns.")
    from_new = rows.after.isna() | ((rows.state == Meaning.FOUND_FAILED) & (rows.after == rows.age))
    state = rows.state.mask(rows.age.isna() & rows.after.notna(), Meaning.RUNNING)
    return rows.assign(age=rows.age.fillna(rows.after), after=rows.after.mask(from_new, 0), state=state)


def _aged(form: Form, columns: Columns, rows: pd.DataFrame, starts: pd.Series) -> pd.DataFrame:
    """A row with no age may be a unit that had not failed when watching ended."""
    if not (ageless := rows.age.isna()).any():
        return rows
    until = np.nan
    if not columns.holder(Role.END):
        question = f"Line {ageless.idxmax()} has no age. If such units had not failed, until when were they watched?"
        options = {"not known: leave them out": False}
        if (until := form.choose("Units with no age ran until", options, question, columns.moment_box())) is False:
            columns.leave_out(ageless, "with no age")
            return rows[~ageless]
    if columns.holder(Role.STATE):
        refuse(ageless & (rows.state != Meaning.RUNNING), "a unit that failed has no age. Fill it in.")
    ages = rows.age.fillna(columns.moments(Role.END, until) - starts)
    return rows.assign(age=ages, state=rows.state.mask(ageless, Meaning.RUNNING))


def _as_found(form: Form, columns: Columns, rows: pd.DataFrame) -> pd.DataFrame:
    """A unit found failed last worked when new, or at the age before in the table, at the same stress."""
    failed, found = rows.state == Meaning.FAILED, rows.state == Meaning.FOUND_FAILED
    ways = [_SEEN, _SINCE, _ONCE] if failed.any() else [_ONCE, _SINCE]
    if columns.holder(Role.INSPECTED):  # at repeated inspections, that would count each survivor many times
        ways.remove(_SINCE)
    question = "Several failures share an age. They were:" if (rows.units[failed] > 1).any() else ""
    if (way := form.choose("The failures were", {each: each for each in ways}, question)) != _SINCE:
        return rows.assign(after=rows.after.mask(found | (way == _ONCE), 0))
    visits = rows[["stress", "age"]].drop_duplicates().sort_values("age")
    visits["after"] = visits.groupby("stress").age.shift(fill_value=0)
    return rows.drop(columns="after").join(visits.set_index(["stress", "age"]), on=["stress", "age"])


def _with_unlisted_units(form: Form, rows: pd.DataFrame) -> pd.DataFrame:
    listed, label = int(rows.units.sum()), "The units on test were"
    only_failures_counted = (rows.units > 1).any() and not (rows.state == Meaning.RUNNING).any()
    question = f"All {listed:,} units in the table failed. How many were on test?" if only_failures_counted else ""
    on_test = form.choose(label, {f"just the {listed:,} listed": listed}, question, ("type how many", whole_number))
    if on_test == listed:
        return rows
    if on_test < listed or rows.stress.nunique() > 1:
        raise ValueError(f"{listed:,} units are listed. Type no fewer under “{label}”, and more only for one stress.")
    until = form.choose("The others ran until", {"the last age listed": rows.age.max()}, box=("type an age", number))
    refuse(rows.age > until, "this comes after the test ended. Correct “The others ran until”.")
    return pd.concat([rows, rows.tail(1).assign(age=until, state=Meaning.RUNNING, units=on_test - listed)])
