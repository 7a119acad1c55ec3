"""A Jupyter server extension that keeps saved notebooks readable.

A notebook saved with a live widget reopens as "model not found", even where a picture is stored with it. So on saving,
the outputs that `recordlib` marked as its own lose the widget and keep the picture. Nothing else is touched, and the
open notebook stays live. In a folder whose Jupytext settings are `NO_PAIRS`, saving writes the notebook and no script.
"""

from pathlib import Path
from typing import Any

WIDGET = "application/vnd.jupyter.widget-view+json"
MARK = "recordlib"
SEALED_KEY = "recordlib-key"  # in the metadata of a check's output, where the handout and the book find it
NO_PAIRS = """\
# Jupytext opens each notebook here as it is. It would otherwise take the cells from the .py file of the same name,
# and so erase whatever another editor wrote in the notebook.
notebook_extensions = []
"""


def _without_widget(output: dict[str, Any]) -> list[dict[str, Any]]:
    if MARK not in output.get("metadata", {}) or WIDGET not in output.get("data", {}):
        return [output]
    del output["data"][WIDGET]
    return [output] if output["data"] else []


def drop_live_widgets(notebook: dict[str, Any]) -> None:
    for cell in notebook.get("cells", []):
        if "outputs" in cell:
            cell["outputs"] = [kept for output in cell["outputs"] for kept in _without_widget(output)]


def _before_saving(model: dict[str, Any], **_: object) -> None:
    if model.get("type") == "notebook" and model.get("content"):
        drop_live_widgets(model["content"])


def _save_alone_where_asked(manager: Any) -> None:
    """Jupytext picks the files to write before any hook runs, by the notebook's metadata and not its settings."""
    from jupytext.config import find_jupytext_configuration_file

    def save(model: dict[str, Any], path: str = "", *, by_jupytext: Any = manager.save) -> Any:
        settings = find_jupytext_configuration_file(str(Path(manager.root_dir, path.strip("/")).parent))
        rules = Path(settings).read_text("utf-8") if settings and model.get("type") == "notebook" else ""
        if NO_PAIRS.splitlines()[-1] in rules:
            model["content"]["metadata"].pop("jupytext", None)
        return by_jupytext(model, path)

    manager.save = save


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    # Extensions load in the order of their names, so Jupytext has already put its own contents manager in place.
    server.contents_manager.register_pre_save_hook(_before_saving)
    if hasattr(server.contents_manager, "paired_notebooks"):
        _save_alone_where_asked(server.contents_manager)
