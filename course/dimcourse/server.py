"""The course under Voila."""

import os
from pathlib import Path
from typing import Any

from tornado.web import RedirectHandler
from traitlets.config import Config
from voila.app import Voila

from dimcourse.notebooks import START_PAGE, labs_folder

DEFAULT_PORT = 8866
_TEMPLATES = Path(__file__).parent / "jupyter"


class CourseServer(Voila):  # type: ignore[misc]
    """Voila, with the start page in place of its list of files."""

    start_page = START_PAGE

    def init_handlers(self) -> list[Any]:
        start = f"{self.server_url}voila/render/{self.start_page}"
        return [
            (
                f"{self.server_url}(?:voila/?|voila/tree.*)?",
                RedirectHandler,
                {"url": start, "permanent": False},
            ),
            *super().init_handlers(),
        ]


def serve(port: int | None, *, open_browser: bool, language: str) -> None:
    """Run until interrupted. A port that was asked for is kept; otherwise the next free one is taken."""
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"  # this environment's kernel, not one of the user's own
    os.environ["JUPYTER_PATH"] = os.pathsep.join(
        filter(None, (str(_TEMPLATES), os.environ.get("JUPYTER_PATH")))
    )
    config = Config()
    config.VoilaConfiguration.template = "dimchain"
    config.Voila.update(
        ip="127.0.0.1", port=port or DEFAULT_PORT, port_retries=0 if port else 50, open_browser=open_browser
    )
    # A reload leaves its kernel behind, and nothing else would ever stop it.
    config.MappingKernelManager.update(cull_idle_timeout=120, cull_interval=30)
    server = CourseServer(config=config)
    server.start_page = START_PAGE if language == "en" else f"{language}/{START_PAGE}"
    server.initialize([str(labs_folder())])
    server.start()
