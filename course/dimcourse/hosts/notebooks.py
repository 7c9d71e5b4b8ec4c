"""Where the labs' notebooks are, and copying them out."""

import shutil
from pathlib import Path

from dimchain.errors import InputError, listed
from dimcourse.i18n import _

START_PAGE = "start.ipynb"


def labs_folder() -> Path:
    """Inside the package once it is installed; at the top of a checkout."""
    package = Path(__file__).parents[1]
    return package / "labs" if (package / "labs").is_dir() else package.parents[1] / "labs"


def notebook_paths() -> list[Path]:
    """Relative to the labs' folder."""
    root = labs_folder()
    return sorted(
        path.relative_to(root) for path in root.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts
    )


def copy_labs(target: Path, *, overwrite: bool = False) -> list[Path]:
    """Copy every notebook, unless that would replace one that was changed there."""
    root, paths = labs_folder(), notebook_paths()
    changed = [
        path
        for path in paths
        if (target / path).exists() and (target / path).read_bytes() != (root / path).read_bytes()
    ]
    if changed and not overwrite:
        raise InputError(
            _(
                "These notebooks are there already, and differ from the course's: {names}.",
                names=listed(changed),
            ),
            _("Choose another folder, or add --force to replace them."),
            file=str(target),
        )
    for path in paths:
        (target / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(root / path, target / path)
    return paths
