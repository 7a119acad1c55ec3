"""A report as HTML. Everything is escaped, and styled in place, since a widget gets no style from the notebook."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape

from ..display._output import folded
from ..display._style import BLUE, ORANGE
from .analysis import Analysis
from .answers import Chart, Table, pictures
from .saved.writing import listing

_KEY = "A p-value is how often chance alone strays as far as these data do. Below 0.05, doubt what was assumed."
_PROSE = "line-height:1.5;max-width:830px;overflow-wrap:anywhere"
_CELL = "padding:2px 10px;border-bottom:1px solid #8884;vertical-align:top"
_SIDES = ["text-align:left;width:36%", *["text-align:right;white-space:nowrap;width:8%"] * 3, "text-align:left"]


def _box(sentences: Sequence[str], colour: str, role: str) -> str:
    style = f"{_PROSE};border-left:4px solid {colour};background:{colour}14;padding:7px 12px;margin:6px 0"
    lines = "".join(f'<div style="margin:3px 0">{escape(words)} </div>' for words in sentences)
    return f'<div role="{role}" style="{style};font-size:1.08em">{lines}</div>' if lines else ""


def sentence(words: str) -> str:
    return f'<p style="{_PROSE};margin:6px 0">{escape(words)}</p>' if words else ""


def _list(items: Sequence[str], title: str = "") -> str:
    lines = "".join(f'<li style="margin:3px 0">{escape(item)}</li>' for item in items)
    heading = f'<b style="line-height:1.5">{title}</b>' if title else ""
    return f'{heading}<ul style="{_PROSE};margin:6px 0;padding-left:20px">{lines}</ul>' if items else ""


def lead(analysis: Analysis) -> str:
    """What was read and what was not, then any refusal or caution, then the answer."""
    report, unused = analysis.report, analysis.understood.unused if analysis.understood else []
    parts = [sentence(" ".join(report.read)), _list(unused, "Not used")]
    parts += [_box([words], ORANGE, "alert") for words in [report.problem, *report.cautions] if words]
    return "".join([*parts, _box(report.answer, BLUE, "status")])


def _line(tag: str, cells: Sequence[str]) -> str:
    pairs = zip(cells, _SIDES, strict=True)
    return "<tr>" + "".join(f'<{tag} style="{_CELL};{side}">{escape(cell)}</{tag}>' for cell, side in pairs) + "</tr>"


def _table(table: Table) -> str:
    lines = _line("th", ["", "estimate", "from", "to", ""]) + "".join(_line("td", row.cells) for row in table.rows)
    grid = f'<table style="{_PROSE};border-collapse:collapse;margin:2px 0 10px;width:100%">{lines}</table>'
    if table.folded:
        return folded(table.title, grid)
    return f'<div style="font-weight:bold;margin-top:8px">{escape(table.title)}</div>{grid}'


def described(charts: Sequence[Chart]) -> str:
    """For those who cannot see the picture."""
    return " ".join(f"{chart.title}: {chart.y_label} against {chart.x_label}." for chart in charts)


def _image(png: bytes, charts: Sequence[Chart]) -> str:
    if not png:
        return ""
    width = int.from_bytes(png[16:20]) * 96 // pictures.DPI  # a PNG's header holds its width there
    source = f"data:image/png;base64,{b64encode(png).decode()}"
    return f'<img src="{source}" alt="{escape(described(charts))}" width="{width}" style="max-width:100%">'


def details(analysis: Analysis, drawn: pictures.Drawn) -> str:
    """The picture, and all that follows it."""
    report = analysis.report
    parts = [_image(drawn.picture, report.charts), _list(report.notes), *map(_table, report.tables)]
    parts += [sentence(_KEY)] if report.answer else []
    if report.regions:
        parts.append(folded(report.regions.title, _image(drawn.regions, [report.regions])))
    if analysis.understood and report.answer:
        script = escape(listing(analysis.understood.observed, report)[1])
        parts.append(folded("The same answer in Python", f'<pre style="{_PROSE};white-space:pre-wrap">{script}</pre>'))
    return "".join(parts)


def document(analysis: Analysis, drawn: pictures.Drawn) -> str:
    """A page that stands alone, with every fold open, to print or to pass on."""
    above = sentence(analysis.source.name) + _list(analysis.assumed, "The answer assumes") + lead(analysis)
    body = above + details(analysis, drawn).replace("<details>", "<details open>")
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8"><title>Analysis</title>'
        f'<body style="font:14px sans-serif;margin:2em auto;max-width:860px">{body}</body></html>'
    )
