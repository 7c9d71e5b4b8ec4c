"""The page for a visitor who has no token. Jupyter's own would offer to set a password on the server."""

from importlib.resources import files

import jinja2
from voila.voila_identity_provider import VoilaLoginHandler

from dimchain.i18n import current_language
from dimcourse.i18n import _


class LoginHandler(VoilaLoginHandler):  # type: ignore[misc]
    def _render(self, message: object = None) -> None:
        source = (files("dimcourse.server") / "templates" / "login.html").read_text(encoding="utf-8")
        page = jinja2.Template(source, autoescape=True)
        self.write(
            page.render(_=_, language=current_language(), xsrf=self.xsrf_token.decode(), refused=message)
        )
