"""A study's results as our values for the items of a printed table."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ..studies import Estimate, Performance
from ._rules import Normal, simulated


def study_values(study: Mapping[Any, Any], items: Sequence[str], replications: int) -> dict[str, Normal]:
    estimates, values = list(_estimates(study, [])), {}
    for item in items:
        matching = [estimate for words, estimate in estimates if _is_named(item, words)]
        if len(matching) > 1:
            raise ValueError(f"Several keys of the study fit {item!r}. Write their settings out, as in 'm=5 j=1'.")
        for found in matching:  # only outcomes of 0 and 1 have this variance, given their mean
            is_share = np.isclose(found.sd**2 * (1 - 1 / found.n), found.mean * (1 - found.mean), rtol=1e-9, atol=0)
            values[item] = simulated(found.mean, found.sd, found.n, replications, bool(is_share))
    if not values:
        names = [" ".join(words) for words, _ in estimates[:2]]
        raise ValueError(f"The study has results such as {names}, and no item such as {items[0]!r}. Name them alike.")
    return values


def _estimates(entry: Any, words: list[str]) -> Iterator[tuple[list[str], Estimate]]:
    """Each estimate, after the words of the keys that lead to it."""
    if isinstance(entry, Estimate) and words:
        yield words, entry
    elif isinstance(entry, Performance):
        yield [*words, "coverage"], entry.coverage
        yield from (([*words, name], entry.size) for name in ("size", "length", "area"))
    elif isinstance(entry, Mapping):
        for key, inner in entry.items():
            parts = key if isinstance(key, tuple) else [key]
            yield from _estimates(inner, words + " ".join(map(str, parts)).split())
    else:
        raise ValueError(
            f"study must be a dict from coverage_study or simulate, or of those, not a {type(entry).__name__}."
        )


def _is_named(item: str, words: Sequence[str]) -> bool:
    """Words that both spell out may stand in any order. The rest are the values of the item's settings, in order."""
    shared = {word for word in words if word in item.split() and isinstance(_value(word), str)}
    values = [_value(word.rpartition("=")[2]) for word in item.split() if word not in shared]
    return values == [_value(word) for word in words if word not in shared]


def _value(word: str) -> float | str:
    try:
        return float(word)
    except ValueError:
        return word
