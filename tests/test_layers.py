"""Imports run one way, and each reader loads only what they use."""

import ast
import subprocess
import sys
from importlib.util import resolve_name

import jedi
import pytest

import recordlib as rl
from tests.support import ROOT

# Each part may import from its own row and the rows above it.
LAYERS = [
    "_types _text _remarks _saving _latex _setup _course",
    "_checks",
    "_results _numerics",
    "_data datasets",
    "_models",
    "_inference",
    "studies",
    "audit",
    "display",
    "_reading",
    "_panel",
    "__main__",
]
# These only hand on public names.
FRONTS = {"recordlib", "recordlib.display", "recordlib.display.explorers"}
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in sorted((ROOT / "recordlib").rglob("*.py"))
}


def layer(module):
    (row,) = (
        k for k, row in enumerate(LAYERS) for part in row.split() if f"{module}.".startswith(f"recordlib.{part}.")
    )
    return row


def imports(module):
    """All that a module imports, wherever in it."""
    package = ".".join(SOURCES[module].parent.relative_to(ROOT).parts)
    for node in ast.walk(ast.parse(SOURCES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            yield from (whole if (whole := f"{source}.{each.name}") in SOURCES else source for each in node.names)


def loaded_by(code):
    script = f"import sys\n{code}\nprint(*sys.modules)"
    return subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).splitlines()[-1].split()


def test_imports_run_one_way():
    inner = [module for module in SOURCES if module not in FRONTS]
    links = [(module, other) for module in inner for other in imports(module) if other in inner]
    assert len(links) > len(inner)
    assert [(module, other) for module, other in links if layer(other) > layer(module)] == []


def test_the_readers_hold_no_widget_and_draw_nothing():
    used = {other for module in SOURCES if module.startswith("recordlib._reading") for other in imports(module)}
    assert "pandas" in used
    assert [other for other in used if other.startswith(("ipywidgets", "matplotlib", "recordlib.display"))] == []


def test_the_library_evaluates_no_text():
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in SOURCES.values())
    names = {node.id for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Name)}
    assert "len" in names and names.isdisjoint({"eval", "exec"})


@pytest.mark.parametrize(
    "lessons", [["01"], pytest.param(["00", "02", "03", "04", "05", "07", "08"], marks=pytest.mark.slow)]
)
def test_a_lesson_loads_neither_the_readers_nor_the_panel(lessons):
    loaded = loaded_by(
        f"from tools import lessons\nfor each in lessons.scripts({lessons}): [*lessons.live_figures(each)]"
    )
    assert "recordlib.display._explore" in loaded
    assert [module for module in loaded if module.startswith(("recordlib._reading", "recordlib._panel"))] == []


def test_the_mathematics_loads_neither_pandas_nor_a_display_package():
    names = [name for name in rl.__all__ if not name.startswith("read_")]
    loaded = loaded_by(f"from recordlib import studies, {', '.join(names)}")
    assert {"matplotlib", "pandas", "ipywidgets"}.isdisjoint(loaded)


def test_the_save_hook_and_the_command_load_no_numerical_package():
    assert {"scipy", "numpy"}.isdisjoint(loaded_by("import recordlib._saving, recordlib._course.cli"))


@pytest.mark.parametrize(
    ("module", "name"),
    [("recordlib", "read_table"), ("recordlib.display.explorers", "own_data")],
)
def test_a_name_that_loads_late_is_seen_by_completion_and_by_editors(module, name):
    assert name in dir(__import__(module, fromlist=["_"]))
    script = jedi.Script(f"import {module}\n{module}.{name}(", project=jedi.Project(ROOT))
    (signature,) = script.get_signatures()
    assert signature.params and signature.docstring(raw=True)
