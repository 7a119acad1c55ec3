"""Noticing that a column of a failure log holds counts or waits, and not the ages that it is taken for."""

from typing import Any

import numpy as np

from ...._types import Array, Integers
from ...files.asking import CAUTION, Notes
from ...files.cells import folded
from ...files.table import Table
from .. import headings
from ..guesses import Guesses, counts_rows
from ..headings import headed_as_count, headed_as_waits
from .choosing import unclear

_FEW = 1000  # a column headed `failures` with no smaller number holds their ages


def note_doubts(values: Array, words: frozenset[str], heading: str, waits: bool | None, notes: Notes) -> None:
    """Note the reasons to think that a column of plain numbers is not what it is taken for."""
    no_times = "no list of failure times."
    if counts_rows(values):
        notes.say(f"The column runs 1, 2, 3, ..., so it counts rows or periods and is {no_times}", CAUTION)
    elif headed_as_count(words) and not (values % 1).any() and (values < _FEW).any():
        notes.say(f"The heading {heading!r} suggests counts of failures, and counts are {no_times}", CAUTION)
    if by_heading := waits is None and headed_as_waits(words):
        fact = f"The heading {heading!r} suggests waits between failures, but they were taken as ages."
        notes.say(fact, CAUTION, "waits", "Pass waits=True to add them up, or waits=False if they are ages.")
    rising, falling = (np.diff(values) >= 0).all(), (np.diff(values) <= 0).all()
    if (waits or by_heading) and len(values) > 3 and (rising or falling):
        way = "rise" if rising else "fall"
        notes.say(f"Waits that only {way} were probably sorted, and then they can show no trend.", CAUTION)


def check_waits(times: Array, lines: Integers, scale: str, name: str, waits: bool | None, suspected: bool) -> None:
    """Refuse waits that cannot be added up, and waits that would otherwise be sorted into ages."""
    if waits and scale == "dates":
        raise ValueError(f"Column {name!r} holds dates, not waits. Drop waits=.")
    if waits and (bad := ~(times >= 0))[1:].any():
        raise ValueError(
            f"Line {lines[1:][bad[1:]][0]}: the wait is missing or negative, so no later age can be told. Correct it."
        )
    if suspected and scale == "ages" and (np.diff(times) < 0).any():
        raise unclear(
            f"The heading {name!r} suggests waits between failures, and the values do not rise as ages do. "
            "Pass waits=True to add them up, or waits=False to sort them as ages."
        )


def note_unused_columns(table: Table, guess: Guesses, used: list[int], until: Any, notes: Notes) -> None:
    """Note a column that seems to give the end of observation, or to count failures."""
    for k in [k for k in guess.failure_times[:50] if k not in used]:
        words, name = guess.words(k), table.name(k)
        if until is None and words & headings.OUT_OF_SERVICE and not words & headings.FAILURE:
            advice = f"If {name!r} holds the end of observation, pass until={name!r}."
            notes.say(f"The column {name!r} was not used.", CAUTION, "until", advice)
        elif words and words <= headings.PERIOD and guess.is_row_number(k):
            fact = f"The column {name!r} runs 1, 2, 3, ..., so the rows may be counts by period, not failures."
            return notes.say(fact, CAUTION)
        elif headed_as_count(words) and not guess.is_row_number(k) and set(map(folded, table.sampled(k))) - {"0", "1"}:
            return notes.say(f"Each row was taken as one failure, though the column {name!r} suggests counts.", CAUTION)
    return None
