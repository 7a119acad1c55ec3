"""Guessing what each column is for: telling the time, naming a row or a station, or holding what was measured."""

import re
from functools import cached_property

import numpy as np

from ..._data.frames import could_be_years
from ..._types import Array
from ..files.cells import as_number, as_text, is_missing
from ..files.dates import as_clock, month_number
from ..files.moments import is_monotone
from ..files.table import Table
from . import headings
from .years import LAST_YEAR, go_year_by_year, headed_date_form, may_be_years, within

_WIDEST = 200  # times and names are looked for in so many columns; those beyond hold measurements


def counts_rows(numbers: Array) -> bool:
    """Whether they run 1, 2, 3, ..., or do so from 0."""
    return len(numbers) > 2 and numbers[0] in (0, 1) and bool((np.diff(numbers) == 1).all())


class Guesses:
    """Lists of columns, likeliest first, judged from the headings and the sample of rows.

    `times` has a tuple of columns for each way to tell the time. `measured` leaves out the times, row numbers and
    identifiers that `values` lists last. `groups` could name stations, systems or events.
    """

    def __init__(self, table: Table):
        self._table, self._kinds = table, table.kinds
        self._searched = range(min(table.width, _WIDEST))
        self._numbers = [self._sampled_numbers(k) for k in self._searched]

    def words(self, k: int) -> frozenset[str]:
        """The words in the heading of column `k`."""
        return headings.words(self._table.heading(k))

    def _sampled_numbers(self, k: int) -> Array:
        found = map(as_number, self._table.sampled(k)) if self._kinds[k] == "number" else ()
        numbers = np.array([next(iter(number.readings.values())) for number in found if number])
        return numbers[np.isfinite(numbers)]

    def filled(self, k: int) -> float:
        """The share of rows that have something in column `k`."""
        cells = self._table.sampled(k)
        return 1 - sum(map(is_missing, cells)) / max(len(cells), 1)

    def _whole_within(self, k: int, low: float, high: float) -> bool:
        return k in self._searched and within(self._numbers[k], low, high) and not (self._numbers[k] % 1).any()

    def is_year(self, k: int) -> bool:
        """Whether column `k` holds years, whole or decimal."""
        if k not in self._searched:
            return False
        numbers, words = self._numbers[k], self.words(k)
        if words & headings.YEAR and words <= headings.YEAR | headings.YEAR_KIND:
            return could_be_years(numbers)
        if not may_be_years(numbers, words):
            return False
        if words and words <= headings.TIME | {"t", "years"}:
            return True
        if not words and k == 0 and self._table.width > 1:
            return go_year_by_year(numbers) or is_monotone(numbers) or self._whole_within(k, 1800, 2100)
        return go_year_by_year(numbers) or (not words and k > 0 and self._is_month_names(k - 1))

    def is_date(self, k: int) -> bool:
        """Whether column `k` holds dates, as text or as numbers."""
        if self._kinds[k] != "number" or k not in self._searched:
            return self._kinds[k] == "date"
        words = self.words(k)
        if words and words <= headings.DATE - {"data", "dt"} and within(self._numbers[k], LAST_YEAR, np.inf):
            return True  # even if one of them is no date, which reading it will tell
        named_otherwise = words & (headings.IDENTIFIER | headings.STATION) and not words & headings.TIME
        return not named_otherwise and headed_date_form(self._numbers[k], words) is not None

    def is_row_number(self, k: int) -> bool:
        """Whether column `k` counts 1, 2, 3, ...; or, as the first column, up or down from anywhere."""
        numbers = self._numbers[k][:100] if k in self._searched else np.empty(0)
        steps = set(np.diff(numbers).tolist())
        if len(numbers) == 2:
            return numbers.tolist() == [1, 2] and "duration" in self._kinds
        return counts_rows(numbers) or (k == 0 and len(numbers) > 4 and steps in ({1}, {-1}))

    def is_identifier(self, k: int) -> bool:
        """Whether column `k` holds whole numbers that name something, like `job_number` and unlike `number of days`."""
        words = self.words(k)
        heading = self._table.heading(k)
        if (
            not words
            or not self._whole_within(k, 0, np.inf)
            or re.search(r"(?i)\b(number|no|num)[._ ]+of[_ ]", heading)
        ):
            return False
        numbers, things = self._numbers[k], headings.STATION | headings.SYSTEM
        last = headings.words(re.split(r"[\s_]+", heading)[-1])  # `work order` names a thing, `order size` does not
        naming = words if words <= headings.NAMING else last
        if naming & headings.IDENTIFIER - headings.ALSO_MEASURED or (len(words) > 1 and last & {"no", "nr"}):
            return True
        if words & things and words & headings.IDENTIFIER:
            return True
        if words <= things | headings.NAMING and words & things:  # a column called `gauge` may hold its readings
            return is_monotone(numbers) or 2 * len(set(numbers)) <= len(numbers)
        in_order = len(set(numbers)) == 1 or (is_monotone(numbers) and len(set(numbers)) == len(numbers))
        return bool(words & headings.IDENTIFIER) and in_order and not last & headings.AGE  # `job hours` are hours

    def is_plainly_a_label(self, k: int) -> bool:
        """Whether a column that is not `measured` is headed like `year` or `job no`, or holds years with no heading."""
        words = self.words(k)
        return (
            bool(words & (headings.IDENTIFIER - headings.ALSO_MEASURED | headings.YEAR)) if words else self.is_year(k)
        )

    def _headed(self, vocabulary: frozenset[str], low: int, high: int, besides: tuple[int, ...]) -> int | None:
        """The column with such a heading and such whole numbers. A short heading like `mm` must follow the others."""
        for k in self._searched:
            words = self.words(k) - {"of", "the", "no", "number", "nu", "utc"}
            beside = k - 1 in besides or k + 1 in besides or not words & {"mm", "min", "mn", "mi"}
            if k not in besides and words and words <= vocabulary and beside and self._whole_within(k, low, high):
                return k
        return None

    def _is_month_names(self, k: int) -> bool:
        cells = [as_text(cell) for cell in self._table.sampled(k) if not is_missing(cell)]
        return self._kinds[k] == "text" and sum(month_number(cell) is not None for cell in cells) > 0.8 * len(cells)

    def is_day_of_year(self, k: int) -> bool:
        """Whether column `k` counts the days from 1 January."""
        words = self.words(k)
        named = words & headings.DAY_OF_YEAR or (words & headings.DAY and words & headings.YEAR)
        return self._whole_within(k, 1, 366) and bool(named or (words == {"day"} and self._numbers[k].max() > 31))

    def calendar_from(self, year: int) -> tuple[int, ...]:
        """The columns of the year, month, day, hour and minute, as far as they go."""
        if not self._whole_within(year, 1, 9999):
            return (year,)
        if not self._table.layout.header:
            return self._unnamed_calendar(year)
        month = self._headed(headings.MONTH, 1, 12, (year,))
        month = next(filter(self._is_month_names, self._searched), None) if month is None else month
        if month is None:
            days = [k for k in self._searched if self.is_day_of_year(k)]
            return (year, days[0]) if days else self._calendar_by_values(year)
        day = self._headed(headings.DAY, 1, 31, (year, month))
        return (year, month) if day is None else self.with_clock((year, month, day))

    def _calendar_by_values(self, year: int) -> tuple[int, ...]:
        """Under headings in another language, the months and days are known by taking all their values."""
        found = self._unnamed_calendar(year)
        if len(found) == 3 and len(set(self._numbers[found[2]])) >= 28:
            return found
        all_months = len(found) > 1 and len(set(self._numbers[found[1]])) == 12
        return found[:2] if all_months and not self.is_identifier(found[1]) else (year,)

    def _unnamed_calendar(self, year: int) -> tuple[int, ...]:
        """With no headings, `1990 1 31 5.5` and `31 Jan 1990 5.5` are known by their order."""
        if year >= 2 and self._is_month_names(year - 1) and self._whole_within(year - 2, 1, 31):
            return year, year - 1, year - 2
        repeats = len(set(self._numbers[year])) < len(self._numbers[year])
        if not (repeats and year + 2 < self._table.width and self._whole_within(year + 1, 1, 12)):
            return (year,)
        has_day = year + 3 < self._table.width and self._whole_within(year + 2, 1, 31)
        return (year, year + 1, year + 2)[: 2 + has_day]

    def with_clock(self, date: tuple[int, ...]) -> tuple[int, ...]:
        """The columns of a date, and those of the time of day if there are any."""
        for k in self._searched:
            if self._is_time_of_day(k):
                return (*date, k)
        hour = self._headed(headings.HOUR, 0, 24, date)
        if hour is None:
            return date
        minute = self._headed(headings.MINUTE, 0, 59, (*date, hour))
        return (*date, hour) if minute is None else (*date, hour, minute)

    def _is_time_of_day(self, k: int) -> bool:
        """`07:45` under a heading like `time` is one. `1:52.4`, and `2:03:59` in every row, are results."""
        if self._kinds[k] != "duration" or (self.words(k) and not self.words(k) & (headings.TIME | headings.HOUR)):
            return False
        cells = [as_text(cell) for cell in self._table.sampled(k) if not is_missing(cell)]
        results = all(re.fullmatch(r"\d:\d\d:\d\d|.*\.\d+", cell) for cell in cells)
        return not results and all(map(as_clock, cells))

    @cached_property
    def times(self) -> list[tuple[int, ...]]:
        """The ways to tell the time of a row: the fullest column first, and the finer of two that are as full."""
        dates = [self.with_clock((k,)) for k in self._searched if self.is_date(k)]
        years = [self.calendar_from(k) for k in self._searched if self.is_year(k)]
        found = sorted([*dates, *years], key=lambda columns: -round(self.filled(columns[0]), 1))
        return list(dict.fromkeys(way for columns in found for way in (columns, columns[:1])))

    @cached_property
    def timing(self) -> set[int]:
        """Every column that helps to tell the time."""
        return {k for columns in self.times for k in columns}

    def time_from(self, k: int) -> tuple[int, ...]:
        """Column `k`, and those that tell its time more finely."""
        return next((columns for columns in self.times if columns[0] == k), (k,))

    @cached_property
    def _holding_values(self) -> list[int]:
        return [k for k, kind in enumerate(self._kinds) if kind in ("number", "duration")]

    @cached_property
    def measured(self) -> list[int]:
        """The columns that hold what was measured."""
        unnamed = [k for k in self._holding_values if not (self.is_row_number(k) or self.is_identifier(k))]
        return [k for k in unnamed if k not in self.timing] or [k for k in unnamed if self._kinds[k] == "duration"]

    @cached_property
    def values(self) -> list[int]:
        """Every column that can be read as numbers."""
        return list(dict.fromkeys([*self.measured, *self._holding_values]))

    @cached_property
    def failure_times(self) -> list[int]:
        """Every column that could give the ages or the dates of failures."""
        dates = [columns[0] for columns in self.times]
        ages = [k for k in self.measured if self.words(k) & headings.AGE and k not in self.timing]
        found = dict.fromkeys([*ages, *dates, *self.values])
        return sorted(found, key=lambda k: bool(self.words(k) & (headings.IN_SERVICE | headings.OUT_OF_SERVICE)))

    @cached_property
    def groups(self) -> list[int]:
        """The columns of text or whole numbers that do not tell the time, those headed like a name first."""
        found = [
            k
            for k in self._searched
            if k not in self.timing and (self._kinds[k] == "text" or self._whole_within(k, 0, 1e18))
        ]
        named = headings.STATION | headings.SYSTEM
        return sorted(found, key=lambda k: (not self.words(k) & named, self._kinds[k] != "text"))

    def names_a(self, k: int, vocabulary: frozenset[str]) -> bool:
        """Whether column `k` is headed like `site_no` or `Station name`, and unlike `gauge height` or `site notes`."""
        words = self.words(k)
        return bool(words & vocabulary) and (
            words <= vocabulary | headings.NAMING or bool(words & headings.NAMING - {"of", "the", "cd"})
        )
