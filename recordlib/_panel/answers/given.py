"""What an answer is given: the data, and what the user asks of them."""

import calendar
from dataclasses import dataclass, field, fields
from typing import Any, Literal

import pandas as pd


@dataclass(frozen=True, eq=False)
class Observed:
    """Readings and records are a Series, oldest first; lifetimes are `Censored`; a log is `Failures`.

    A Series is indexed by whole years, by dates, or by an index named "position". NaN is a gap.
    """

    kind: Literal["readings", "records", "lifetimes", "log"]
    data: Any
    name: str = "value"
    unit: str = ""
    historic: pd.Series | None = None  # floods from outside the gauged years; a NaN marks how far back they are known
    stress: str = ""  # the name of the lifetimes' covariate

    @property
    def label(self) -> str:
        """The name, for an axis."""
        return self.name if self.unit.casefold() in self.name.casefold() else f"{self.name} ({self.unit})"


def _control(default: object, label: str, choices: dict[str, Any] | None = None) -> Any:
    return field(default=default, metadata={"label": label, "choices": choices})


_LEVELS = {f"{100 * level:g}%": level for level in (0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.99, 0.999)}
_PERIODS = {f"{period:,}": period for period in (2, 5, 10, 20, 25, 30, 50, 100, 200, 500, 1000, 10_000)}
_TAKES = {"each whole year's extreme": "whole years", "part years too": "part years", "every row": "rows"}
_DEGREES = {"°C": "celsius", "°F": "fahrenheit", "kelvin": "kelvin"}
_ARRHENIUS = {f"the Arrhenius law, with the temperature in {unit}": scale for unit, scale in _DEGREES.items()}
_SCALES = {"the same percentage per degree or unit": "straight", "a power law": "power"} | _ARRHENIUS
_ABSENT = {"not measured": False, "not extreme enough to be listed": True}


@dataclass(frozen=True)
class Settings:
    """Each field has a control, by whose label a message names it. Saved files hold the fields by their own names."""

    level: float = _control(0.95, "confidence", _LEVELS)
    law: str | None = _control(None, "distribution")
    lows: bool = _control(False, "What matters is", {"the highs": False, "the lows": True})
    period: float = _control(100, "return period", _PERIODS)
    threshold: float | None = _control(None, "value whose chance you want")
    at: float | None = _control(None, "answer for the year")  # or the stress
    take: str = _control("whole years", "values to use", _TAKES)
    start_month: int = _control(1, "the year starts in", {calendar.month_name[k]: k for k in range(1, 13)})
    historic_since: int | None = _control(None, "first year with no great event missing")
    last_year: int | None = _control(None, "last year checked for a record")
    years_apart: int = _control(1, "years between attempts")
    scale: str = _control("straight", "Life follows the stress by", _SCALES)
    steady: bool = _control(False, "change over time", {"allow for it, if it shows": False, "assume none": True})
    quiet_years: bool = _control(False, "The absent years were", _ABSENT)
    floor: bool = _control(True, "values below zero", {"are impossible": True, "are possible": False})


LABELS: dict[str, str] = {each.name: each.metadata["label"] for each in fields(Settings)}
CHOICES = {each.name: each.metadata["choices"] for each in fields(Settings) if each.metadata["choices"]}
