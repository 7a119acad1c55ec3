"""Checking the waits of a failure log, and the columns that `read_failures` leaves unused."""

from typing import Any

import numpy as np

from ...._types import Array, Integers
from ...files.asking import CAUTION, Notes
from ...files.cells import folded
from ...files.table import Table
from .. import headings
from ..guesses import Guesses
from ..headings import headed_as_count
from .choosing import unclear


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
