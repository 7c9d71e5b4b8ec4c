"""What goes to each student through the assignment's feedback files: their task, and later their feedback."""

from collections.abc import Iterator
from html import escape
from urllib.parse import parse_qsl, urlencode, urlsplit

from dimchain.errors import InputError, quoted
from dimcourse.filenames import file_stem
from dimcourse.i18n import _
from dimcourse.teacher.people import Person
from dimcourse.teacher.sets import Assignment

TASKS_FILE = "teacher/moodle-tasks.zip"


def path_for(person: Person, name: str) -> str:
    """Moodle splits the folder's name at underscores, and goes by the number alone."""
    return f"{file_stem(person.name or 'participant')[:40]}_{person.participant}_assignsubmission_file/{name}"


def read_address(typed: str) -> str:
    address = typed.strip()
    try:
        parts = urlsplit(address)
        is_web = parts.scheme in ("http", "https") and bool(parts.hostname)
    except ValueError:
        is_web = False
    if address and not (is_web and address.isprintable() and " " not in address and len(address) <= 500):
        raise InputError(
            _("{text} is not a web address.", text=quoted(address)),
            _("Copy the address of the course's first page from the browser, with its https://."),
        )
    return address


def link_for(item: Assignment, address: str) -> str:
    """The course's page, opened on this student's variant if a code can open it."""
    if not address or item.needs_its_file:
        return address
    parts = urlsplit(address)
    query = dict(parse_qsl(parts.query, keep_blank_values=True))
    if "urlpath" in query:  # Binder and JupyterHub pass on only what is inside it
        query["urlpath"] = link_for(item, query["urlpath"] or "/")
    else:
        query["variant"] = item.code
    return parts._replace(query=urlencode(query)).geturl()


def task_files(item: Assignment, sheet: bytes, link: str) -> Iterator[tuple[str, bytes]]:
    yield path_for(item.person, "task.pdf"), sheet
    if item.needs_its_file:
        yield path_for(item.person, f"{item.id}.toml"), item.plan.encode()
    if link:
        page = (
            f'<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
            f'<title>{escape(item.code)}</title><p><a href="{escape(link)}">{escape(link)}</a></p>\n'
        )
        yield path_for(item.person, "link.html"), page.encode()
