"""The course under Colab's versions, in a kernel that starts without the library, and in the classic notebook.

Colab's own page cannot be had. These share one environment, which takes a minute to build, and so one file.
"""

import json
import shutil
import subprocess
import zipfile
from contextlib import closing

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from packaging.utils import canonicalize_name
from playwright.sync_api import expect

from recordlib._course.hosted import write_set
from tests.browser.classic import ClassicNotebook, running_classic
from tests.hosted.host import PINS, Host
from tests.hosted.outputs import SOLVE, outputs, pictures, replies, tagged
from tests.panel.files import FLEET
from tests.support import NOTEBOOKS, ROOT

pytestmark = pytest.mark.slow
LESSON = NOTEBOOKS[1].name
# Runs in the lesson's kernel. It takes each slider to its ends and each menu through its choices, and names the errors.
MOVE_EVERY_CONTROL = """
def _move_every_control():
    import gc, json
    from recordlib.display._explore import Explorer

    figures, errors = [each for each in gc.get_objects() if type(each) is Explorer], []
    for live in figures:
        for name, control in live.controls.items():
            if hasattr(control, "options"):
                choices = list(control._options_values)
                values = [choices[0], choices[-1]] if "Slider" in type(control).__name__ else choices
            elif type(control).__name__ in ("IntSlider", "FloatSlider"):
                values = [control.min, control.max]
            else:
                values = [not control.value] if isinstance(control.value, bool) else []
            for value in values:
                control.value = value
                errors += [f"{live.name}, {name} = {value}: {live.error}"] if live.error else []
            live.reset()
    print(json.dumps([len(figures), errors]))
_move_every_control()
"""


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    return Host.build(tmp_path_factory.mktemp("host"))


@pytest.fixture
def bare(host):
    """The host without the library. Whatever the test installs must leave every package as it was."""
    host.make_bare()
    before = host.versions()
    assert {canonicalize_name(name): PINS[name] for name in PINS}.items() <= {
        canonicalize_name(name): version for name, version in before.items()
    }.items()
    yield host
    after = host.versions()
    added = {*map(canonicalize_name, after.keys() - before.keys())}
    assert before.items() <= after.items()
    assert added <= {"record-inference", "python-calamine", "clevercsv", "chardet", "regex"}


@pytest.fixture(scope="module")
def handout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("set")
    write_set(folder, solutions=False)
    return folder


def opening(path):
    """A lesson as far as its first live figure."""
    cells = [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]
    last = next(place for place, cell in enumerate(cells) if "show.explore(" in cell.source)
    return new_notebook(cells=cells[: last + 1])


def complaints(notebook):
    failed = [each for each in outputs(notebook) if each.output_type == "error" or each.get("name") == "stderr"]
    return [each.get("evalue") or each.text for each in failed]


def test_a_plain_installation_would_replace_none_of_colabs_packages(bare):
    report = json.loads(bare.pip("install", "--dry-run", "--quiet", "--report=-", ROOT))
    brought = {canonicalize_name(each["metadata"]["name"]) for each in report["install"]}
    assert "record-inference" in brought and brought.isdisjoint(map(canonicalize_name, bare.versions()))


def test_a_lesson_alone_says_how_to_get_the_library(bare, handout, tmp_path):
    said = complaints(bare.run_all(opening(handout / LESSON), tmp_path))[0]
    assert "Upload the file record_inference" in said and "Never install it by name" in said
    assert "record-inference" not in bare.versions()


def test_a_lesson_alone_is_enough_with_the_address_of_a_repository(bare, tmp_path):
    repository = tmp_path / "teacher" / "course"
    write_set(tmp_path / "set", solutions=False, repository=repository.as_uri())
    lesson = opening(tmp_path / "set" / LESSON)
    assert f"could not be fetched from git+{repository.as_uri()}" in complaints(bare.run_all(lesson, tmp_path))[0]

    subprocess.run(["git", "clone", "--quiet", ROOT, repository], check=True)
    ran = bare.run_all(lesson, tmp_path)
    assert complaints(ran) == [] and pictures(ran) == pictures(lesson) > 0

    shutil.rmtree(repository)
    again = bare.run_all(lesson, tmp_path)
    assert complaints(again) == [] and again.cells[0].outputs == [], "once it is installed, the setup cell is silent"


def test_with_two_files_a_student_moves_a_slider_and_is_checked(bare, handout, browser, tmp_path):
    shutil.copy(handout / LESSON, tmp_path)
    (wheel,) = handout.glob("*.whl")
    shutil.copy(wheel, tmp_path / f"{wheel.stem} (1).whl")  # as a browser names a second download
    lesson = nbformat.read(handout / LESSON, as_version=4)
    live = [place for place, cell in enumerate(lesson.cells) if "show.explore(" in cell.source]
    with running_classic(bare, tmp_path) as info, closing(ClassicNotebook(info, browser, LESSON)) as notebook:
        notebook.run_all()
        assert complaints(nbformat.from_dict({"cells": notebook.cells()})) == []
        expect(notebook.page.locator("img.widget-image:visible")).to_have_count(len(live))

        cell = notebook.cell(live[0])
        picture, caption = cell.locator("img.widget-image"), cell.locator(".widget-html-content").last
        before, source, words = picture.screenshot(), picture.get_attribute("src"), caption.text_content()
        cell.locator(".ui-slider-handle").first.drag_to(cell.locator(".widget-readout").first)
        expect(picture).not_to_have_attribute("src", source)
        expect(caption).not_to_have_text(words)
        assert picture.screenshot() != before
        cell.get_by_role("button", name="Reset").click()
        expect(caption).to_have_text(words)

        solutions = tagged(nbformat.read(NOTEBOOKS[1], as_version=4), "solution")
        solution = next(cell.source for cell in solutions if cell.cell_type == "code")
        place = lesson.cells.index(tagged(lesson, "answer")[0])
        reply = notebook.cell(place + 1).locator(".output_html")
        expect(reply).to_contain_text("No answer yet")
        notebook.type_and_run(place, f"{solution}\n{SOLVE}\n{SOLVE.replace(': v for', ': 123456 for')}")
        expect(reply).to_contain_text("Not yet.")
        notebook.type_and_run(place, SOLVE)
        expect(reply).to_contain_text("Right.")


def test_the_panel_takes_a_file_and_gives_its_results_back(host, handout, browser, tmp_path):
    shutil.copy(next(handout.glob("*.whl")), tmp_path)
    cells = nbformat.read(handout / NOTEBOOKS[6].name, as_version=4).cells
    place = next(place for place, cell in enumerate(cells) if "explorers.own_data(" in cell.source)
    nbformat.write(new_notebook(cells=cells[: place + 1]), tmp_path / "panel.ipynb")
    (tmp_path / "fleet.csv").write_text(FLEET)
    with running_classic(host, tmp_path) as info, closing(ClassicNotebook(info, browser, "panel.ipynb")) as notebook:
        notebook.run_all()
        panel = notebook.cell(place)
        with notebook.page.expect_file_chooser() as chooser:
            panel.get_by_role("button", name="Upload a file").click()
        chooser.value.set_files(tmp_path / "fleet.csv")
        panel.get_by_role("button", name="a log of failures").click()
        panel.get_by_label("Role of pump").select_option("name of the system")
        panel.get_by_role("button", name="swap: failed; end: end of its log").click()
        panel.get_by_role("button", name="age 0, when new").click()
        expect(panel).to_contain_text("Read 4 failures of 4 systems")
        with notebook.page.expect_download() as download:
            panel.get_by_role("button", name="Download the results").click()
        saved = zipfile.ZipFile(download.value.path()).read("data.csv").decode()
        assert (saved.count(",failure,"), saved.count(",end,")) == (4, FLEET.count("end"))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_lesson_draws_every_picture_and_its_controls_and_checks_work(host, handout, path, tmp_path):
    shutil.copy(next(handout.glob("*.whl")), tmp_path)
    given = nbformat.read(handout / path.name, as_version=4)
    whole = nbformat.read(path, as_version=4)  # a solution may use a helper of its check, which the handout lacks
    solutions = [cell for cell in [*tagged(whole, "check"), *tagged(whole, "solution")] if cell.cell_type == "code"]
    checks = tagged(given, "check")
    solved = [MOVE_EVERY_CONTROL, *(cell.source for cell in solutions), SOLVE, *(cell.source for cell in checks)]
    ran = host.run_all(new_notebook(cells=[*given.cells, *map(new_code_cell, solved)]), tmp_path)
    lesson, added = new_notebook(cells=ran.cells[: len(given.cells)]), ran.cells[len(given.cells) :]

    assert complaints(ran) == []
    assert pictures(lesson) == pictures(given) > 0
    figures, errors = json.loads(added[0].outputs[-1].text)
    assert figures >= sum("show.explore(" in cell.source for cell in given.cells if cell.cell_type == "code")
    assert errors == []
    assert replies(tagged(lesson, "check")) == ["No answer yet"] * len(checks)
    assert replies(added[-len(checks) :]) == ["Right"] * len(checks)
