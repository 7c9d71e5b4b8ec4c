"""Opening a page starts a kernel, so another site must not be able to do it unseen.

A request from elsewhere gets a small page instead. In a tab that is shown, that page asks for its own address again,
now from our own origin. In a frame it offers a link, and as an image or a prefetch it does nothing.
"""

from collections.abc import Mapping
from importlib.resources import files
from urllib.parse import urlsplit

import jinja2
from jupyter_server.auth.decorator import allow_unauthenticated
from voila.tornado.handler import TornadoVoilaHandler

from dimchain.i18n import current_language
from dimcourse.i18n import _

_STEP_COOKIE = "dimchain-step"


def render(template: str, **values: object) -> str:
    source = (files("dimcourse.hosts.server") / "templates" / template).read_text(encoding="utf-8")
    page: jinja2.Template = jinja2.Template(source, autoescape=True)
    return page.render(_=_, language=current_language(), **values)


def may_start_kernel(headers: Mapping[str, str], *, has_stepped: bool) -> bool:
    if any("prefetch" in headers.get(name, "") for name in ("Sec-Purpose", "Purpose", "X-Moz")):
        return False
    if "Sec-Fetch-Site" in headers:
        return headers["Sec-Fetch-Site"] in ("same-origin", "none")
    # Over plain HTTP a browser sends that header to loopback alone, and so not in a classroom.
    if has_stepped:
        return True
    if source := headers.get("Origin") or headers.get("Referer"):
        try:
            return urlsplit(source).netloc == headers.get("Host")
        except ValueError:
            return False
    # A site can hide where a request comes from, but not that a browser sends it.
    return not headers.get("User-Agent", "").startswith("Mozilla/")


class PageHandler(TornadoVoilaHandler):  # type: ignore[misc]
    @allow_unauthenticated  # for the step alone, as a frame gets no cookies; Voila's own `get` asks for the token
    async def get(self, path: str | None = None) -> None:
        has_stepped = self.get_cookie(_STEP_COOKIE) is not None
        if not may_start_kernel(self.request.headers, has_stepped=has_stepped):
            self.set_header("Cache-Control", "no-store")
            self.clear_header("Content-Security-Policy")  # this one page may be shown in Moodle's frame
            self.write(render("step.html", cookie=_STEP_COOKIE))
            return
        if has_stepped:
            self.clear_cookie(_STEP_COOKIE)
        # Reading it sets the cookie without which a closing page cannot stop its own kernel.
        self.xsrf_token  # noqa: B018
        await super().get(path)
