"""Who may reach the course."""

import ipaddress
import re
import secrets
import socket

from dimchain.errors import InputError
from dimcourse.i18n import _

LOOPBACK = "127.0.0.1"
_SHORTEST_TOKEN = 12


def token_for(host: str, token: str | None) -> str:
    """The token that visitors must bring. Only on loopback may there be none.

    >>> token_for("127.0.0.1", None), len(token_for("0.0.0.0", None))
    ('', 24)
    """
    try:
        is_loopback = ipaddress.IPv4Address(host).is_loopback
    except ValueError:
        raise InputError(
            _("--host takes an IPv4 address of this computer, or 0.0.0.0 for all of them.")
        ) from None
    if token is None:
        return "" if is_loopback else secrets.token_hex(12)
    if not re.fullmatch(rf"[A-Za-z0-9_-]{{{_SHORTEST_TOKEN},}}", token):
        raise InputError(
            _("A token has at least {count} Latin letters, digits or dashes.", count=_SHORTEST_TOKEN)
        )
    return token


def require_free(host: str, port: int | None) -> None:
    try:
        socket.create_server((host, 0)).close()
    except OSError:
        raise InputError(
            _("--host takes an IPv4 address of this computer, or 0.0.0.0 for all of them.")
        ) from None
    try:
        socket.create_server((host, port or 0)).close()
    except OSError:
        raise InputError(_("Port {port} is not free.", port=port), _("Choose another with --port.")) from None
