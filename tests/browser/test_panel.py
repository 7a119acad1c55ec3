"""The own-data panel in a browser, under a JupyterLab with its usual 10 MB limit on messages."""

import zipfile
from contextlib import closing

import pytest
from playwright.sync_api import expect

from recordlib._reading.workbook import SIZE_LIMIT
from tests.browser.lab import Notebook, running_lab
from tests.panel.files import FLEET, daily

BENCH = "hours,status,load\n900,1,20\n2200,1,20\n3100,1,20\n4000,0,20\n260,1,35\n420,1,35\n600,0,35\n610,0,35"


@pytest.fixture(scope="module")
def panel(browser, tmp_path_factory):
    """The cell that holds the panel."""
    with (
        running_lab(tmp_path_factory.mktemp("plain"), plain=True) as info,
        closing(Notebook(info, browser, "06_your_own_data.ipynb", height=1600)) as notebook,
    ):
        place = next(k for k, cell in enumerate(notebook.cells()) if "explorers.own_data(" in cell["source"])
        notebook.run_cell(place)
        cell = notebook.cell(place)
        expect(cell.get_by_role("button", name="Upload a file")).to_be_visible()
        yield cell


def upload(panel, path, text=None):
    if text is not None:
        path.write_text(text, "utf-8")
    with panel.page.expect_file_chooser() as chooser:
        panel.get_by_role("button", name="Upload a file").click()
    chooser.value.set_files(path)


def click(panel, *buttons):
    for words in buttons:
        panel.get_by_role("button", name=words).click()


def test_a_daily_file_gives_return_levels_that_download(panel, tmp_path):
    flows, text = daily()
    upload(panel, tmp_path / "river.csv", text.replace("flow", "<b>$flow$</b>"))
    click(panel, "highs, such as")
    expect(panel).to_contain_text("Read 4,383 values of “<b>$flow$</b>”")
    expect(panel.get_by_role("columnheader", name="<b>$flow$</b>")).to_be_visible()
    assert panel.get_by_alt_text("Return levels").evaluate("img => img.decode().then(() => img.naturalWidth)") > 800
    panel.get_by_label("distribution", exact=True).select_option(label="lognormal")
    expect(panel).to_contain_text("Under the lognormal distribution, the 100-year level is")
    with panel.page.expect_download() as download:
        click(panel, "Download the results")
    assert download.value.suggested_filename == "river_results.zip"
    with zipfile.ZipFile(download.value.path()) as archive:
        assert f"2001,{flows['2001'].max()}" in archive.read("data.csv").decode()
        assert "Under the lognormal distribution" in archive.read("results.csv").decode()


def test_a_log_can_be_uploaded_again_after_a_paste_and_typing_survives_a_redrawing(panel, tmp_path):
    for _ in range(2):
        upload(panel, tmp_path / "fleet.csv", FLEET)
        click(panel, "a log of failures")
        panel.get_by_label("Role of pump").select_option("name of the system")
        click(panel, "swap: failed; end: end", "age 0")
        expect(panel).to_contain_text("Read 4 failures of 4 systems")
        panel.get_by_label("or paste").fill("hours\n12\n55\n140")
        panel.get_by_label("or paste").blur()
        click(panel, "a log of failures", "age 0")
        panel.get_by_label("Until when").press_sequentially("200")
        panel.page.keyboard.press("Enter")
        expect(panel).to_contain_text("3 failures of one system until 200")
    panel.get_by_text("Years and units").click()
    panel.get_by_label("Unit", exact=True).fill("days")
    panel.page.keyboard.press("Tab")
    panel.page.keyboard.type("1/4", delay=400)
    panel.page.keyboard.press("Enter")
    expect(panel).to_contain_text("until 50")


def test_the_questions_can_be_answered_by_keyboard_alone(panel, tmp_path):
    upload(panel, tmp_path / "bench.csv", BENCH)
    keys = panel.page.keyboard

    def press(words):
        expect(button := panel.get_by_role("button", name=words)).to_be_visible()
        for _ in range(25):
            if button.evaluate("button => button === document.activeElement"):
                return keys.press("Enter")
            keys.press("Tab")
        raise AssertionError("Tab does not reach the button.")

    panel.get_by_label("or paste").focus()
    press("lifetimes of separate")
    press("hours")
    expect(panel).to_contain_text("Is the column “load” needed")
    panel.get_by_label("Role of load").focus()
    keys.type("k")
    press("20 (4 rows)")
    press("1: failed; 0: still running")
    expect(panel).to_contain_text("3 failed, 1 still running")
    (menu := panel.get_by_label("Keep the rows where “load” is")).focus()
    keys.press("ArrowDown")
    expect(panel).to_contain_text("2 failed, 2 still running")
    expect(menu).to_be_focused()


def test_on_a_narrow_screen_only_the_files_rows_scroll_sideways(panel, tmp_path):
    size = panel.page.viewport_size
    panel.page.set_viewport_size({"width": 700, "height": size["height"]})  # the side bar takes 300 of these
    upload(panel, tmp_path / "narrow.csv", BENCH)
    click(panel, "lifetimes of separate", "hours", "no, it is", "1: failed; 0: still running")
    expect(panel).to_contain_text("Read 8 units")
    beyond = panel.locator(".jp-OutputArea-output").first.evaluate(
        """area => [...area.querySelectorAll("button, select, input, textarea")]
            .filter(each => !each.closest(".rows"))
            .filter(each => each.getBoundingClientRect().right > area.getBoundingClientRect().right).length"""
    )
    panel.page.set_viewport_size(size)
    assert beyond == 0


@pytest.mark.slow
def test_a_large_file_arrives_and_one_over_the_limit_is_refused_aloud(panel, tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(SIZE_LIMIT + 1)
    upload(panel, tmp_path / "huge.csv")
    expect(panel.get_by_role("alert")).to_contain_text("huge.csv is over 200,000,000 bytes")
    comments = f"# {'-' * 997}\n" * 11_000
    upload(panel, tmp_path / "large.csv", f"cumulative hours\n5\n{comments}40\n175\n389\n")
    expect(panel).to_contain_text("large.csv: 4 rows")
