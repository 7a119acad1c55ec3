"""Install the wheel that holds this file into the running kernel, and replace no other package.

A lesson's setup cell runs this from inside the wheel, so it can import nothing of the library.
"""

import importlib
import shutil
import site
import subprocess
import sys
import tempfile
import zipfile
from email import message_from_bytes
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement  # ipykernel depends on it

NOT_FOR_A_KERNEL = {"jupyterlab", "jupytext", "nbval"}  # the host has a page of its own
ONLY_FOR_FILES = "clevercsv", "python-calamine"


def describe(wheel: Path) -> tuple[str, list[Requirement]]:
    """The file name that pip expects of the `wheel`, and what a kernel needs besides."""
    with zipfile.ZipFile(wheel) as archive:
        (path,) = (name for name in archive.namelist() if name.endswith(".dist-info/METADATA"))
        needs = map(Requirement, message_from_bytes(archive.read(path)).get_all("Requires-Dist", []))
    name = path.replace(".dist-info/METADATA", "-py3-none-any.whl")
    return name, [need for need in needs if need.marker is None and need.name not in NOT_FOR_A_KERNEL]


def installed_version(name: str) -> str | None:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return None


def pip_install(*words: str) -> None:
    command = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--retries=1", *words]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise RuntimeError(
            "The course's library could not be installed. Check that this notebook may use the internet and install "
            f"packages, or ask whoever runs it. This is what pip said:\n{done.stderr[-1500:]}"
        )


def add_what_is_missing(needs: list[Requirement], scratch: Path) -> None:
    """Packages that are there stay at their versions: the kernel may have loaded them, and the page may need them."""
    present = {need: version for need in needs if (version := installed_version(need.name))}
    pins = scratch / "present.txt"
    pins.write_text("".join(f"{need.name}=={version}\n" for need, version in present.items()), encoding="utf-8")
    missing = {need.name: str(need) for need in needs if need not in present}
    for_files = [missing.pop(name) for name in ONLY_FOR_FILES if name in missing]
    if missing:
        pip_install(f"--constraint={pins}", *missing.values())
    if missing.keys() & {"anywidget", "ipywidgets"}:
        print("The page must load the new widgets. Save the notebook, reload the page, and run all the cells again.")
    if for_files:
        try:
            pip_install(f"--constraint={pins}", *for_files)
        except RuntimeError:
            print(f"{' and '.join(for_files)} could not be fetched. The lessons need neither, but reading files does.")
    for need, version in present.items():
        if not need.specifier.contains(version, prereleases=True):
            cure = f'If a cell fails, run %pip install "{need}", and restart the kernel.'
            print(f"{need.name} {version} is too old. {cure}")


def install(wheel: Path) -> None:
    name, needs = describe(wheel)
    print("Installing the course's library.", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        # The library comes last, so that after a failure the setup cell still finds it missing, and tries again.
        add_what_is_missing(needs, Path(scratch))
        # A browser renames a second download to "... (1).whl", which pip refuses.
        pip_install("--no-deps", "--force-reinstall", str(shutil.copy(wheel, Path(scratch, name))))
    if site.ENABLE_USER_SITE:  # where pip puts it on a shared machine; the folder may be newer than the kernel
        sys.path[:0] = {site.getusersitepackages()} - set(sys.path)
    for module in [module for module in sys.modules if module.partition(".")[0] == "recordlib"]:
        del sys.modules[module]
    importlib.invalidate_caches()
    print("Done.")


if __name__ == "<run_path>":
    install(Path(__file__).parents[2])
