"""How the reader speaks: questions that an option settles, limits, and notes on what it left out."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

Choices = dict[str, dict[str, Any]]  # under a label for each way to read the file, the options that take it


class Question(ValueError):
    """The file can be read in more than one way. `cause` is the message without the keywords of its `choices`."""

    def __init__(self, cause: str, choices: Choices | None = None):
        self.cause, self.choices = cause, choices or {}
        ways = []
        for label, options in [*self.choices.items()][:20]:
            keywords = ", ".join(f"{key}={value!r}" for key, value in options.items())
            ways.append(keywords if label in map(str, options.values()) else f"{keywords} ({label})")
        super().__init__(f"{cause} Pass {' or '.join(ways)}." if ways else cause)

    def answered(self, label: str, options: dict[str, Any]) -> dict[str, Any]:
        """The `options` so far, with those of one choice. Lists grow, and other values are replaced."""
        chosen = self.choices[label].items()
        return options | {key: [*options.get(key, ()), *new] if isinstance(new, list) else new for key, new in chosen}


class Fault(Question):
    """A column has no reading as numbers or dates, so that it stays text."""


def one_of(option: str, values: Iterable[Any]) -> Choices:
    return {str(value): {option: value} for value in values}


def listed(given: Any) -> list[Any]:
    """An option that takes one thing or several, as a list."""
    return [*given] if isinstance(given, Iterable) and not isinstance(given, str) else [] if given is None else [given]


def check_limit(size: float, most: int, what: str, cure: str = "Save only the part that you need.") -> None:
    if size > most:
        raise ValueError(f"The file has {size:,.0f} {what}, over the limit of {most:,}. {cure}")


def refuse(rows: pd.Series, fault: str) -> None:
    """Stop at the first of the `rows` that is true, and name its line of the file."""
    if rows.any():
        raise ValueError(f"Line {rows.idxmax()}: {fault}")


def quoted(names: Sequence[Any], most: int = 5) -> str:
    return ", ".join(map(repr, names[:most])) + ", ..." * (len(names) > most)


def note_at(what: str, lines: ArrayLike) -> list[str]:
    """A note that `what` happened at these lines, or no note if there are none."""
    at = np.sort(lines)
    return [f"{what}: {at.size:,} (line{'s' * (at.size > 1)} {quoted(at[:6].tolist())})."] if at.size else []
