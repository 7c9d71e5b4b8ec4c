"""Bytecode for the browser's Python. Only that Python can make it, so Pyodide is run under Node."""

import io
import subprocess
import tempfile
import zipfile
from collections.abc import Mapping
from importlib.resources import as_file, files
from pathlib import Path

from dimchain.errors import InputError
from dimcourse.hosts.site.packages import node, npm_package
from dimcourse.i18n import _


def zipped(contents: Mapping[str, bytes], method: int = zipfile.ZIP_STORED) -> bytes:
    """The same contents give the same bytes, so that a browser keeps what it has."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(contents):
            archive.writestr(zipfile.ZipInfo(name), contents[name], method)
    return buffer.getvalue()


def unzipped(archive: zipfile.ZipFile) -> dict[str, bytes]:
    with archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def compiled(contents: Mapping[str, bytes], *, lean: bool = True) -> dict[str, bytes]:
    """Each ``.py`` file replaced by its ``.pyc``. Lean ones have no docstrings or assertions."""
    sources = {name: content for name, content in contents.items() if name.endswith(".py")}
    with tempfile.TemporaryDirectory() as folder, as_file(files(__package__) / "compile.mjs") as script:
        archive = Path(folder, "files.zip")
        archive.write_bytes(zipped(sources))
        command = [node(), str(script), str(npm_package("pyodide")), str(archive), "2" if lean else "0"]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        if done.returncode:
            raise InputError(
                _("Node could not run Pyodide ({reason}).", reason=done.stderr.strip()[-300:]),
                _('Install the extra "site": in the folder of dimchain, run pip install ".[site]"'),
            )
        bytecode = unzipped(zipfile.ZipFile(archive))
    return {name: content for name, content in contents.items() if name not in sources} | bytecode
