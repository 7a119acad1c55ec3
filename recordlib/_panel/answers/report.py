"""What an answer hands back. Each sentence is worded from a `Row`, so it cannot differ from the tables."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

import recordlib as rl

from ..._remarks import collected_remarks
from ..._types import Array
from .charts import Chart, Outlines, regions_chart
from .given import LABELS
from .rows import Row
from .wording import p_value

# Lines for the p-value of a check, whatever the level of the intervals.
DOUBTED = 0.05  # below this, a misfit is pointed out, and a trend is taken to be real
FAILED = 0.01  # below this, the panel does not assume a law by itself
RULED_OUT = 0.001  # below this, it does not go on even with what the user has chosen


class Refusal(ValueError):
    """Why there is no answer, and what to change. `option` is the setting that cures it, and MENU its control."""

    def __init__(self, message: str, option: str = ""):
        super().__init__(message.replace("MENU", f"“{LABELS[option]}”") if option else message)
        self.option = option


@dataclass
class Table:
    title: str
    rows: list[Row]
    folded: bool = False


@dataclass
class Report:
    """Filled in step by step, so that whatever precedes a `problem` can still be shown."""

    read: list[str] = field(default_factory=list)  # what the data were taken to be
    problem: str = ""  # why there is no answer, and what to do
    option: str = ""  # the field of `Settings` that cures it
    cautions: list[str] = field(default_factory=list)  # to be read before the answer, which none of them voids
    answer: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    asks: dict[str, str] = field(default_factory=dict)  # the fields of `Settings` that bear on it, with their labels
    laws: dict[str, str] = field(default_factory=dict)  # the title of each law on offer
    charts: list[Chart] = field(default_factory=list)  # the first shows what was read
    outlines: Outlines = field(default_factory=list)  # of joint regions
    tables: list[Table] = field(default_factory=list)
    analysed: pd.Series | None = None  # of readings or records, the values that the answer rests on
    script: list[str] = field(default_factory=list)  # the leading calls, given `data` and any `historic`
    steps: Iterator[None] = field(default_factory=lambda: iter(()), repr=False)  # what is left to work out

    @property
    def rows(self) -> list[Row]:
        return [each for table in self.tables for each in table.rows]

    @property
    def regions(self) -> Chart | None:
        return regions_chart(self.outlines) if self.outlines else None

    def complete(self) -> None:
        """Add the notes, tables and charts that the sentences did not need."""
        try:
            with collected_remarks():
                next(self.steps, None)
        except ValueError as error:
            self.notes.append(f"Some tables or pictures are missing. {error}")

    def ask(self, *options: str) -> None:
        self.asks |= {option: LABELS[option] for option in options}

    def state(self, result: Row, sentence: str) -> None:
        """Add a sentence to the answer, and the row that it quotes to the first table."""
        self.tables = self.tables or [Table("The answer", [])]
        self.tables[0].rows.append(result)
        self.answer.append(sentence)

    def weigh(self, pvalue: float, limit: float, finding: str, cure: str, option: str = "") -> None:
        """Act on a check: refuse below the `limit`, and point out a doubt that falls short of it."""
        if pvalue < limit:
            raise Refusal(f"{finding} ({p_value(pvalue)}). {cure}", option)
        if pvalue < DOUBTED:
            self.cautions.append(str(Refusal(f"{finding} ({p_value(pvalue)}), which may be chance. {cure}", option)))

    def add_region(self, call: Callable[..., rl.Region], values: Array, level: float) -> None:
        """Keep the outline of one of the papers' regions for the Weibull shape and scale, given values enough."""
        with suppress(ValueError):
            outline = np.transpose(call(values, level=level).outline()).tolist()
            self.outlines = [(f"{100 * level:g}% region, by the values alone", x, y) for x, y in outline]
