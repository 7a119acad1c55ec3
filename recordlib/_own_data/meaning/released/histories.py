"""From the rows of a failure log to each system's ages at failure, and the age at which observation stopped."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...._data.failures import Failures
from ...._types import Array, Integers
from ...files.asking import CAUTION, Notes, quoted
from ..remarks import note_fleet
from ..time_scale import TimeScale
from .choosing import unclear
from .events import Events


@dataclass(frozen=True)
class Log:
    """The rows of a log, from which each system's ages and stop time are worked out."""

    lines: Integers
    times: Array
    marks: Events
    clock: TimeScale
    waits: bool
    notes: Notes

    def _marked(self, rows: Integers, option: str, given: float | None, whose: str) -> float | None:
        """The time in a system's start or end row, or else the one that was `given`."""
        what, mark = ("start", self.marks.starts) if option == "start" else ("end", self.marks.ends)
        times, lines = self.times[rows[mark[rows]]], self.lines[rows[mark[rows]]]
        if len(set(times.tolist())) > 1:
            cause = f"Lines {lines[0]} and {lines[1]} both mark the {what}{whose}."
            if what == "start" and (self.times[rows[self.marks.ends[rows]]] <= times.max()).any():
                raise ValueError(f"{cause} Watching ended and began again, and no call here allows for gaps in it.")
            several = "" if whose else " If they are of two systems, pass system= the column that tells them apart."
            raise unclear(f"{cause}{several} If one of them is no {what}, correct its row.")
        if times.size and given is not None and given != times[0]:
            raise ValueError(
                f"Line {lines[0]} marks the {what}{whose} at {self.clock.shown(times[0])}, "
                f"but {option} is {self.clock.shown(given)}. Drop {option}=, or correct the row."
            )
        return float(times[0]) if times.size else given

    def _start(self, rows: Integers, given: Any, whose: str) -> float:
        """When the system with these rows was new."""
        start = self._marked(rows, "start", None if given is None else self.clock.place(given, "start"), whose)
        if start and given is None and self.clock.kind == "ages":
            self.notes.say("Ages are counted from each start row, as if the system had been new then.")
        if start is not None or self.clock.kind == "ages":
            return start or 0.0
        if self.clock.kind == "dates":
            raise unclear(
                f"The times are dates, and ages are counted from the start of observation{whose}, which is not given. "
                "Pass start= that date, as in start='2021-01-01', or its column."
            )
        raise unclear(
            f"The times{whose} look like dates in calendar years, not like ages. "
            "Pass start= the year in which observation began, as in start=2011.0, or start=0 if they are ages."
        )

    def history(self, rows: Integers, given_start: Any, until: Any, whose: str) -> tuple[Array, float | None]:
        """The ages at failure of the system with these rows, and the age at which observation stopped."""
        clock, start = self.clock, self._start(rows, given_start, whose)
        failed = rows[~(self.marks.starts | self.marks.ends)[rows]]
        if self.waits:
            self.times[rows] = start + np.cumsum(np.where(self.marks.starts[rows], 0, self.times[rows]))
        stop = self._marked(rows, "until", None if until is None else clock.stop(until, start), whose)
        times, lines = self.times[failed], self.lines[failed]
        if (np.diff(times) < 0).any():
            advice = "If these are waits between failures, pass waits=True."
            doubt = (CAUTION, "waits", advice) if clock.kind == "ages" else ()
            self.notes.say("The failures were not in order of time, and were sorted.", *doubt)
        if clock.kind == "dates":
            order = np.argsort(times, kind="stable")
            again = lines[order][1:][np.diff(times[order]) == 0]
            self.notes.add("Failures at the same time as another of that system, each counted", again)
        if (early := times <= start).any():
            raise unclear(
                f"Line {lines[early][0]}: a failure{whose} at {clock.shown(times[early][0])} is not after the start, "
                f"{clock.shown(start)}. If it is no failure, remove the row; otherwise make the start earlier."
            )
        if stop is not None and (late := times > stop).any():
            cure = "Correct the end row." if self.marks.ends[rows].any() else "Give a later until=."
            raise unclear(
                f"Line {lines[late][0]}: a failure{whose} at {clock.shown(times[late][0])} is after the end "
                f"of observation, {clock.shown(stop)}. {cure}"
            )
        return clock.age(np.sort(times), start), None if stop is None else float(clock.age(stop, start))


def assemble(log: Log, systems: dict[str | None, Integers], starts: dict[Any, Any], stops: dict[Any, Any]) -> Failures:
    """The failures of all the systems."""
    ages, until = {}, {}
    if added := [name for name in stops if name not in systems]:
        log.notes.say(f"until names systems that have no row, which count as never having failed: {quoted(added, 5)}.")
    for name in [*systems, *added]:
        rows, whose = systems.get(name, np.arange(0)), "" if name is None else f" of system {name!r}"
        times, stop = log.history(rows, starts.get(name), stops.get(name), whose)
        if times.size or stop:
            ages[name], until[name] = times, stop
    if not ages:
        raise unclear("No row gives the time of a failure. Choose another column.")
    if None in ages:
        return Failures(ages[None], until[None])
    note_fleet(systems, ages, until, log.notes)
    return Failures(ages, until)
