"""Everything that the panel shows, as files: in a zip archive for the browser, or in a new folder."""

import io
import zipfile
from itertools import count
from pathlib import Path

from . import page
from .analysis import Analysis
from .answers import Row, pictures
from .asking.logs import LATE
from .saved.cells import REGIONS, RESULTS, as_csv
from .saved.writing import data_csv, listing


def _results(analysis: Analysis, unused: list[str]) -> bytes:
    """Cautions stand above the numbers."""
    report = analysis.report
    told = {"read": report.read, "assumed": analysis.assumed, "not used": unused, "answer": report.answer}
    rows = [Row("caution", note=text) for text in report.cautions]
    rows += [*report.rows, Row("level", analysis.settings.level, note="the confidence of each interval")]
    rows += [Row(name, note=text) for name, texts in (told | {"remark": report.notes}).items() for text in texts]
    return as_csv([RESULTS, *((*row[:4], row.comment) for row in rows)])


def files(analysis: Analysis, drawn: pictures.Drawn) -> dict[str, bytes]:
    """The content of each file, by name."""
    understood, report = analysis.understood, analysis.report
    if understood is None or not report.answer:
        return {}
    table, script = listing(understood.observed, report)
    late = {LATE: "yes"} if analysis.about_data.values.get(LATE) else {}
    made = {"data.csv": data_csv(table, understood.observed, analysis.settings, **late), "analysis.py": script.encode()}
    made["results.csv"] = _results(analysis, understood.unused)
    made["report.html"] = page.document(analysis, drawn).encode(errors="replace")
    if report.regions:
        made["regions.csv"] = as_csv([REGIONS, *report.outlines])
    for stem, chart in [*zip(("data", "answers"), report.charts, strict=False), ("regions", report.regions)]:
        if chart and drawn.picture:
            figure = pictures.figure([chart])
            for suffix in ("png", "pdf"):
                figure.savefig(buffer := io.BytesIO(), format=suffix, dpi=pictures.DPI)
                made[f"{stem}.{suffix}"] = buffer.getvalue()
    return made


def archive(contents: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in contents.items():
            packed.writestr(name, content)
    return buffer.getvalue()


def save(parent: Path, contents: dict[str, bytes]) -> Path:
    """Write the files into a new numbered folder, and return it."""
    folder = next(path for k in count(1) if not (path := parent / f"analysis_{k}").exists())
    folder.mkdir(parents=True)
    for name, content in contents.items():
        (folder / name).write_bytes(content)
    return folder
