"""The menus, boxes and questions of the panel, as plain values.

The code that turns a table into data runs again from the top after every click. Where it needs the user's word, it
calls the `Form`, which notes the control for the screen and returns what the user has said. So each question stands
in the code beside its consequence, and no control can be in sight without having an effect.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from itertools import islice
from typing import Any, TypeAlias

from ..._reading.times import as_time
from .refusals import REFUSALS

Said: TypeAlias = dict[Hashable, Any]  # the user's word on each matter; None is no word
Box: TypeAlias = tuple[str, Callable[[str], Any]]  # a hint of what to type, and what makes a value of the text


class Place(StrEnum):
    """Where a control stands on the screen, and under which title."""

    COLUMN = "above its column"
    ASSUMED = "The answer assumes"
    CODES = "What the codes mean"
    QUESTION = "a question that is still open"
    SETTINGS = "What you want to know"
    YEARS = "Years and units"
    FILE = "File options"


class Typed(str):
    """Text from a box, as against the value of an option."""


class Unanswered(Exception):
    """A question is open, and nothing further can be done without it."""


@dataclass
class Control:
    """A menu or a row of buttons, each option with what it says; a box, if there is a `hint`; or both."""

    label: str
    place: Place
    options: Mapping[str, Said]
    chosen: str | None = None
    key: Hashable = None  # under which typed text is kept
    hint: str = ""
    text: str = ""


class Form:
    """One pass over what the user has `said`. If `settled`, every question takes its first option unasked."""

    def __init__(self, said: Said, *, settled: bool = False):
        self.said, self.settled = said, settled
        self.controls: dict[str, Control] = {}
        self.values: Said = {}  # that are in force, said or not

    def add(self, control: Control) -> None:
        self.controls[control.label] = control

    def at(self, *places: Place) -> list[Control]:
        return [control for control in self.controls.values() if control.place in places]

    def ask(self, question: str, options: Mapping[str, Said], key: Hashable = None, hint: str = "") -> None:
        """Put a question, and go on: several may be open at once."""
        self.add(Control(question, Place.QUESTION, options, key=key, hint=hint))

    def wait(self) -> None:
        if self.at(Place.QUESTION):
            raise Unanswered

    def choose(
        self,
        label: str,
        options: Mapping[str, Any],
        question: str = "",
        box: Box | None = None,
        *,
        key: Hashable = None,
        place: Place = Place.ASSUMED,
    ) -> Any:
        """The value of the chosen option, or of the text in the `box`. It is kept under the `key`, or the label.

        Until the user has chosen, the `question` is put. With no question, the first option holds.
        The label's `REFUSALS` follow the `options`, and raise `ValueError` if chosen.
        """
        key, refused = key or label, REFUSALS.get(label, {})
        options, (hint, parse) = {**options, **refused}, box or ("", str)
        statements: dict[str, Said] = {words: {key: value} for words, value in options.items()}
        value = self.said.get(key)
        text = value if box and isinstance(value, Typed) else ""
        if not text and value not in options.values():
            if question and not self.settled:
                self.ask(question, statements, key, hint)
                raise Unanswered
            value = next(iter(options.values()), None)
        chosen = next((words for words, each in options.items() if each == value and not text), None)
        self.add(Control(label, place, statements, chosen, key, hint, text))
        if chosen in refused:
            raise ValueError(refused[chosen])
        try:
            self.values[key] = parse(text) if text else value
        except ValueError as error:
            raise ValueError(f"{error} Correct “{place if place == Place.SETTINGS else label}”.") from None
        return self.values[key]


def number(text: str) -> float:
    if not isinstance(value := as_time(text), float):
        raise ValueError(f"“{text}” is no number.")
    return value


def whole_number(text: str) -> int:
    if (value := number(text)) % 1 or not 0 < value < 1e9:
        raise ValueError(f"“{text}” is no whole number above zero.")
    return int(value)


def shortened(cell: object) -> str:
    """A cell as a menu or a sentence shows it."""
    text = f"{cell:.10g}" if isinstance(cell, float) else str(cell).removesuffix(" 00:00:00") or "(empty)"
    return text if len(text) <= 40 else f"{text[:25]}…{text[-14:]}"


def first_few(cells: Iterable[object], most: int = 8) -> str:
    words = [*map(shortened, islice(cells, most + 1))]
    listed = ("; " if "," in "".join(words) else ", ").join(words[:most])
    return f"{listed} and more" if len(words) > most else listed
