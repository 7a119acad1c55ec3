"""From a table to readings or records: a pandas Series, oldest first."""

import re

import numpy as np
import pandas as pd

from ..._reading.questions import check_limit
from ..._reading.times import in_time_order, note_absent_years, note_part_rows, place_columns, row_times
from ..answers import Observed, counted
from .codes import meanings
from .columns import MOST_ANALYSED, MOST_BUTTONS, Columns
from .form import Form, Place, Said, first_few, shortened
from .roles import Kind, Meaning, Role

_SPAN = re.compile(r"(\d{3,4})(?:\s*(?:-|–|to)\s*(\d{3,4}))?")
_FEW = 0.25  # the share of years that a gauge may lack before the user is asked why


def series(form: Form, columns: Columns) -> tuple[Observed, str]:
    """The data, and what was read in words."""
    columns.ask_for_values("the values")
    values, is_dated = columns.cells(Role.VALUE), bool(columns.holder(Role.TIME))
    columns.roles |= {name: Role.UNUSED for name in columns.holders(None) if len(columns.frame[name].unique()) == 1}
    if is_dated:
        _ask_which_place(form, columns, (times := _times(columns))[values.notna()].dropna())
    columns.ask_about_the_rest()
    columns.assume("The time is", Role.TIME, "not given", "given by {}")
    columns.assume("Historic or doubtful rows are", Role.STATE, "not flagged", "flagged in {}")
    states, (name, unit, factor) = meanings(form, columns), columns.measure()
    values = values.where(states != Meaning.LEFT_OUT) * factor
    note_part_rows(columns.frame.loc[values.notna(), columns.holders(Role.UNUSED)], if_any=True)
    if is_dated:
        data, historic = _dated(form, columns, values, times, states == Meaning.HISTORIC)
    else:
        data, historic = _undated(form, columns, values, states == Meaning.HISTORIC), None
    if (present := data.dropna()).empty:
        raise ValueError(f"No row that is kept has a value of “{name}”. Keep other rows, or choose another column.")
    if not is_dated or columns.kind == Kind.RECORDS:
        check_limit(len(data), MOST_ANALYSED, "values")
    span = f" from {shortened(present.index[0])} to {shortened(present.index[-1])}" * is_dated
    read = f"Read {counted(len(present), 'value')} of “{name}”{span}, between {present.min():g} and {present.max():g}."
    read += "" if historic is None else f" Beside them: {counted(historic.count(), 'value')} from before the gauge."
    return Observed("readings" if columns.kind == Kind.READINGS else "records", data, name, unit, historic), read


def _times(columns: Columns) -> pd.Series:
    """Dates; or years, joined with any columns of months and days."""
    lead = columns.cells(Role.TIME, dates=columns.has_dates(Role.TIME))
    parts = [] if columns.has_dates(Role.TIME) else [*columns.holders(Role.MONTH), *columns.holders(Role.DAY)]
    columns.used += parts
    return row_times(pd.concat([lead, columns.frame[parts]], axis=1))


def _years(times: pd.Series, start_month: int = 1) -> pd.Series:
    """Each year is named for the calendar year in which it ends."""
    if times.dtype.kind != "M":
        return times // 1
    return times.dt.year + (times.dt.month >= start_month) * (start_month > 1)


def _ask_which_place(form: Form, columns: Columns, times: pd.Series) -> None:
    """Years that repeat may be those of several places. Records of one place may share a year."""
    years = _years(times)
    few_a_year = 1.5 < len(times) / max(1, years.nunique()) < 6  # as the dated peaks of a few places are
    idle = [name for name in columns.holders(None, Role.UNUSED) if 1 < columns.frame[name].nunique() <= len(times) / 2]
    places = place_columns(columns.table.written.loc[times.index, idle], years if few_a_year else times) if idle else []
    one_place, label = "one place, with several values in a year", "The rows are from"
    if form.said.get(label):
        form.choose(label, {one_place: True, "several places": False})
    elif places or not (form.settled or times.is_unique or columns.kind == Kind.RECORDS):
        options: dict[str, Said] = {
            f"“{name}” is {shortened(code)}": columns.giving(name, Role.KEEP) | {("kept", name): code}
            for name in places[:1]
            for code in columns.labels(name).unique()[:MOST_BUTTONS]
        }
        question = f"The years repeat. Which place is meant? Above any column you can choose “{Role.KEEP}”."
        form.ask(question, options | {one_place: {label: True}})


def _undated(form: Form, columns: Columns, values: pd.Series, is_historic: pd.Series) -> pd.Series:
    if is_historic.any():
        raise ValueError(f"A value from before the gauge needs its year. Above a column, choose “{Role.TIME}”.")
    if columns.kind == Kind.READINGS:
        orders = {"not known to be that of time, so no trend is fitted": True, "that of time, oldest first": False}
        form.choose("The order of the rows is", orders, key="steady")
    else:
        values = values.iloc[:: form.choose("The order of the rows is", {"oldest first": 1, "newest first": -1})]
    return values.set_axis(pd.RangeIndex(1, len(values) + 1, name="position"))


def _dated(
    form: Form, columns: Columns, values: pd.Series, times: pd.Series, is_historic: pd.Series
) -> tuple[pd.Series, pd.Series | None]:
    """The gauged values, and any historic ones. A year that is left out stays as a gap, since it was no mild one."""
    years = _years(times, form.said.get("start_month") or 1)
    wanted = _among(form, years, "Use only the years", "1950 to 2020", otherwise=True)
    unwanted = _among(form, years, "Leave out the years", "1984, 1990 to 1992")
    columns.leave_out(~wanted | unwanted, "outside the years that you chose")
    if columns.kind == Kind.READINGS:
        is_historic |= years < _gauge_start(form, years[wanted & values.notna() & ~is_historic])
        is_historic |= _among(form, years, "Years remembered from before the gauge", "1890, 1913")
        _ask_about_absent_years(form, years[wanted & ~is_historic])
    gauged, historic, values = wanted & ~is_historic, wanted & is_historic, values.mask(unwanted)
    return in_time_order(values, times[gauged]), in_time_order(values, times[historic]) if historic.any() else None


def _among(form: Form, years: pd.Series, label: str, example: str, *, otherwise: bool = False) -> pd.Series:
    """Which rows are of the years that are typed in a box. If it is empty, each is `otherwise`."""

    def rows(text: str) -> pd.Series:
        typed = [year for first, last in _SPAN.findall(text) for year in range(int(first), int(last or first) + 1)]
        if _SPAN.sub("", text).strip(",; ") or not years.isin(typed).any():
            raise ValueError(f"Give years from {years.min():.0f} to {years.max():.0f}, written like {example}.")
        return years.isin(typed)

    found = form.choose(label, {}, box=(f"such as {example}", rows), place=Place.YEARS)
    return pd.Series(otherwise, years.index) if found is None else found


def _gauge_start(form: Form, years: pd.Series) -> int:
    """The user is asked for it if a few scattered years come before a fairly whole run."""
    present = np.unique(years.dropna()).astype(int)
    after_gaps = np.flatnonzero(np.diff(present[: len(present) // 2 + 1]) > 1)[:MOST_BUTTONS] + 1
    scattered = [k for k in after_gaps if k < (present[k] - present[0]) / 2 and _share_absent(present[k:]) < _FEW]
    options = {f"remembered for their size; regular gauging began in {year}": year for year in present[after_gaps]}
    question = "".join(f"The years {first_few(present[:k])} stand apart. Their values were:" for k in scattered[-1:])
    return int(form.choose("The early years were", {"gauged like the rest, unless flagged": 0} | options, question))


def _share_absent(years: np.ndarray) -> float:
    return float(1 - len(years) / (np.ptp(years) + 1)) if len(years) else 0


def _ask_about_absent_years(form: Form, years: pd.Series) -> None:
    if share := _share_absent(np.unique(years.dropna())):
        note_absent_years(years)
        options = {"not gauged": False, "gauged, but not extreme enough to be listed": True}
        question = f"Of the years from {years.min():.0f} to {years.max():.0f}, {share:.0%} are not listed. They were:"
        form.choose("The years not listed were", options, question * (share > _FEW), key="quiet_years")
