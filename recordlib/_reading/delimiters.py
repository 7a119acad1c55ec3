"""The delimiter. CleverCSV finds it, and a comma or a space that may as well lie inside a number is a question."""

import re

from .aligned import words_of
from .cells import COMMENT, kind_of, split_mark, value_of
from .dates import is_date
from .options import DELIMITERS
from .questions import Question


def _is_one_value(text: str) -> bool:
    number = (split_mark(text := text.strip(' "')) or ("0",))[0]
    return kind_of(text) != "text" and "  " not in text and any(value_of(number, mark) is not None for mark in ".,")


def _which(line: str, delimiters: list[str]) -> Question:
    choices = {DELIMITERS[each]: {"delimiter": each} for each in delimiters}
    return Question(f"A line like {line[:60]!r} is ambiguous: what sets its columns apart?", choices)


def _is_typed(sign: str, names: str, rows: list[str]) -> bool:
    """Whether gaps alone set the columns apart, or tabs and spaces are mixed to give each row a cell for each name."""
    is_gapped = [bool(re.search(rf"[^\s{sign}]  +[^\s{sign}]", line)) for line in (names, *rows)]
    is_even = {len(row.split()) for row in rows} == {len(names.split())}
    return all(is_gapped) if sign not in names else sign == "\t" and any(is_gapped) and is_even


def _parts_cells(sign: str, above: str, rows: list[str], decimal: str | None) -> bool:
    """Whether it does, or belongs to a remark or to values such as 12,5 and 1,250. The headings tell, if they can."""
    names, *rows = (re.sub('"[^"]*"', "x", line) for line in (above, *rows))
    holding = [row for row in rows if sign in row]
    if len(holding) <= (0 if sign in names else len(rows) / 2) or _is_typed(sign, names, rows):
        return False
    with_commas = (word[0] for row in holding for word in words_of(row) if "," in word[0])
    if sign != "," or not all(_is_one_value(word) and not word.endswith(",") for word in with_commas):
        return True
    is_headed = above and not re.match(COMMENT, above)
    if decimal == "," or "  " in rows[0] or (is_date(rows[0]) and ", " in rows[0]) or (is_headed and "," not in names):
        return False
    is_prose = above.count(",") == above.count(", ") == 1 and holding == rows
    if is_prose or not (is_headed or "," in above):
        raise _which(rows[0], [each for each in DELIMITERS if each in rows[0]])
    return True


def _spaces_part_cells(above: str, rows: list[str]) -> bool:
    """Whether they do, or belong to values such as 1 250, 410 F and 3 May 2021."""
    apart, width = [row for row in rows if not _is_one_value(row)], len(above.split()) or 2
    if 2 * len(apart) >= len(rows) or (width > 1 and any(len(row.split()) == width for row in apart)):
        return True
    if width > 1 and all(len(words_of(row)) == width and re.search(r" ([-\d.,*]+|[A-Z]{1,2})$", row) for row in rows):
        raise _which(rows[0], [" ", ""])
    return False


def find_delimiter(above: str, rows: list[str], decimal: str | None) -> str:
    """The delimiter of some `rows` and the line `above` them: a space if they are aligned, and "" for one column."""
    import clevercsv

    rows = [row.strip(" ")[:2000] for row in rows[:: len(rows) // 40 + 1]]
    dialect = clevercsv.Sniffer().sniff("\n".join([above, *rows]).lstrip("\n"), delimiters="\t;|,")
    if dialect is None:
        raise _which(rows[0], [*DELIMITERS])
    if dialect.delimiter and _parts_cells(dialect.delimiter, above, rows, decimal):
        return str(dialect.delimiter)
    return " " if _spaces_part_cells(above, rows) else ""
