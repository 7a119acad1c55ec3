"""The `recordlib` command: copy the notebooks to a folder, open them, or make a set for hosted notebooks."""

import argparse
import io
import os
import sys
from collections.abc import Collection, Sequence
from importlib.metadata import version
from pathlib import Path

from .. import __version__
from .copying import bundled, copy
from .handout import holds_a_handout, is_handout
from .hosted import write_set
from .pairs import part_pairs

FIRST = "00_records_primer.ipynb"
OWN_COPY = Path("record-notebooks")
DEFAULTS = Path(__file__).with_name("lab_defaults")
NEEDS_TWO_FILES = "A student needs two of them: the lesson, and the file that ends in .whl."
NEEDS_ONE_FILE = (
    "A student needs only the lesson, which fetches the library. Run one yourself first, to try the address. "
    "Anyone can read the repository, and any solutions that it holds."
)


def _split_options(words: Sequence[str], flags: Collection[str]) -> tuple[list[str], list[str]]:
    """Our words, and Jupyter's options. The word after an option is its value, unless it is one of the `flags`."""
    ours, options, wants_value = list[str](), list[str](), False
    for word in words:
        if word.startswith("-") and word not in ("-h", "--help", "--"):
            options.append(word)
            wants_value = word.startswith("--") and "=" not in word and word[2:] not in flags
        elif wants_value:
            options[-1], wants_value = f"{options[-1]}={word}", False
        else:
            ours.append(word)
    return ours, options


def _jupyter_flags() -> set[str]:
    from jupyter_server.serverapp import flags as server_flags
    from jupyterlab.labapp import LabApp

    return {name for key in [*server_flags, *LabApp.flags] for name in ([key] if isinstance(key, str) else key)}


def _open_lab(folder: Path, options: Sequence[str]) -> None:
    """Run JupyterLab in this process, which needs no quoting on any system. Its token and loopback address stay."""
    from jupyterlab.labapp import LabApp

    if version("ipywidgets").startswith("7.") and not version("jupyterlab_widgets").startswith("1."):
        sys.exit('recordlib: this JupyterLab cannot draw figures with ipywidgets 7. Run: pip install "ipywidgets>=8"')
    # Jupyter's question about news would cover the first figure. And JupyterLab 4.4 to 4.6 would redraw a figure in
    # another thread while a cell runs, which Matplotlib does not allow. This changes both defaults for this process.
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, [os.getenv("JUPYTER_CONFIG_PATH"), str(DEFAULTS)]))
    # Jupyter will not otherwise start as root, which is the usual user in a container.
    as_root = ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    page = f"/lab/tree/{FIRST}" if (folder / FIRST).exists() else "/lab"
    place = [f"--ServerApp.root_dir={folder.resolve()}", f"--LabApp.default_url={page}"]
    LabApp.launch_instance([*as_root, *place, *options])


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="recordlib", description="Notebooks on exact inference from records.")
    parser.add_argument("--version", action="version", version=f"recordlib {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    copying = commands.add_parser("copy", help="copy the notebooks to DIR, never overwriting")
    hosted = commands.add_parser("hosted", help="write to DIR what students need on a hosted notebook, such as Colab")
    for command in (copying, hosted):
        command.add_argument("DIR", type=Path)
        command.add_argument("--no-solutions", action="store_true", help="leave out the solutions, and seal the checks")
    hosted.add_argument("--repository", metavar="ADDRESS", help="a public copy, from which lessons get the library")
    lab = commands.add_parser("lab", help="copy them and open JupyterLab; further options go to Jupyter")
    lab.add_argument("DIR", type=Path, nargs="?", help=f"default: {OWN_COPY}")
    lab.set_defaults(no_solutions=False)
    return parser


def _write(folder: Path, given: argparse.Namespace) -> None:
    """Write what the command asks for, and say what was done."""
    # A student who names no folder may be standing in their handout.
    in_handout = is_handout(folder) or (given.DIR is None and not folder.exists() and holds_a_handout(Path()))
    solutions = not (given.no_solutions or in_handout)
    for sentence in part_pairs(folder) if folder.resolve() != bundled().resolve() else ():
        print(sentence)
    if given.command == "hosted":
        copied, kept = write_set(folder, solutions=solutions, repository=given.repository)
    else:
        copied, kept = copy(folder, solutions=solutions)
    if given.command != "lab" or folder.resolve() != bundled().resolve():
        skipped = f"; {kept} skipped to keep what is there. For fresh copies, name a new folder." if kept else "."
        print(f"Copied {copied} files to {folder}{skipped}")
    if copied and in_handout and not given.no_solutions:
        print("There is a handout here, so the lessons came without their solutions.")
    if kept and given.no_solutions:
        print("Files that were already there may still hold their solutions.")
    if given.command == "hosted" and not kept:  # what was there may have been written for the other route
        print(NEEDS_TWO_FILES if given.repository is None else NEEDS_ONE_FILE)


def main(arguments: Sequence[str] | None = None) -> None:
    words, parser = list(sys.argv[1:] if arguments is None else arguments), _parser()
    ours, options = _split_options(words, _jupyter_flags()) if words[:1] == ["lab"] else (words, [])
    given, extra = parser.parse_known_args(ours)
    if extra and given.command != "lab":
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    if isinstance(sys.stdout, io.TextIOWrapper):  # a folder's name may not fit a Windows code page
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)
    folder = (given.DIR or OWN_COPY).expanduser()
    try:
        _write(folder, given)
    except (OSError, ValueError) as error:
        parser.exit(1, f"recordlib: cannot copy the notebooks to {folder}: {error}\n")
    if given.command == "lab":
        _open_lab(folder, [*options, *extra])
