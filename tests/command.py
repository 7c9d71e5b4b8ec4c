"""Runs the command as its users do."""

import subprocess
import sys


def dimchain(*arguments, cwd=None, status=0):
    done = subprocess.run(
        [sys.executable, "-m", "dimcourse", *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        timeout=300,
    )
    assert done.returncode == status, done.stderr
    assert "Traceback" not in done.stderr
    return done
