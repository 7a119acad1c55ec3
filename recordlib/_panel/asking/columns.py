"""A table whose columns get their roles from the user, and which knows what was left unused."""

import re
from itertools import pairwise

import numpy as np
import pandas as pd

from ..._reading.questions import Question, check_limit, refuse
from ..._reading.table import Table
from ..._reading.times import as_time, looks_like_years, names_in
from ..answers import counted
from .form import Box, Control, Form, Place, Said, first_few, number, shortened
from .refusals import REFUSALS
from .roles import PLAIN_HEADINGS, ROLES, Kind, Role

MOST_ANALYSED = 100_000  # values, rows of a life test, or failures; dated readings count by their years
MOST_BUTTONS = 20  # in one question; a menu has every choice
_RANGE = re.compile(r"[\d.,]+ *(-|–|to) *[\d.,]+")
_UNIT_IN_HEADING = re.compile(r"[(\[]([^\d\s()\[\]][^\s()\[\]]{0,9})[)\]]$")  # as in "flow (m3/s)"
_FOR_WORDS = (Role.MONTH, Role.SYSTEM, Role.STATE, Role.KEEP)
_NOT_MOVED = (Role.UNUSED, Role.KEEP, Role.STATE, Role.STRESS)  # giving one of these to a column takes it from no other


class Columns:
    """`roles` lacks the columns that are still open. `frame` holds the rows that are kept, by their lines."""

    def __init__(self, form: Form, table: Table, kind: Kind):
        self.form, self.table, self.kind, self.frame = form, table, kind, table.frame
        self.offered = [role for role in Role if role in ROLES[kind]]
        self.roles = {name: role for name in self.frame if (role := form.said.get(("role", name))) in self.offered}
        self._preselect()
        self.used: list[str] = []
        self.left_out = [note for note in table.notes if "line" in note]  # rows that are not used, in words
        for name in self.frame:
            options = {role.value: self.giving(name, role) for role in self.offered}
            form.add(Control(f"Role of {name}", Place.COLUMN, options, self.roles.get(name)))
        for name in self.holders(Role.KEEP):
            label = f"Keep the rows where “{name}” is"
            code = form.choose(label, self.codes(name), f"{label} which?", key=("kept", name))
            self.frame = self.frame[self.labels(name) == code]
            self.left_out.append(f"The rows where “{name}” is not {shortened(code)}.")

    def holders(self, *roles: Role | None) -> list[str]:
        """The columns that have one of these roles. Those that are open have None."""
        return [name for name in self.frame if self.roles.get(name) in roles]

    def holder(self, role: Role) -> str:
        return next(iter(self.holders(role)), "")

    def giving(self, name: str, role: Role) -> Said:
        others = [] if role in _NOT_MOVED else [other for other, each in self.roles.items() if each == role]
        return {("role", other): Role.UNUSED for other in others} | {("role", name): role}

    def _suggested(self, name: str) -> Role | None:
        """By the column's type, or by a plain heading. Ranges such as 0-100 cannot be read, but may be the values."""
        cells, kind = self.frame[name], self.table.kinds.get(name, "number")
        headed = Role.STATE if name.endswith(", marks") else PLAIN_HEADINGS.get(name.casefold())
        if Role.TIME in self.offered and (
            kind == "date" or (looks_like_years(cells) and abs(cells.diff().median()) == 1)
        ):
            return Role.TIME if cells.count() > len(cells) / 2 else None
        if headed in self.offered:
            return headed
        return Role.VALUE if kind != "text" or any(map(_RANGE.fullmatch, cells.dropna()[:MOST_BUTTONS])) else None

    def _preselect(self) -> None:
        """A role goes to the only column that suggests it. An empty column says nothing."""
        self.roles |= {name: Role.UNUSED for name in self.holders(None) if self.frame[name].isna().all()}
        suggested = {name: self._suggested(name) for name in self.holders(None)}
        for role in self.offered:
            suited = [name for name, each in suggested.items() if each == role]
            lacks_year = role in (Role.MONTH, Role.DAY) and not self.holder(Role.TIME)
            if len(suited) == 1 and not self.holders(role) and not lacks_year:
                self.roles[suited[0]] = role

    def ask_for_values(self, what: str) -> None:
        if self.holder(Role.VALUE):
            return
        idle = self.holders(None, Role.UNUSED)
        names = [name for name in idle if self._suggested(name) == Role.VALUE] or idle or [*self.frame]
        options = {name: self.giving(name, Role.VALUE) for name in names[:MOST_BUTTONS]}
        for low, high in pairwise(self.frame[[*options]].select_dtypes("number")):
            if Role.FROM in self.offered and not (self.frame[low] > self.frame[high]).any():
                options[f"between {low} and {high}"] = self.giving(low, Role.FROM) | options[high]
        self.form.ask(f"Which column holds {what}?", options)
        self.form.wait()

    def ask_about_the_rest(self) -> None:
        """No column is passed over until the user has said so. The likeliest to hold codes is asked about first."""
        if names := sorted(self.holders(None), key=lambda name: not 1 < self.frame[name][:1000].nunique() < 4):
            suited = _FOR_WORDS if self.table.kinds.get(names[0]) == "text" else self.offered
            roles = [x for x in self.offered if x in suited and (x == Role.KEEP or not self.holders(x))]
            options = {role.value: self.giving(names[0], role) for role in roles if role != Role.UNUSED}
            rest = first_few(f"“{name}”" for name in names[1:])
            options |= {"no: go on to the next column": self.giving(names[0], Role.UNUSED)} if rest else {}
            nothing = f"no, and leave out {rest} too" if rest else "no, it is not needed"
            options[nothing] = {("role", name): Role.UNUSED for name in names}
            self.form.ask(f"Is the column “{names[0]}” needed for any of these?", options)
        self.form.wait()

    def assume(self, label: str, role: Role, nobody: str, somebody: str) -> None:
        """Show that no column has the role, or which has. If several have, the menu's first refusal holds."""
        holders, refused = self.holders(role), REFUSALS.get(label, {})
        cleared: Said = {("role", name): Role.UNUSED for name in holders} | {label: None}
        names = [*holders, *self.holders(Role.UNUSED)[:MOST_BUTTONS]]
        options = {nobody: cleared} | {somebody.format(f"“{name}”"): cleared | {("role", name): role} for name in names}
        chosen = self.form.said.get(label) or (next(iter(refused)) if holders[1:] else [*options][len(holders)])
        self.form.add(Control(label, Place.ASSUMED, options | {words: {label: words} for words in refused}, chosen))
        if chosen in refused:
            raise ValueError(refused[chosen])

    def labels(self, name: str) -> pd.Series:
        """The cells as written. An empty one takes the name above it, unless the column has codes."""
        cells = self.table.written[name]
        names_blocks = cells.iloc[0] and (cells[cells != ""].is_unique or cells.all())
        is_named = self.roles.get(name) == Role.SYSTEM or (names_blocks and self.roles.get(name) != Role.STATE)
        self.used.append(name)
        return (names_in(cells) if is_named else cells).loc[self.frame.index]

    def codes(self, name: str) -> dict[str, str]:
        """Each of the `labels`, under the words that show it."""
        rows = self.labels(name).value_counts(sort=False)
        check_limit(len(rows), 500, f"different codes in “{name}”")
        return {f"{shortened(code)} ({counted(size, 'row')})": str(code) for code, size in rows.items()}

    def cells(self, role: Role, otherwise: float = np.nan, *, dates: bool = False) -> pd.Series:
        """The numbers, or else the `dates`, of the column with this role. With none, each row has `otherwise`."""
        if not (name := self.holder(role)):
            return pd.Series(otherwise, self.frame.index)
        if role == Role.VALUE and Role.TIME not in self.offered and name in self.table.marked:
            raise Question(f"Some numbers of “{name}” bear a mark.", {"Ask what each means": {"marked": [name]}})
        cells = self.table.column(name).loc[self.frame.index]
        if cells.dtype.kind not in ("M" if dates else "if") or (role == Role.VALUE and cells.isna().all()):
            found = f"no {'dates' if dates else 'numbers'}, but {first_few(self.labels(name).unique(), 3)}"
            raise ValueError(f"“{name}” holds {found}. Choose another column. The ends of a range need two columns.")
        self.used.append(name)
        return cells if dates else cells.astype(float)

    def has_dates(self, role: Role = Role.VALUE) -> bool:
        return self.table.kinds.get(self.holder(role)) == "date"

    def moments(self, role: Role, otherwise: float = np.nan) -> pd.Series:
        """The `cells` on the clock of the values: numbers if those are, and else dates, as days since 1970."""
        cells = self.cells(role, otherwise, dates=self.has_dates())
        return _days(cells) if cells.dtype.kind == "M" else cells

    def moment_box(self) -> Box:
        """For typing one of the `moments`."""
        return ("type a date, such as 2021-01-31", _day) if self.has_dates() else ("type a number", number)

    def measure(self) -> tuple[str, str, float]:
        """The name of the values, their unit, and the factor from the file's numbers to it."""
        name = self.holder(Role.VALUE)
        own_unit = self.frame.attrs.get("units", {}).get(name) or "".join(_UNIT_IN_HEADING.findall(name))
        name, own_unit = ("age", "days") if self.has_dates() else (name, own_unit)
        unit = self.form.choose("Unit", {}, box=("such as hours or °C", str), key="unit", place=Place.YEARS)
        if factor := self.form.choose("Multiply the values by", {}, box=("such as 0.1", _factor), place=Place.YEARS):
            return f"{name} × {factor:.6g}", unit or "", factor
        if self.has_dates() and unit not in (None, "", "days"):
            raise ValueError(f"Dates give ages in days. To get {unit}, also fill in “Multiply the values by”.")
        return name, unit or own_unit, 1

    def leave_out(self, rows: pd.Series, reason: str) -> None:
        if rows.any():
            self.left_out.append(f"{counted(rows.sum(), 'row')}, {reason} (line {first_few(rows.index[rows], 5)}).")

    def unused(self) -> list[str]:
        """With no judgement of whether it matters."""
        idle = {name: cells.dropna()[:1000].unique() for name, cells in self.frame.items() if name not in self.used}
        columns = [f"The column “{name}”: {first_few(cells, 4)}." for name, cells in idle.items() if len(cells)]
        marks = [f"The marks beside some numbers of “{name}”." for name in self.table.marked & {*self.used}]
        return [*([f"The columns {first_few(idle, 1000)}."] if columns[8:] else columns), *marks, *self.left_out]


def _days(dates: pd.Series | pd.Timestamp) -> pd.Series:
    return (dates - np.datetime64(0, "s")) / np.timedelta64(1, "D")


def _day(text: str) -> float:
    if not isinstance(date := as_time(text), pd.Timestamp):
        raise ValueError(f"“{text}” is no date, such as 2021-01-31.")
    return float(_days(date))


def _factor(text: str) -> float:
    if min(parts := [number(part) for part in (*text.split("/", 1), "1")]) <= 0:
        raise ValueError("The factor must be above zero.")
    return parts[0] / parts[1]


def check_counts(counts: pd.Series) -> None:
    whole = counts.between(0, 1e15) & (counts % 1 == 0)
    refuse(~whole, "a count must be a whole number, with 0 for none. Correct it, or the menu above its column.")
