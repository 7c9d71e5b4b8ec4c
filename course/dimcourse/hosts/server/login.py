"""Signing in and out. Jupyter's own page would offer to set a password on the server."""

from jupyter_server.auth.decorator import allow_unauthenticated
from jupyter_server.base.handlers import JupyterHandler
from voila.voila_identity_provider import VoilaLoginHandler

from dimcourse.hosts.server.pages import render


class LoginHandler(VoilaLoginHandler):  # type: ignore[misc]
    def _render(self, message: object = None) -> None:
        self.write(render("login.html", xsrf=self.xsrf_token.decode(), refused=message))


class LogoutHandler(JupyterHandler):
    @allow_unauthenticated
    def get(self) -> None:
        self.identity_provider.clear_login_cookie(self)
        self.redirect(self.base_url)
