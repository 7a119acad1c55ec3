"""What one cell holds: a gap, a number with or without a mark, a duration, a date, or text."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from .dates import is_date

UNSAVED = "=formula with no saved value"  # stands for such a cell of a workbook
# A spreadsheet's error in any language: #DIV/0!, #¡VALOR!, #NOM?, #Н/Д. A few have no punctuation to be known by.
_ERROR = r"#[¡¿]?[^\W\d][\w/.]*[!?]|#[^\W\d]/[^\W\d]+|#(?:NV|NB|YOK|SAKNAS|HIÁNYZIK|PUUTTUU|NEDOSTUPNÝ)|Err:\d+|###+"
COMMENT = rf"(?!(?:{_ERROR})(?![\w#]| +\w))#(?!\d)|//|% |```"
GAP = re.compile(
    rf"|[-–—*?._]+|-+(:-+)+|(?i:n[./]?[ad]\.?|<na>|-?nan|nat|null|nil|none|missing|no data)|M|{_ERROR}"
    r"|Ice|Eqp|Ssn|Dis|Bkw|Rat|Mnt"  # why the USGS has no daily value
)
TRACE = re.compile(r"T|(?i:tr\.?|trace)")  # rain too slight to measure
FLAG = re.compile(r"[*†‡?!#~]+|[AEPaep]|\([A-Za-z]+\)|(?:\[\w+\])+")
UNIT = re.compile(
    r"[%$€£¥]|°.?|[msghd]|(?i:deg ?[cf]?|[kcmµμ]m|in|inch(es)?|ft|feet|cfs|cms|cumecs|kg|kn|kv|mi|mph|[kmh]?pa|"
    r"psi|bar|pp[hmb]m?|sec|min|hrs?|yrs?|(second|minute|hour|day|week|month|year|cycle|mile|knot)s?|"
    r"(?:[kcmµμ]?[mgls]|ft|n)\^?[23²³]?/(?:[kcm]?[mgl][23²³]?|[shd]|min|day|yr))"  # such as m3/s, mm/h or mg/l
)
_NUMBER = re.compile(
    r"'?(?P<sign>[-+](?=[$€£¥]))?(?P<before>[^\w\s.,+#(-]{1,2}|[MEe])? ?"
    r"(?P<number>[-+]?[.,]?\d(?:[\d.,]|[ '](?=\d{3}))*+(?:[eE][-+]?\d+)?) ?(?P<after>\D{0,20}|(\[\w+\])+|\w+\^?[23]/s)"
)
PLAIN = {mark: re.compile(rf"[-+]?(?:\d+(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?") for mark in ".,"}
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?P<g>[{other} '])(?:\d{{3}}(?P=g)|\d\d,)*\d{{3}}(?:[{mark}]\d*)?")
    for mark, other in (".,", ",.")
}
_AMOUNT = r"(?:(\d+(?:[.,]\d+)?) ?(?:%s),? ?)?"
_WITH_UNITS = re.compile("".join(_AMOUNT % unit for unit in ("d|days?", "h|hrs?|hours?", "m|mins?", "s|secs?")) + "()")
_WITH_COLONS = re.compile(  # in athletics h marks a time taken by hand, i one set indoors, and w a following wind
    r"\*?(?:(\d+) days?,? )?(?:(\d+)[:h] ?(?=[0-5]\d[:'′’]))?(\d+)[:'′’]([0-5]\d(?:[.,]\d+)?)(?:\"|″|'')? ?"
    rf"({FLAG.pattern}|(?<=[.,]\d)h|[iw]|)"
)


def folded(name: object) -> str:
    """A name or a mark without regard to case and spacing."""
    return " ".join(unicodedata.normalize("NFKC", str(name)).casefold().split())


def split_mark(cell: str) -> tuple[str, str] | None:
    """The number in a cell like `12.5`, `12 mm`, `260 S` or `≥1500`, and what stands beside it. None if it has none."""
    if not cell.isascii():  # a raised digit after a number is a footnote
        cell = unicodedata.normalize("NFKC", re.sub(r"(?<=\d)[²³¹⁰-⁹]+", "*", cell))
    parts = _NUMBER.fullmatch(re.sub("[−–]", "-", cell).replace("’", "'"))
    return parts and ((parts["sign"] or "") + parts["number"], (parts["before"] or "") + parts["after"])


def value_of(number: str, mark: str) -> float | None:
    """The value of a number that is written with this decimal mark, and perhaps with its thousands set off."""
    if grouped := _GROUPED[mark].fullmatch(number):
        number = number.replace(grouped["g"], "")
    return float(number.replace(",", ".")) if PLAIN[mark].fullmatch(number) else None


def marks_shown(cells: Iterable[str]) -> set[str]:
    """Each decimal mark that some cell can only be read with. -999.000 is a code, and never minus 999 thousand."""
    found: set[str] = set()
    for cell in cells:
        if ("." in cell and "." not in found) or ("," in cell and "," not in found):
            number = (split_mark(cell) or ("",))[0]
            marks = [mark for mark in ".," if value_of(number, mark) is not None]
            found.update(marks if len(marks) == 1 else re.findall(r"^-99+([.,])0+$", number))
    return found


def as_duration(cell: str) -> tuple[float, str] | None:
    """The seconds in `1:52.4`, `75:30:00` or `3d 4h`, and any flag. `12 h` is a number with a unit instead."""
    found, sizes = _WITH_COLONS.fullmatch(cell) or _WITH_UNITS.fullmatch(cell), (86_400, 3600, 60, 1)
    *amounts, flag = found.groups() if found else [""]
    parts = [float(each.replace(",", ".")) * size for each, size in zip(amounts, sizes, strict=False) if each]
    return (round(sum(parts), 9), flag) if len(parts) > 1 else None


@lru_cache(maxsize=2**14)
def kind_of(cell: str) -> str:
    """One of "gap", "number", "marked" (like `1000+`), "duration", "date" and "text"."""
    if len(cell) > 100 or re.fullmatch(r"\d{16,}", cell):  # more digits than a double keeps make a name
        return "text"
    if GAP.fullmatch(cell) or TRACE.fullmatch(cell):
        return "gap"
    if not PLAIN["."].fullmatch(cell) and (is_date(cell) or as_duration(cell)):
        return "duration" if as_duration(cell) else "date"
    if (parts := split_mark(cell)) is None:
        return "marked" if cell == UNSAVED or cell.lower().lstrip("+-") in ("inf", "infinity", "∞") else "text"
    mark = parts[1]
    return "number" if not mark or FLAG.fullmatch(mark) or UNIT.fullmatch(mark) else "text" if mark[2:] else "marked"


def is_value(cell: str) -> bool:
    """Whether the cell is a number, a duration or a date, or is meant as one, as `100-200` is."""
    return kind_of(cell) not in ("gap", "text") or (cell[:1].isdecimal() and not re.search(r"[^\W\d]{3}| ", cell))
