"""Files that hold several stations, one after another or side by side in time."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from ...._types import Array, Integers
from ...files.asking import CAUTION, NeedsOption, Notes, quoted
from ...files.cells import as_text, folded
from ...files.table import Table
from .. import headings
from ..guesses import Guesses
from .choosing import WAY_OUT, find, unclear

_Names: TypeAlias = str | int | Sequence[str | int]
Station: TypeAlias = _Names | Mapping[str | int, _Names]

_MOST_TRIED = 12  # columns


class Labels(NamedTuple):
    """The names in a column in order of appearance, and for each row the place of its name."""

    column: int
    names: list[str]
    codes: Integers


def read_labels(table: Table, k: int) -> Labels:
    """An empty cell or a ditto mark takes the name above it, as under a merged cell."""
    cells = table.body.cells(k)
    numbers, of_number = np.unique(cells.numbers[cells.codes < 0], return_inverse=True)
    texts, codes = [*cells.distinct, *map(as_text, numbers.tolist())], cells.codes.copy()
    codes[codes < 0] = len(cells.distinct) + of_number
    named = np.array([text not in ("", '"', "''", "〃", "ditto") for text in texts])[codes]
    codes = codes[np.maximum.accumulate(np.where(named, np.arange(len(codes)), 0))]
    used, first = np.unique(codes, return_index=True)
    names = list(dict.fromkeys(texts[code] for code in used[np.argsort(first)]))
    places = {name: place for place, name in enumerate(names)}
    return Labels(k, names, np.array([places.get(text, 0) for text in texts], dtype=np.intp)[codes])


def _key(name: object) -> str:
    """Station 03335500 may be asked for as the number 3335500."""
    text = folded(str(name))
    return text.lstrip("0") if text.isdecimal() else text


def rows_named(table: Table, guess: Guesses, station: Station, option: str = "station") -> Table:
    """The table with only the rows of `station`: a name, several, or a dict from a column to either."""
    columns = guess.groups[:_MOST_TRIED]
    if isinstance(station, Mapping):
        if len(station) != 1:
            raise ValueError(f"{option}, as a dict, must have one entry, like {{'site': 'A'}}.")
        ((column, station),) = station.items()
        columns = [find(table, column, option, columns)]
    wanted = set(map(_key, station if isinstance(station, list | tuple | set) else [station]))
    offered: list[str] = []
    for k in columns:
        labels = read_labels(table, k)
        if wanted and wanted <= set(map(_key, labels.names)):
            return table.only(np.array([_key(name) in wanted for name in labels.names])[labels.codes])
        offered = offered or labels.names
    cure = f"Pass {option}= one of {quoted(offered)}." if offered else "Drop it: no column holds names."
    raise unclear(f"There is no {option} {station!r} in the file. {cure}")


def restarts_with_each(labels: Labels, times: Array) -> bool:
    """Whether the rows are stacked: each name has one stretch of rows, and time turns back only between them."""
    changes, steps = np.diff(labels.codes) != 0, np.diff(times)
    if changes.sum() != len(labels.names) - 1 or len(times) < 2 * len(labels.names):
        return False
    return any(not (way * steps[~changes] < 0).any() and (way * steps[changes] < 0).any() for way in (1, -1))


def _explains_repeats(labels: Labels, times: Array) -> bool:
    """Whether many times come twice, but hardly any comes twice under one name."""
    distinct, places = np.unique(times, return_inverse=True)
    pairs = len(np.unique(places * len(labels.names) + labels.codes))
    return len(distinct) <= 0.8 * len(times) and pairs >= 0.95 * len(times) and len(labels.names) <= len(times) / 2


def _overlap(labels: Labels, times: Array) -> bool:
    """Whether the period of one name reaches into that of another."""
    first, last = np.full(len(labels.names), np.inf), np.full(len(labels.names), -np.inf)
    np.fmin.at(first, labels.codes, times)
    np.fmax.at(last, labels.codes, times)
    order = np.argsort(first)
    return bool((first[order][1:] <= last[order][:-1]).any())


def check_stations(
    table: Table, guess: Guesses, used: Sequence[int], times: Array | None, notes: Notes
) -> NeedsOption | None:
    """The question to ask if the rows are those of several stations at once. Lesser doubts go into the notes."""
    steps = np.diff(times) if times is not None else np.ones(1)
    orderly = bool((steps > 0).all() or (steps < 0).all())
    for k in [k for k in guess.groups if k not in used and not guess.words(k) & headings.PERIOD][:_MOST_TRIED]:
        is_station, is_place = guess.names_a(k, headings.STATION), guess.names_a(k, headings.PLACE)
        is_place |= guess.words(k) in ({"name"}, {"id"}) and 2 * len(set(table.sampled(k))) <= len(table.sample)
        if not (is_station or is_place) and (orderly or (k in guess.measured and guess.words(k))):
            continue
        labels = read_labels(table, k)
        if len(labels.names) < 2:
            continue
        several = f"Column {table.name(k)!r} names {len(labels.names):,} stations or groups ({quoted(labels.names, 5)})"
        if times is not None and (
            _overlap(labels, times)
            if is_station
            else restarts_with_each(labels, times) or _explains_repeats(labels, times)
        ):
            cure = f"Pass station= one of them, as in station={labels.names[0]!r}, or a list of those to take together."
            return NeedsOption(f"{several} with periods that overlap.", f"{cure} {WAY_OUT}", "station")
        if is_station or is_place:
            notes.say(f"{several}, which were read as one series.", CAUTION, "station", "station= picks one.")
            return None
    return None
