"""A student's answers share one namespace with the lesson, and may replace a name that the lesson or Python needs."""

import builtins
import re
import threading
from contextlib import suppress
from typing import Any

from ._snapshot import NAMESPACE_IN_USE

_FOLDED = re.compile(r"# @title (?!Check)")  # a check runs the student's code, which needs the student's names


def sets_an_answer(cell: str, name: str = r"my_\w+") -> bool:
    return re.search(rf"^(?:def +{name}\b|{name} *=)", cell, re.MULTILINE) is not None


class Names:
    """Watches a notebook's cells. While a folded one runs, the names that answers replaced are the lesson's again."""

    def __init__(self, present: dict[str, Any]):
        self._present, self._before = present, vars(builtins) | present
        self.lessons = dict(self._before)  # each name as the last cell that is no answer left it
        self.functions: set[str] = set()  # every name that a function has ever had
        self._put_aside: dict[str, Any] = {}

    def before_cell(self, cell: Any) -> None:
        if threading.current_thread() is threading.main_thread():
            NAMESPACE_IN_USE.acquire()
        if _FOLDED.match(cell.raw_cell):
            public = {k: v for k, v in self._present.items() if k[0] != "_"}
            self._put_aside = {k: v for k, v in public.items() if self.lessons.get(k, v) is not v}
            self._present.update({name: self.lessons[name] for name in self._put_aside})
        self._before = vars(builtins) | self._present
        self.functions.update(name for name, value in self._before.items() if callable(value))

    def after_cell(self, source: str) -> list[str]:
        """The lesson's functions for which this cell, if it is an answer, has put in others."""
        now = vars(builtins) | self._present
        watched = {k: v for k, v in now.items() if not k.startswith(("_", "my_"))}
        changed = {k: v for k, v in watched.items() if self._before.get(k, self) is not v}
        self._present.update({name: value for name, value in self._put_aside.items() if name not in changed})
        self._put_aside = {}
        with suppress(RuntimeError):  # the cell that imported this had not taken it
            NAMESPACE_IN_USE.release()
        if not sets_an_answer(source):
            self.lessons |= changed
        replaced = (name for name, value in changed.items() if callable(value) and self.lessons.get(name) is not value)
        return [name for name in replaced if callable(self.lessons.get(name)) and not hasattr(builtins, name)]
