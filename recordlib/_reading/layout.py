"""Where the table starts and ends, and which of the rows between are no data."""

import re
from collections import Counter, defaultdict
from itertools import pairwise

import numpy as np

from .._checks import whole
from .aligned import IRREGULAR_LIMIT
from .cells import COMMENT, UNIT, folded, is_value, kind_of
from .grid import LEFT_OUT, Grid, Row
from .options import Options
from .questions import Choices, Question, check_limit, note_at

_TOTALS = "totals subtotal grand.total sum mean average avg median max maximum min minimum count std.?.dev overall all"
_TOTALS += " summe gesamt mittel mittelwert moyenne somme totale totaal media suma итого 合计 合計"
_TOTAL = rf"(?i:(?:sub-? ?)?total\b|(?:{_TOTALS.replace(' ', '|')})\b(?! ?\w))"
# A line of dashes under the headings, or the USGS's row of formats.
_RULE = re.compile(r"-(\t+-)*|[-=_:+ \t]*([-=_]{4}|--:?\t+:?--)[-=_:+ \t]*|(\d+[sdn]\t*){2,}")
_BRACKETED = re.compile(r"\(.*\)|\[.*\]|-")
_MOST_NOTES = 300  # rows after the data


def _pattern(row: Row) -> str:
    """A letter for each cell: a value, text, or a gap."""
    return "".join("v" if is_value(cell) else "t" if kind_of(cell) == "text" else "-" for cell in row)


def _form(cell: str) -> str:
    return "year" if re.fullmatch(r"(1[6-9]|20)\d\d", cell) else "whole" if cell.isdecimal() else kind_of(cell)


def _total_or_data(label: str, lines: list[int]) -> Question:
    choices: Choices = {"It is no data": {"skip": lines}, "It is data": {"keep": [label]}}
    return Question(f"Line {lines[0]}, {label[:60]!r}, may be a row of data, or a total or a note.", choices)


class Layout:
    """The headings, the units and the `lines` of data, found from the commonest kind of row among the first.

    `values` are the columns in which that kind has numbers or dates, and `lead` is the first that it fills.
    """

    def __init__(self, grid: Grid, options: Options, notes: list[str]):
        self._grid, self._head, self._notes = grid, grid.head(), notes
        comments = [line for line, row in self._head.items() if re.match(COMMENT, row[0])]
        banners = [k for line in comments for k in (line - 1, line + 1) if self._head.get(k, [""])[0][:3] == "###"]
        rules = [line for line, row in self._head.items() if _RULE.fullmatch("\t".join(row).strip())]
        unused = {*comments, *banners, *rules, *range(whole(options.header or 0, "header", 0, len(grid.ends) - 1) + 1)}
        rows = {line: row for line, row in self._head.items() if line not in unused}
        first = self._first_usual(rows)
        above = [line for line in rows if line < first]
        while above and self._is_data(rows[above[-1]], rows.get(above[-1] - 1)):
            first = above.pop()
        self.headings = self.units = [""] * grid.width
        if options.header is None:
            self._find_headings(first, above, [line for line in comments if line < first])
        elif options.header:
            self.headings = grid.row(options.header)
            self._notes += note_at("Rows under the headings, skipped", above)
        if copies := [line for line in above if rows[line] == self.headings][:-1]:  # the table starts under the first
            first = next(line for line in rows if line > copies[0] and rows[line] != self.headings)
        self._notes += note_at("Rows of dashes, skipped", [k for k in rules if k < first and "-" in self._head[k]])
        self._refuse_second_table([line for line in rows if line >= first])
        self.lines = self._data_lines(first, options)

    def _first_usual(self, rows: dict[int, Row]) -> int:
        """The line of the first row of the commonest kind. A key counts for little, and a tie goes to later rows."""
        patterns, weights = {line: _pattern(row) for line, row in rows.items()}, Counter[str]()
        for line, pattern in patterns.items():
            weights[pattern] += pattern.count("v") * (10**9 + line) // (4 if rows[line][0].endswith(":") else 1)
        if not any(weights.values()):
            raise ValueError("No numbers or dates were found in the file.")
        usual = weights.most_common(1)[0][0]
        first = next(line for line in rows if patterns[line] == usual)
        self.sample = [row for line, row in rows.items() if line >= first and "v" in patterns[line]]
        columns = zip(*map(_pattern, self.sample), strict=True)
        self.values = [k for k, cells in enumerate(columns) if usual[k] == "v" or cells.count("v") > cells.count("t")]
        self.lead, *self._others = [k for k, cell in enumerate(rows[first]) if cell]
        self._labels = {row[self.lead] for row in self.sample}
        return first

    def _in_values(self, row: Row) -> str:
        return _pattern([row[k] for k in self.values]).strip("-")

    def _covers(self, row: Row) -> bool:
        """Whether the row has a cell over most columns. A title has only the first, and a key ends in a colon."""
        others = self._others or [self.lead]
        is_key = row[self.lead].endswith(":") and not row[others[0]].endswith(":")
        return 2 * sum(bool(row[k]) for k in others) >= len(others) and not is_key and row[0][:4] != "sep="

    def _is_data(self, row: Row, above: Row | None) -> bool:
        """Of a row above the first usual one: it has values or gaps where values belong, or is data with a slip."""
        lead, cells = row[self.lead], self._in_values(row)
        has_slip = any(re.fullmatch(r"\w+ [\d.,]+", row[k]) for k in self.values) and above and self._covers(above)
        is_words = lead.endswith(":") or cells[:1] == "t" or (lead in ("T", "M") and not cells and not above)
        is_usual = not is_words and (self._covers(row) or (bool(cells) and self.lead in self.values))
        return bool(is_usual or has_slip or (lead and lead in self._labels))

    def _is_units(self, row: Row) -> bool:
        looks = [bool(_BRACKETED.fullmatch(cell) or (self._others and UNIT.fullmatch(cell))) for cell in row if cell]
        return 2 * sum(looks) > len(looks) or (not row[self.lead] and self.lead in self.values and any(looks))

    def _find_headings(self, first: int, above: list[int], comments: list[int]) -> None:
        """They are the nearest row of words above the data that is no row of units, or else the last comment."""
        if above and self._is_units(self._head[above[-1]]) and any(self._covers(self._head[k]) for k in above[:-1]):
            self.units = self._head[above.pop()]
        named = [line for line in above if self._covers(self._head[line])]
        comment = self._head[comments[-1]] if comments else self.headings
        comment = [comment[0].lstrip("#/% ") or comment[0], *comment[1:]]
        if named:
            self.headings = self._head[named[-1]]
            rivals = [line for line in named if line == named[-1] - 1 and self._others]
            # Names of groups may stand above the headings. But m3/s, unlike hours, is hardly a heading.
            has_unit = any(UNIT.fullmatch(x) and not (x.isalpha() and x[3:]) for x in self.headings)
            if has_unit and any(_pattern(self._head[line]) == _pattern(self.headings) for line in rivals):
                ways: Choices = {f"Line {k}: {' '.join(self._head[k]).strip():.40}": {"header": k} for k in named[-2:]}
                raise Question("Two rows above the data may hold the headings. Which does?", ways)
            self._notes += note_at("Rows beside the headings, skipped", rivals + [k for k in above if k > named[-1]])
        elif self._covers(comment) and "v" not in _pattern(comment) and (self._others or comment[0].isidentifier()):
            self.headings = comment
        elif self._may_be_headings(self._head[first]):
            choices: Choices = {"They are headings": {"header": first}, "They are data": {"header": 0}}
            raise Question(f"The cells of line {first} may be headings or data.", choices)

    def _may_be_headings(self, top: Row) -> bool:
        """Whether a first row of values is unlike the rest: years, whole numbers above decimals, or a lone `65+`."""
        forms, below = [_form(top[k]) for k in self.values], [row for row in self.sample if row is not top]
        steps = {int(b) - int(a) for a, b in pairwise(top[k] for k in self.values if _form(top[k]) == "year")}
        is_unlike = all(_form(top[k]) not in {"gap", *(_form(row[k]) for row in below)} for k in self.values)
        return bool(below) and (steps in ({1}, {-1}) or (is_unlike and (len(forms) > 1 or forms == ["marked"])))

    def _refuse_second_table(self, lines: list[int]) -> None:
        """Other headings after an empty row, with data under them, begin another table."""
        for before, line, after in zip(lines, lines[1:], lines[2:], strict=False):
            row, follows_gap = self._head[line], any(k not in self._head for k in range(before + 1, line))
            is_words = follows_gap and {*self._in_values(row)} == {"t"} and row != self.headings
            if is_words and self._covers(row) and self._in_values(self._head[after])[:1] == "v":
                ways = {"Read the table above": range(line, len(self._grid.ends)), "Read the one below": range(1, line)}
                choices: Choices = {label: {"skip": [skipped]} for label, skipped in ways.items()}
                raise Question(f"Another table seems to begin at line {line}.", choices)

    def _is_note(self, row: Row) -> bool:
        """Of a row at the end: a rule or a footnote, or it lacks its leading value, or has only an unusual label."""
        lead, cells, usual = row[self.lead], self._in_values(row), self.sample[0][self.lead]
        if (_RULE.fullmatch(text := "\t".join(row).strip()) and text[3:]) or re.match(r"[*†‡]+\s*[^\W\d]", text):
            return True
        if self.lead not in self.values:
            is_unusual = len(self.values) > 1 or lead.count(" ") > max(label.count(" ") for label in self._labels)
            return lead.endswith(":") or ("v" not in cells and lead not in self._labels and is_unusual)
        if lead:
            return _pattern([lead]) == "t" or kind_of(lead) in {"text", "date"} - {kind_of(usual)}
        leads = [each[self.lead] for each in self.sample[: len(self.sample) // 2]]
        return "v" not in cells or (_form(usual) in ("year", "date") and all(leads))

    def _odd_lines(self, first: int) -> dict[str | None, dict[int, str]]:
        """The text of the lines after `first` that are left out, empty, comments, the headings again, or totals."""
        separator = re.escape(self._grid.separator)
        blank = rf'[ "{separator}]*+'
        kinds = {
            "left_out": LEFT_OUT,
            "empty": rf"{blank}(?=\n)",
            "comment": rf' *"?(?:{COMMENT}|#\d)' if 0 in self.values else rf' *"?(?:{COMMENT})',
            "again": blank + blank.join(re.escape(name) for name in self.headings if name) + rf"{blank}(?=\n)",
            "total": rf'{blank}{_TOTAL}[^{separator}"\n]*',
        }
        # A look at the first letters rules out most lines, and quickly.
        words = [*_TOTALS.split(), *filter(None, self.headings)][:50]
        starts = "|".join({re.escape(case(word[:2])) for word in words for case in (str, str.title, str.upper)})
        odd = re.compile(rf"\n(?!\d)(?=\W|{starts})(?:{'|'.join(f'(?P<{k}>{start})' for k, start in kinds.items())})")
        found: dict[str | None, dict[int, str]] = defaultdict(dict)
        for each in odd.finditer(self._grid.text, self._grid.ends[first]):
            found[each.lastgroup][each.start()] = each[0].strip(f'\n "{self._grid.separator}')
            check_limit(len(found["comment"]), IRREGULAR_LIMIT, "or more irregular rows", "Remove the comments.")
        for kind, texts in found.items():
            found[kind] = dict(zip((self._grid.ends.searchsorted([*texts]) + 1).tolist(), texts.values(), strict=True))
        return found

    def _data_lines(self, first: int, options: Options) -> np.ndarray:
        """The lines from `first` on, less the odd ones, and less the totals and notes at the end."""
        odd, is_data = self._odd_lines(first), np.arange(len(self._grid.ends)) >= first
        totals = {line: label for line, label in odd.pop("total", {}).items() if folded(label) not in options.keep}
        is_data[[line for lines in odd.values() for line in lines]] = False
        lines, footer, first_gap = np.flatnonzero(is_data), list[int](), min(odd["empty"], default=np.inf)
        for line in lines[:0:-1][:_MOST_NOTES].tolist():
            row = self._grid.row(line)
            is_signature = options.delimiter == " " and line > first_gap and _pattern(row).strip("-") == "t"
            if folded(row[self.lead]) in options.keep or not (line in totals or is_signature or self._is_note(row)):
                break
            footer.insert(0, line)
        lines = lines[: len(lines) - len(footer)]
        if among := [line for line in totals if line <= lines[-1]]:
            raise _total_or_data(totals[among[0]], among)
        is_unexplained = footer[:1] == [lines[-1] + 1] and footer[0] not in totals  # no empty row sets it off
        if is_unexplained and "v" in self._in_values(row := self._grid.row(footer[0])) and row[self.lead][-1:] != ":":
            raise _total_or_data(row[self.lead], footer)
        self._notes += note_at("Empty rows, which take no position", [k for k in odd["empty"] if k < lines[-1]])
        self._notes += note_at("Comments and repeated headings, skipped", [*odd["comment"], *odd["again"]])
        self._notes += note_at("Totals or text after the data, skipped", footer)
        return lines
