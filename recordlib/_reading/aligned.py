"""Columns that have no delimiter, and are set out with spaces for the eye."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Callable

import numpy as np

from .cells import is_value, kind_of
from .questions import check_limit

IRREGULAR_LIMIT = 2_000_000  # rows that have to be looked at one by one
_DAY_IN_WORDS = r"\d\d?\.? [^\W\d]{3,9}\.? \d{4}\b|[^\W\d]{3,9}\.? \d\d?, \d{4}\b"
_CLOCK_AFTER_DAY = r"(?:(?<=[-/. ]\d{4})|(?<=\d-\d\d-\d\d)) \d\d?:\d\d\S*(?: [AP]M\b)?"
_WORD = re.compile(rf'"[^"]*"(?!\S)|(?:{_DAY_IN_WORDS}|\S+)(?:{_CLOCK_AFTER_DAY})?')
Words = list[re.Match[str]]


def _phrases(line: str) -> Words:
    return [*re.finditer(r"\S+(?: \S+)*", line)]


def _plain_words(line: str) -> Words:
    return [*re.finditer(r"\S+", line)]


def words_of(line: str) -> Words:
    """What stands between the spaces. A date stays whole, and so does anything in quotes."""
    words: Words = []
    for found in _WORD.finditer(line):
        is_whole = " " not in found[0] or found[0][0] == '"' or kind_of(found[0]) == "date"
        words += [found] if is_whole else re.compile(r"\S+").finditer(line, *found.span())
    return words


def _way_to_cut(above: str, sample: list[str]) -> Callable[[str], Words]:
    """At wide gaps, as for Mill Creek, or at each space, or not within dates: whichever gives a cell to each name."""
    ways = [words_of, _plain_words] if re.search(r"\d [-\d]", "\n".join(sample)) else [_phrases, words_of, _plain_words]
    widths = {way: Counter(len(way(row)) for row in sample).most_common(1)[0] for way in ways}
    fitting = [way for names in (_phrases(above), above.split()) for way in ways if widths[way][0] == len(names) > 1]
    is_alike = widths[ways[0]][1] == len(sample) and widths[ways[0]][0] > 1
    return fitting[0] if fitting else ways[0] if is_alike else words_of


def _gutters(rows: list[Words]) -> list[float]:
    """The middle of each gap that runs down between the columns, and the last one's end. None unless they line up."""
    starts, ends = np.array([[word.span() for word in row] for row in rows]).T
    starts, ends = starts.min(axis=1), ends.max(axis=1)
    return [*(ends[:-1] + starts[1:]) / 2, ends[-1]] if (ends[:-1] < starts[1:]).all() else []


def _cut_by_rule(text: str, sample: list[str]) -> str:
    """SQL clients underline each column with dashes, one space apart. Empty unless most rows keep to those gaps."""
    dashes = "".join(re.findall(r"(?m)^-{2,}(?: -{2,})+$", text[:100_000])[:1])
    row = re.compile("(?m)^" + "".join(f"(.{{{len(each)}}}) " for each in dashes.split()[:-1]) + "(.*)")
    fits = dashes and np.mean([bool(row.match(line)) for line in sample]) > 0.8
    return row.sub(lambda found: "\t".join(found.groups()), text.replace(dashes, "")) if fits else ""


def with_tabs(text: str, above: str, sample: list[str]) -> str:
    """The text with tabs between its cells. Where the rows of `sample` line up, a blank cell keeps its place."""
    if np.mean([bool(re.search(r"(\. ?){5}|\d-9999|\d{6}[A-Z]{4}\b", row)) for row in sample]) > 0.5:
        raise ValueError("The columns are set apart by rows of dots, or have fixed widths and touch. Save them as CSV.")
    if ruled := _cut_by_rule(text, sample):
        return ruled
    spaced = [row for row in sample if "  " in row]
    sample = spaced if 2 * len(spaced) > len(sample) else sample  # the others are prose
    cut = _way_to_cut(above, sample)
    rows = [*map(cut, sample)]
    shapes = [(sum(is_value(word[0]) for word in row), len(row)) for row in rows]
    counts, is_aligned = Counter(shapes), bool(spaced)
    _, width = fullest = max(counts, key=lambda shape: (shape[0] * is_aligned, counts[shape]))
    usual = [row for row, shape in zip(rows, shapes, strict=True) if shape == fullest]
    gutters, lines = _gutters(usual) if is_aligned else [], text.split("\n")
    is_plain = '"' not in text and all([word[0] for word in row] == row[0].string.split() for row in usual)
    tabbed = ["\t".join(line.split()) for line in lines]
    is_whole = np.array([line.count("\t") == width - 1 or not line for line in tabbed]) & is_plain
    check_limit((~is_whole).sum(), IRREGULAR_LIMIT, "irregular rows", "Save the table as plain CSV.")

    def cells(number: int, line: str) -> list[str]:
        if len(line) in gutters[-1:] and re.fullmatch(r"  \D+", line) and len(line.split()) == width - 1 > 1:
            return ["", *line.split()]  # R and pandas print no heading above the rows' numbers
        words = _phrases(line) if len(_phrases(line)) == width > 1 and not re.search(r"\d", line) else cut(line)
        texts = [word[0].strip('"') for word in words]
        is_worded = not (words and is_value(texts[0]) and texts[0][0] != "[") and "  " not in line.strip()
        is_like_row = len(words) in (width + 1, width + 2) and is_value(texts[-1]) and number > 1 and lines[number - 2]
        if is_worded and (": " in line or not (len(words) == width or is_like_row)):  # a title or a note
            return [line]
        if (is_worded and is_like_row) or (not gutters and 1 < len(words) < width):
            raise ValueError(f"Line {number} has {len(words)} cells, and the others {width}. Save the table as CSV.")
        if not gutters or (len(words) == width and (words[-1].start() < gutters[-1] or not is_value(texts[0]))):
            return texts
        placed = [""] * (width + 1)
        for word, each in zip(words, texts, strict=True):
            placed[width if word.start() > gutters[-1] else bisect(gutters[:-1], sum(word.span()) / 2)] += f" {each}"
        return placed

    is_done = is_whole & [line[-1:].isdecimal() and line[0] != "#" and ":\t" not in line for line in tabbed]
    for k in np.flatnonzero(~is_done).tolist():  # a comment may hold the headings, so its words are placed too
        sign = "# " if lines[k][:2] == "# " else ""
        tabbed[k] = sign + "\t".join(cells(k + 1, " " * len(sign) + lines[k][len(sign) :]))
    return "\n".join(tabbed)
