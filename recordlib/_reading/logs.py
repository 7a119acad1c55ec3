"""From the rows of a failure log to each system's ages at failure, and the age at which observation stopped.

A log has the columns `time`, `system`, `count`, and `start` and `end`, which are true in the rows that mark those.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from .._data.failures import Failures
from .._remarks import warn
from .questions import check_limit, note_at, quoted, refuse
from .times import as_time, from_decimal_years


def _in_years(times: pd.Series) -> bool:
    return bool(1800 <= times.min() <= times.max() <= 2200)


def _on_scale(time: pd.Timestamp | float, times: pd.Series, start: Any) -> pd.Timestamp | float:
    """A start, or the end after `start`, as a time like the log's. Among dates or years, a small end is an age."""
    if times.dtype.kind != "M":
        if not isinstance(time, pd.Timestamp):
            return time + (start or 0) * (_in_years(times) and time < 1000)
        if _in_years(times):
            return time.year + (time.day_of_year - 1) / (365 + time.is_leap_year)
    elif isinstance(time, pd.Timestamp) or time > 10**7:  # the second is like 20210131
        return pd.Timestamp(time if isinstance(time, pd.Timestamp) else f"{time:.0f}")
    elif start is None and 1600 <= time <= 2200:
        return pd.Timestamp(from_decimal_years(np.array([time]))[0])
    elif start is not None and not start.year <= time <= pd.Timestamp.now().year + 1:
        return start + pd.Timedelta(days=time)
    raise ValueError(f"The start or the end, {time}, is not plainly a time like the log's. Write it as those are.")


def _edges(log: pd.DataFrame, mark: str, given: Any, dayfirst: bool | None, starts: Any = None) -> dict[str, Any]:
    """Each system's start or end: that of its marked row, or else that `given` for all, in a dict or in a column."""
    marked = log[log[mark]].set_index("system")["time"]
    if isinstance(given, pd.Series):
        each: Any = zip(log["system"], given[log.index], strict=True)
    else:
        each = given.items() if isinstance(given, Mapping) else [(name, given) for name in log["system"].unique()]
    if not isinstance(given, Mapping) and not log["system"].isin(marked.index).all():  # it is meant for the others
        each = [(name, time) for name, time in each if name not in marked.index]
    found = [*marked.dropna().items()]
    for name, time in dict.fromkeys((str(name), time) for name, time in each if pd.notna(time)):
        found.append((name, _on_scale(as_time(time, dayfirst), log["time"], (starts or {}).get(name))))
    if len(edges := dict(found)) < len({*found}):
        cure = "Correct one." if log["system"].any() else "Correct one, or pass system= the column that names systems."
        raise ValueError(f"A system has more than one {mark}, and no call allows for gaps in the watch. {cure}")
    return edges


def ages_by_system(ages: pd.Series, systems: pd.Series, failures: pd.Series) -> dict[str, list[float]]:
    """Each system's ages in order, with that of a row as often as it has `failures`."""
    each = ages.repeat(failures.astype(int)).sort_values()
    return dict(each.groupby(systems[each.index].to_numpy()).agg(list))


def failure_log(log: pd.DataFrame, start: Any, until: Any, waits: bool, dayfirst: bool | None) -> Failures:
    """The failures in a log. Its systems are all named "" if there is just one."""
    times, systems, is_dated = log["time"], log["system"], log["time"].dtype.kind == "M"
    is_failure = ~log["start"] & ~log["end"] & times.notna()
    refuse(is_failure & ~((log["count"] >= 0) & (log["count"] % 1 == 0)), "the count is missing, or not whole.")
    check_limit(log["count"][is_failure].sum(), 10_000_000, "failures")
    if (systems == "").all() and (isinstance(start, Mapping) or isinstance(until, Mapping)):
        raise ValueError("A start or an end is a dict, but no column names systems. Pass system= that column.")
    starts = _edges(log, "start", start, dayfirst)
    if {*systems[times.notna()]} - {*starts} and (is_dated or (_in_years(times) and not waits)):
        raise ValueError("The times look like dates. Pass start= a date, a year or a column, or start=0 for ages.")
    # At a steady rate, n failures all miss the first share s of the watch with a chance of (1 - s)^n.
    silent = 0 if is_dated or waits or starts else times[is_failure].min() / max(times.max(), 1e-300)
    if silent > 1 / 3 and (1 - silent) ** is_failure.sum() < 0.001:
        raise ValueError("The log may begin late. Pass start= the age from which it is complete, which may be 0.")
    new = systems.map(starts).astype(times.dtype) if is_dated else systems.map(starts).astype(float).fillna(0)
    if waits:
        refuse(times.notna() if is_dated else ~(times >= 0)[1:], "the wait is missing, negative or a date.")
        log = log.assign(time=(times := new + times.mask(log["start"], 0).groupby(systems).cumsum()))
    ends = _edges(log, "end", until, dayfirst, starts)
    refuse(is_failure & (times <= new), "the failure is not after the start of observation. Correct one of the two.")
    refuse(is_failure & (times > systems.map(ends).astype(new.dtype)), "the failure is after the end of observation.")
    warn(*note_at("Rows with no time, which count as no failure", log.index[times.isna()]))

    def age(time: Any, since: Any) -> Any:  # rounded, so that 2011.2 less 2011 is 0.2
        return (time - since) / pd.Timedelta(days=1) if is_dated else round(time - since, 10)

    ages = ages_by_system(age(times, new), systems, log["count"].where(is_failure, 0))
    stops = {name: age(end, starts.get(name, new.min() if is_dated else 0)) for name, end in ends.items()}
    names = [name for name in dict.fromkeys([*systems, *ends]) if name in ages or name in stops]
    if (systems == "").all():
        return Failures(ages.get("", []), stops.get(""))
    if open_ended := [name for name in systems.unique() if name not in stops]:
        warn(f"Systems with no end count only until their last failure, if any: {quoted(open_ended)}.")
    if added := sorted({*ends} - {*systems}):
        warn(f"Systems that have an end but no row count as never having failed: {quoted(added)}.")
    return Failures({name: ages.get(name, []) for name in names}, {name: stops.get(name) for name in names})
