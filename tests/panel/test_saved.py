"""What any release saved opens whole. The folders under saved/ hold files that the releases themselves wrote."""

import csv
import io
import re
import runpy
import zipfile
from dataclasses import asdict
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pandas as pd
import pytest

from recordlib._panel import export
from tests.panel.files import FLEET, FLEET_STEPS, PEAKS, column, daily, yearly
from tests.panel.user import plain

SAVED = Path(__file__).with_name("saved")
GUMBEL = ("distribution", "Gumbel")
# What an old list of values does not say of itself.
SUBJECTS = {
    "values": ["highs", GUMBEL],
    "dated": ["highs", GUMBEL],
    "undated": ["highs", GUMBEL],
    "yearly": ["highs", GUMBEL],
    "historic": ["highs", GUMBEL],
    "records": ["records, each h"],
    "dated_records": ["records, each l"],
    "lifetimes": ["lifetimes"],
}


def rows_of(path):
    return [*csv.DictReader(io.StringIO(path.read_text("utf-8-sig"), newline=""))]


@pytest.mark.parametrize("folder", sorted(SAVED.glob("*/*")), ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_releases_files_give_what_they_gave(user, folder):
    steps = [] if folder.parent.name == "version_4" else SUBJECTS.get(folder.name, [])
    report = user.upload((folder / "data.csv").read_bytes(), *steps)
    assert not user.questions
    then = {row["quantity"]: row for row in rows_of(folder / "results.csv")}
    settings = dict(parse_qsl(rows_of(folder / "data.csv")[0].get("panel settings", "")))
    if "doubts" in settings:
        assert "Sorted waits" in report.problem
    elif folder.name == "values":
        np.testing.assert_array_equal(user.observed.data, [26, 14, 27, np.nan, 40, 29, 41])
        assert user.observed.name == "=SO2"
    else:
        period = settings.get("period", "100")
        names = ["next record", f"{period}-year level in 2030", f"{period}-year level", f"{period}-year low"]
        leading = next(name for name in [*names, f"1-in-{period} level", "B10 life", "shape"] if name in then)
        assert user.row(leading)[1:] == pytest.approx([float(then[leading][end]) for end in ("low", "high")], rel=1e-5)
        assert user.observed.unit == settings.get("unit", user.observed.unit)
    for name, value in asdict(user.panel.analysis.settings).items():
        assert name not in settings or "doubts" in settings or str(value) == settings[name]
    assert len(user.upload((folder / "results.csv").read_bytes()).rows) == len(rows_of(folder / "results.csv"))


def test_a_short_series_that_was_saved_with_no_law_keeps_the_one_that_led_then(user):
    user.upload(column("peak,panel settings\n31.5,kind=READINGS&facts=HIGHS+IN_ORDER&level=0.95", PEAKS[1:6]))
    assert user.panel.caption.startswith("Under the Gumbel")


def test_many_records_that_were_saved_are_answered_as_they_were(user):
    years = [1955, 1960, 1964, 1971, 1978, 1985, 1996]
    rows = [f"{year},{308 - 2.1 * k:.1f}" for k, year in enumerate(years)]
    assert user.upload(column("year,time,panel settings\n1951,310.4,kind=RECORDS&facts=LOWS", rows)).answer


def test_saved_regions_are_drawn_again(user):
    path = SAVED / "version_1" / "values" / "regions.csv"
    [chart] = user.upload(path.read_bytes()).charts
    assert sum(len(layer.x) for layer in chart.layers) == len(rows_of(path))


@pytest.mark.filterwarnings("ignore::recordlib.DataWarning")
@pytest.mark.parametrize("script", sorted(SAVED.glob("*/*/analysis.py.txt")), ids=lambda path: path.parent.name)
def test_a_releases_script_runs_and_reads_the_same_data(user, script, monkeypatch):
    monkeypatch.chdir(script.parent)
    user.upload(Path("data.csv").read_bytes())
    assert plain(runpy.run_path(script.name)["data"]) == user.data


@pytest.mark.parametrize(
    "text", ["\ufeffflow\r\n26\r\n14.5\r\n-999\r\n", "\ufeffhours,status\r\n26.5,failed\r\n14.5,ok\r\n"]
)
def test_a_spreadsheets_file_is_not_taken_for_the_panels(user, text):
    user.upload(text)
    assert user.questions and not user.panel.analysis.source.is_saved


OLD_FLOOD = yearly(PEAKS).replace("peak\n", "peak\n1890,120\n")
ROUND_TRIPS = {
    "a gap, and a formula for a name": (yearly([*PEAKS, "NA"], "=A1"), ["highs"]),
    "lows": (yearly(PEAKS), ["lows", ("confidence", "80%"), ("return period", "20"), ("whose chance", "41.5")]),
    "a unit": (yearly(PEAKS, "status"), ["highs", "status", GUMBEL, ("Multiply", "0.1"), ("Unit", "m³/s; & more")]),
    "a trend": (yearly([x + 12 * k for k, x in enumerate(PEAKS)]), ["highs", GUMBEL, ("for the year", "2014")]),
    "no order": (column("peak", sorted(PEAKS)), ["highs", GUMBEL]),
    "daily": (
        daily("2000-10-01", "2012-09-30")[1],
        ["lows", ("year starts", "October"), ("distribution", "lognormal")],
    ),
    "dated peaks": (column("date,q", [f"{1601 + k}-03-04,{x}" for k, x in enumerate(PEAKS)]), ["highs", GUMBEL]),
    "historic": (OLD_FLOOD, ["highs", "remembered", GUMBEL, ("no great event", "1850")]),
    "quiet years": (
        column("year,q", [f"{1900 + 2 * k},{x}" for k, x in enumerate(PEAKS)]),
        ["highs", "gauged, but", GUMBEL],
    ),
    "records": ("year,t\n1991,112.4\n1994,111.0\n2003,109.1", ["records, each l", ("last year checked", "2020")]),
    "a fleet": (FLEET.replace("A,", "NA,"), [*FLEET_STEPS, ("confidence", "90%")]),
    "a late log": ("h\n5000\n5300\n5350\n5900", ["a log", "each system's first", "its last"]),
    "waits": (column("h", [40, 15, 30, 22]), ["waits", ("Until when", "130")]),
    "a stress": (
        "h,heat\n40,150\n95,110\n70,110\n20,150\n33,130",
        ["lifetimes", "h", ("Role of heat", "stress"), "the Arrhenius law, with the temperature in °F"],
    ),
    "ranges": ("a,b\n0,4\n5,9\n9,12\n10,10\n15,", ["lifetimes", "between a"]),
}


@pytest.mark.parametrize(("text", "steps"), ROUND_TRIPS.values(), ids=ROUND_TRIPS)
def test_what_is_saved_gives_the_same_answer_in_the_panel_and_in_python(user, text, steps, capsys):
    report = user.upload(text, *steps)
    assert report.answer, user.panel.caption
    user.panel.save_button.click()
    again = user.upload(Path("saved/analysis_1/data.csv").read_bytes())
    assert again.answer == report.answer and again.cautions == report.cautions
    assert [row.quantity for row in again.rows] == [row.quantity for row in report.rows]
    np.testing.assert_allclose([row[1:4] for row in again.rows], [row[1:4] for row in report.rows], rtol=1e-6)
    results = pd.read_csv("saved/analysis_1/results.csv").set_index("quantity")
    leading = report.rows[0]
    np.testing.assert_allclose(results.loc[leading.quantity, ["low", "high"]].astype(float), leading[2:4])
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir("saved/analysis_1")
        runpy.run_path("analysis.py")
    printed = np.array(re.findall(r"-?\d+\.?\d*(?:e[-+]\d+)?", capsys.readouterr().out), dtype=float)
    assert all(np.isclose(printed, end, rtol=1e-3).any() for end in leading[2:4])


def test_a_download_holds_every_file_and_no_formula(user, drawing):
    user.upload(column('"=x<b>"', [410, 95, 730, 280]), "lifetimes")
    content = export.archive(user.panel.files())
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        pictures = [f"{stem}.{kind}" for stem in ("data", "answers", "regions") for kind in ("png", "pdf")]
        assert {*archive.namelist()} == {
            "data.csv",
            "results.csv",
            "regions.csv",
            "analysis.py",
            "report.html",
            *pictures,
        }
        assert archive.read("data.csv").decode("utf-8-sig").startswith("'=x<b>,")
        assert b"x<b>" not in archive.read("report.html") + archive.read("analysis.py")


def test_saving_never_overwrites(user):
    Path("saved/analysis_1").mkdir(parents=True)
    user.upload(column("h", [410, 95, 730, 280]), "lifetimes")
    user.panel.save_button.click()
    user.panel.save_button.click()
    assert {path.parent.name for path in Path("saved").glob("*/*")} == {"analysis_2"}
