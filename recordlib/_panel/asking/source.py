"""An uploaded file or pasted text, and the options for reading it."""

from typing import Any

from ..._reading.table import Limits, Table, load_table
from .form import Box, Form, Place, whole_number

LIMITS = Limits(rows=2_000_000, columns=1000, cells=10_000_000)  # below the reader's, since each click is answered
# The reader asks for itself where a file has two readings. These are for what it cannot know.
_OPTIONS: dict[str, tuple[str, Box]] = {
    "sheet": ("Sheet", ("its name", str)),
    "missing": ("Marks for a missing value", ("such as 9999", str.split)),
    "header": ("The headings are on line", ("a number", whole_number)),
    "decimal": ("Decimal mark", (". or ,", str)),
    "encoding": ("Encoding", ("if letters are garbled, such as cp1251", str)),
}


def file_options(form: Form) -> dict[str, Any]:
    """Those keywords of `read_table` that the user has given."""
    given = {name: form.choose(label, {}, box=box, place=Place.FILE) for name, (label, box) in _OPTIONS.items()}
    return {name: value for name, value in given.items() if value}


class Source:
    """Pasted text has no `name`. `table` is the latest reading, if there is one; a `saved` file has just that."""

    def __init__(self, name: str, content: bytes, saved: Table | None = None):
        self.name, self.table, self._content, self.is_saved = name, saved, content, saved is not None
        self._tables = {"{}": saved} if saved else {}

    def read(self, options: dict[str, Any]) -> Table:
        self.table = None
        if not self._content.strip():
            raise ValueError("There are no data. Upload a file, or paste some numbers.")
        table = self._tables.get(repr(options)) or load_table(self._content, limits=LIMITS, **options)
        self.table = self._tables[repr(options)] = table
        return table
