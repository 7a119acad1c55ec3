"""What is worth saying about a series or a failure log, whether the panel read it or one of the `read_*` calls."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._data.annual import absent_years, year_spans
from ..._data.observed import counted
from ..._remarks import Remark
from ..._types import Array, Integers
from ..files.asking import CAUTION, Notes, quoted
from ..files.cells import folded
from ..files.top import ONE_COLUMN
from . import headings
from .guesses import counts_rows

if TYPE_CHECKING:
    import pandas as pd

_USUALLY = 0.6  # the share of rows in which a column must be filled for a gap in it to stand out
_FEW = 1000  # a column headed `failures` with no smaller number holds their ages


def note_sorted(notes: Notes, *, newest_first: bool) -> None:
    notes.say(f"The rows {'ran newest first' if newest_first else 'were out of order'}, and were sorted oldest first.")


def note_absent_years(series: pd.Series, notes: Notes) -> None:
    if absent := absent_years(series):
        notes.say(f"{counted(len(absent), 'absent year')}, with no row: {year_spans(absent)}.")


def note_day_columns(measured: int, notes: Notes) -> None:
    """For a table with a row to a month, and so many columns of measurements."""
    if 28 <= measured <= 33:
        fact = "The table seems to have a column for each day of the month, and only one was read."
        notes.say(f"{fact} {ONE_COLUMN}", CAUTION)


def _is_made_from(values: Array, parts: Array) -> bool:
    """Whether the values are the sum, the mean or an extreme of the parts, give or take rounding."""
    whole = ~np.isnan(values + parts.sum(axis=0))
    made = [combine(parts[:, whole], axis=0) for combine in (np.sum, np.mean, np.max, np.min)]
    return bool(whole.any()) and any(np.isclose(values[whole], each, rtol=0.02).mean() > 0.8 for each in made)


def note_part_rows(values: Array, words: frozenset[str], others: list[Array], lines: Integers, notes: Notes) -> None:
    """Note the rows that have a value, under a heading of these `words`, but lack the months or quarters beside it."""
    parts = np.array([part for part in others if np.mean(~np.isnan(part)) >= _USUALLY])
    if len(parts) < 2:
        return
    is_total = bool(words & headings.AGGREGATE) or _is_made_from(values, parts)
    rows = ~np.isnan(values) & (np.isnan(parts).mean(axis=0) > (0 if is_total else 0.7))
    what = "Rows with empty cells where the others are full, so that the value may cover only part of its period, kept"
    notes.add(Remark(what, CAUTION, option="left_out"), lines[rows])


def seem_counts(values: Array, words: frozenset[str]) -> bool:
    return headings.headed_as_count(words) and not (values % 1).any() and bool((values < _FEW).any())


def doubts_of_log(values: Array, heading: str, waits: bool | None, notes: Notes) -> list[str]:
    """What the numbers show against their being ages, or `waits` in their order. What a heading hints at is noted."""
    words, doubts = headings.words(heading), []
    if counts_rows(values):
        doubts.append("The column runs 1, 2, 3, ..., so it counts rows or periods and is no list of failure times.")
    elif seem_counts(values, words):
        fact = f"The heading {heading!r} suggests counts of failures, and counts are no list of failure times."
        notes.say(fact, CAUTION)
    if by_heading := waits is None and headings.headed_as_waits(words):
        fact = f"The heading {heading!r} suggests waits between failures, but they were taken as ages."
        notes.say(fact, CAUTION, "waits", "Pass waits=True to add them up, or waits=False if they are ages.")
    rising, falling = (np.diff(values) >= 0).all(), (np.diff(values) <= 0).all()
    if (waits or by_heading) and len(values) > 3:
        if rising and falling:
            doubts.append("Waits that are all equal look like a schedule of services or inspections, not failures.")
        elif rising or falling:
            way = "rise" if rising else "fall"
            doubts.append(f"Waits that only {way} were probably sorted, and then they can show no trend.")
    return doubts


def note_fleet(named: Collection[Any], ages: Mapping[Any, Array], until: Mapping[Any, Any], notes: Notes) -> None:
    """Note what became of the systems that were `named`, of which those with `ages` were kept."""
    if len({folded(str(name)).replace(" ", "") for name in ages}) < len(ages):
        notes.say("Some names differ only in case or spacing, and were taken as different systems.", CAUTION)
    if unwatched := [name for name in named if name not in ages]:
        fact = f"Systems with no failure and no time of observation were left out: {quoted(unwatched, 5)}."
        notes.say(fact, CAUTION, "until")
    if open_ended := [name for name, stop in until.items() if stop is None]:
        fact = f"Systems with no end row were taken as watched until their last failure: {quoted(open_ended, 5)}."
        notes.say(fact, CAUTION, "until", "If they ran on, pass until=.")
    if len(ages) > 2 and all(len(ages[name]) + (until[name] is not None) == 1 for name in ages):
        fact = "Each system has one row, so these may be the lifetimes of separate units, not of repaired ones."
        notes.say(fact, CAUTION, "kind")
