"""`read_table`: every column of a file, with no meaning given to any."""

import inspect
import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import pandas as pd

from .._remarks import warn
from .cells import PLAIN, is_value, kind_of, marks_shown
from .columns import as_text, kind_of_most, split_marks, typed
from .dates import CLOCK
from .grid import COLUMN_LIMIT, ROW_LIMIT, Grid
from .layout import Layout
from .options import SHEET, Options
from .questions import Choices, Fault, Question, check_limit, note_at, quoted
from .source import File, open_text, read_bytes
from .workbook import CELL_LIMIT

_Call = TypeVar("_Call", bound=Callable[..., Any])


class Limits(NamedTuple):
    rows: int
    columns: int
    cells: int


LIMITS = Limits(ROW_LIMIT, COLUMN_LIMIT, CELL_LIMIT)


@dataclass
class Table:
    """A file's typed columns, indexed by its line numbers. A column with a question or a fault is text in `frame`."""

    frame: pd.DataFrame
    read_as_written: Callable[[], pd.DataFrame]
    notes: list[str]
    kinds: dict[str, str] = field(default_factory=dict)  # what most cells hold: "number", "duration", "date" or "text"
    column_notes: dict[str, list[str]] = field(default_factory=dict)
    problems: dict[str, Question] = field(default_factory=dict)

    @cached_property
    def written(self) -> pd.DataFrame:
        """The same cells as text, for names such as 007, 1.1 and 1.10."""
        return self.read_as_written()

    @property
    def marked(self) -> set[str]:
        """The columns in which some numbers bear a flag or a mark."""
        flagged = {name for name, notes in self.column_notes.items() if "flagged" in "".join(notes)}
        return flagged | {name for name, problem in self.problems.items() if "marked=" in str(problem)}

    def column(self, name: str) -> pd.Series:
        """The typed column, unless it has a question or a fault, which is raised."""
        if problem := self.problems.get(name):
            raise problem
        return self.frame[name]

    def is_time_of_day(self, name: str) -> bool:
        is_plain = self.kinds[name] in ("number", "date")
        return not is_plain and all(CLOCK.fullmatch(x) or kind_of(x) == "gap" for x in self.written[name].unique())

    def columns_of(self, *kinds: str) -> list[str]:
        """The columns that are of these kinds, and not empty."""
        return [name for name, kind in self.kinds.items() if kind in kinds and self.frame[name].notna().any()]


def _type_columns(table: Table, cells: dict[str, pd.Series], units: dict[str, str], options: Options) -> None:
    """Give the table its frame, and all that is to say of each column."""
    columns = {}
    for name, each in cells.items():
        kind, unit, notes = kind_of_most(each, options), "", list[str]()
        try:
            columns[name], unit, notes = typed(each.rename(name), kind, options)
            notes += note_at("Missing values", each.index[columns[name].isna() & (kind != "text")])
        except Question as problem:
            table.problems[name] = type(problem)(f"In {name!r}: {problem.cause}", problem.choices)
            columns[name] = as_text(table.written[name], options)
        table.kinds[name], table.column_notes[name] = "date" if columns[name].dtype.kind == "M" else kind, notes
        units[name] = unit or units.get(name, "")
    table.frame = pd.DataFrame(columns, copy=False)
    table.frame.attrs["units"] = {name: unit for name, unit in units.items() if unit}


def _bulk_rows(grid: Grid, layout: Layout, options: Options) -> pd.DataFrame:
    """The data. A column whose first cells are plain numbers, with no doubt of the decimal mark, is left to pandas."""
    firsts = {k: [row[k] for row in layout.sample if is_value(row[k])] for k in layout.values}
    shown = options.marks_in_file = marks_shown(cell for cells in firsts.values() for cell in cells)
    mark = options.decimal or ("," if shown == {","} or (not shown and options.delimiter == ";") else ".")
    is_settled = options.decimal or shown == {mark}
    plain = [k for k, cells in firsts.items() if all(PLAIN[mark].fullmatch(x) and kind_of(x) != "text" for x in cells)]
    return grid.rows(layout.lines, [k for k in plain if is_settled or mark not in "".join(firsts[k])], mark)


def _names(rows: pd.DataFrame, layout: Layout, delimiter: str | None, notes: list[str]) -> dict[str, int]:
    """The place of each column that is in use, by its name."""
    names: dict[str, int] = {}
    last = max((k for k, heading in enumerate(layout.headings) if heading), default=max(layout.values))
    for k, cells in rows.items():
        filled = cells if layout.headings[k] else cells[cells.notna() & (cells != "")]
        is_value_beyond = k > last and len(filled) and is_value(str(filled.iloc[0])) and delimiter != SHEET
        if is_value_beyond and (len(filled) < len(rows) or delimiter == ","):
            cure = "Put any cell that holds the delimiter in quotes, or give every column a heading."
            choices: Choices = {"There are no headings": {"header": 0}} if len(filled) == len(rows) else {}
            raise Question(f"Line {filled.index[0]} has {k + 1} cells, where {last + 1} are expected. {cure}", choices)
        if delimiter == " " and len(filled) and not layout.headings[k] and any(layout.headings[:k]) and k < last:
            raise ValueError(f"Spaces may lie within the cells of line {filled.index[0]}. Save the table as CSV.")
        if filled.empty or (k > last and 2 * len(filled) < len(rows)):
            notes += note_at("Rows with a remark after the last column, kept without it", filled.index)
            continue
        name = layout.headings[k] or f"column {k + 1}"
        while name in names:
            name += f" ({k + 1})"
        names[name] = k
    return names


def _ask_about_rejected(table: Table, blocks: dict[str, str]) -> None:
    """The UK's files of annual maxima list spans of rejected water years, named for the October that starts them."""
    spans = re.findall(r"(\d{4}),(\d{4})", "".join(blocks[name] for name in blocks if "rejected" in name.lower()))
    years = [year for first, last in spans for year in range(int(first), int(last) + 1)]
    for _, dates in table.frame.select_dtypes("datetime").items():
        if lines := dates.index[(dates.dt.year - (dates.dt.month < 10)).isin(years)].tolist():
            choices: Choices = {"Leave them out": {"skip": lines}, "Keep them": {"keep": ["rejected"]}}
            raise Question(f"The file lists years as rejected ({quoted(years)}), and holds their values.", choices)


def load_table(content: bytes, *, limits: Limits = LIMITS, column: object = None, **keywords: Any) -> Table:
    """`read_table` from a file's bytes, with its notes and its questions on single columns returned, and not raised.

    Of several sheets, the one that has the heading `column` is read.
    """
    options, notes = Options(**keywords), list[str]()
    text, sheets = open_text(content, options, column, notes)
    grid = Grid(text, options, notes)
    layout = Layout(grid, options, notes)
    top = "\t".join(grid.row(layout.lines[0])).strip().split("\t")
    kinds = {kind_of(cell).replace("marked", "number") for cell in top} - {"gap"}
    if len(layout.lines) == len(kinds) == 1 < len(top) and not any(layout.headings):  # a lone row is a column
        rows, names = pd.DataFrame({0: top}, range(1, len(top) + 1), dtype=object), {"values": 0}
    else:
        names = _names(rows := _bulk_rows(grid, layout, options), layout, options.delimiter, notes)
    for size, most, what in zip((len(rows), len(names), len(rows) * len(names)), limits, Limits._fields, strict=True):
        check_limit(size, most, what)
    if unknown := [name for name in options.marked if name not in names]:
        raise ValueError(f"There is no column {unknown[0]!r}. Give marked= some of {quoted([*names], 40)}.")

    def by_name(as_written: bool) -> dict[str, pd.Series]:
        source = grid.rows(layout.lines) if as_written and (rows.dtypes != "object").any() else rows
        columns = {}
        for name, k in names.items():
            columns[name] = source[k]
            if name in options.marked:
                columns[name], columns[f"{name}, marks"] = split_marks(source[k])
        return columns

    table = Table(rows, lambda: pd.DataFrame(by_name(as_written=True)), notes)
    units = {name: layout.units[k].strip("()[]-") for name, k in names.items()}
    _type_columns(table, by_name(as_written=bool(options.marked)), units, options)
    if sheets and "rejected" not in options.keep:
        _ask_about_rejected(table, sheets)
    return table


def read_table(
    path: File,
    *,
    sheet: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    missing: Collection[str | float] | str | float = (),
    dayfirst: bool | None = None,
    hours_first: bool | None = None,
    marked: Collection[str] = (),
    header: int | None = None,
    skip: Collection[int | range] = (),
    keep: Collection[str | float] | str | float = (),
    last_year: int | None = None,
) -> pd.DataFrame:
    """Read every column of a text file or a workbook, and give none of them a meaning.

    Titles, comments and footers are left out. A column becomes numbers or dates only if every cell of
    it can; otherwise it stays text, as written. One `DataWarning` reports such columns, and cells
    that were missing, flagged or skipped. A file that can be read in two ways is refused, with the
    option that settles it. The rules and the limits of size are in docs/files.md.

    Parameters
    ----------
    path : path or open file
        A CSV, TSV or space-aligned text file, or an .xlsx, .xls or .ods workbook.
    sheet : str, optional
        The sheet of a workbook, if several hold data. A hidden sheet is read only when it is named.
    decimal : {".", ","}, optional
        The decimal mark, where ``1,234`` could be read two ways.
    delimiter : str, optional
        A comma, semicolon, tab, bar or space, or ``""`` for one column, where ``12,5`` could be one column or two.
    encoding : str, optional
        The encoding of a text file that is neither Unicode nor Western, such as ``"cp1251"``.
    missing : str or float, or a list of them, optional
        Marks of a missing value, beyond the usual ones.
    dayfirst : bool, optional
        Whether ``01/02/2021`` is 1 February. Needed only if no date in the column settles it.
    hours_first : bool, optional
        True if ``30:15`` is hours and minutes, which gives hours. False if it is minutes and seconds.
    marked : list of str, optional
        Columns in which some numbers bear a mark, as in ``1000+``, ``<50`` or ``260 S``. Each becomes a
        column of numbers, followed by one of the marks, named like ``hours, marks``.
    header : int, optional
        The line of the headings, or 0 if there are none.
    skip : list of int or range, optional
        Lines to leave out, counted from 1.
    keep : str or float, or a list of them, optional
        What is data although it looks otherwise, such as ``9999`` or ``"Total"``.
    last_year : int, optional
        The latest year in which a date like ``31-Jan-21`` can lie.

    Returns
    -------
    pandas.DataFrame
        The rows in the order of the file. A column with no heading is named like ``column 3``, and
        one that repeats a heading like ``flow (3)``. ``.attrs["units"]`` has the units that the cells
        or a row of units show. Durations such as ``1:52.4`` are in seconds, or in hours if any
        reaches a day.

    See Also
    --------
    read_dated : One column with its times, oldest first.

    Examples
    --------
    >>> from io import StringIO
    >>> table = rl.read_table(StringIO("Bench test\\nhours;state\\n410,5;failed\\n1.000,0;running"))
    >>> table.to_dict("list")
    {'hours': [410.5, 1000.0], 'state': ['failed', 'running']}
    """
    options = {name: value for name, value in locals().items() if name != "path"}
    table = load_table(read_bytes(path), **options)
    for name, problem in table.problems.items():  # beside a date, 17:30 is no duration, and stays text
        if not isinstance(problem, Fault) and not ("date" in table.kinds.values() and table.is_time_of_day(name)):
            raise problem
    notes = [f"{problem} The column was left as text." for problem in table.problems.values()]
    notes += table.notes + [f"In {name!r}: {note}" for name, each in table.column_notes.items() for note in each]
    warn(*notes[:20], *[f"And {len(notes) - 20:,} more remarks."] * (len(notes) > 20))
    return table.frame.reset_index(drop=True)


def with_table_options(call: _Call) -> _Call:
    """In the signature that help and Shift-Tab show, spell out `**options` as the keywords of `read_table`."""
    *own, _ = (shown := inspect.signature(call)).parameters.values()
    shared = [each for name, each in inspect.signature(read_table).parameters.items() if name not in shown.parameters]
    vars(call)["__signature__"] = shown.replace(parameters=[*own, *shared])
    return call
