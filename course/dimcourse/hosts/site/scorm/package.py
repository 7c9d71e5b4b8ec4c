"""The site as a SCORM 1.2 package: a launcher that holds the LMS's session, and the pages in a frame of it."""

import json
from collections.abc import Mapping
from dataclasses import replace
from importlib.resources import files

import jinja2
import msgspec

from dimchain.errors import InputError
from dimchain.files.writing import dumps
from dimchain.i18n import LANGUAGES, language
from dimcourse.filenames import zipped
from dimcourse.hosts.site.runtime import ON_REQUEST
from dimcourse.hosts.site.scorm.scored import SLOT
from dimcourse.hosts.site.scorm.terms import Terms, series_of
from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS
from dimcourse.teacher.sets import VariantSet
from dimcourse.teacher.weights import Weights, tries_rule
from dimcourse.tutor.study import plan_of
from dimcourse.variants.codes import GENERATORS
from dimcourse.variants.resizing import require_teachable

LAUNCHER = "scorm.html"
# The PDF writer would more than double the size, and an LMS's frame is no place for an offline copy.
_LEFT_OUT = (ON_REQUEST, "sw.js", "offline.js", "dimchain-site.json")


def terms_of(variants: VariantSet, weights: Weights) -> Terms:
    own_plan, generator = "", 1 if variants.own_plan else variants.generator
    if generator not in GENERATORS:
        raise InputError(_("This set was made by a newer dimchain."), _("Upgrade dimchain to open it."))
    if variants.own_plan:
        plan = replace(plan_of(variants.own_plan), variant=None)
        require_teachable(plan)
        own_plan = dumps(plan)  # without the teacher's comments
    return Terms(
        series=series_of(variants.seed, variants.own_plan or variants.level, generator),
        level=variants.level,
        generator=generator,
        own_plan=own_plan,
        language=variants.language,
        weights=weights,
    )


def scorm_package(site: Mapping[str, bytes], terms: Terms) -> bytes:
    return zipped(package_files(site, terms).items())


def package_files(site: Mapping[str, bytes], terms: Terms) -> dict[str, bytes]:
    contents = {name: content for name, content in site.items() if not name.startswith(_LEFT_OUT)}
    pages = sorted(name for name in contents if name.endswith(".html") and b'id="dc-page"' in contents[name])
    for name in pages:
        contents[name] = _framed(contents[name].decode(), name).encode()
    words = {}
    for code in LANGUAGES:
        with language(code):
            words[code] = _words(terms.weights)
    folder = "" if terms.language == LANGUAGES[0] else f"{terms.language}/"
    data = {"terms": msgspec.to_builtins(terms), "slot": SLOT, "words": words, "pages": pages}
    with language(terms.language):
        contents[LAUNCHER] = _render(
            "launcher.html",
            language=terms.language,
            data=json.dumps(data | {"start": f"{folder}index.html"}).replace("<", "\\u003c"),
            script="\n".join(map(_own, ("lms.js", "copies.js", "session.js", "launcher.js"))),
        )
        manifest = _render("imsmanifest.xml", series=terms.series, launcher=LAUNCHER, names=sorted(contents))
    return {"imsmanifest.xml": manifest, **contents}


def _framed(page: str, name: str) -> str:
    """The script must run before any that reads the browser's storage."""
    root = "../" * name.count("/")
    script = f"<script>({_own('in_frame.js')})({json.dumps(f'{root}{LAUNCHER}#{name}')});</script>"
    head = f"{script}\n<style>{_own('in_frame.css')}</style>\n"
    page = page.replace(f'<script src="{root}offline.js" defer></script>', "")
    return page.replace("<title>", f"{head}<title>", 1)


def _own(name: str) -> str:
    return (files(__package__) / name).read_text(encoding="utf-8")


def _render(name: str, **values: object) -> bytes:
    template: jinja2.Template = jinja2.Template(_own(name), autoescape=True)
    return template.render(_=_, **values).encode()


def _words(weights: Weights) -> dict[str, str]:
    counted = "; ".join(_(LABS[name].title) for name, weight in weights.labs.items() if weight)
    return {
        "score": _("Your score: {score} of 100", score="{score}"),
        "rules": _("How it is scored"),
        "rule": " ".join(
            [
                _("These count: {labs}.", labs=counted),
                tries_rule(weights),
                _("The gradebook keeps the best score that your work has had."),
            ]
        ),
        "kept": _("Your work is kept in the LMS after each step."),
        "practice": _("This part is for practice: it is not scored, and stays in this browser."),
        "back": _("Back to my variant"),
        "tooLarge": _(
            "Your latest work does not fit in the LMS, though your score is still sent. Download the work to "
            "go on at another computer."
        ),
        "failed": _(
            "The LMS has not taken your latest work and score. Check the connection, or sign in and open "
            "this activity again. Download your work to be safe."
        ),
        "unreadable": _(
            "The LMS holds work of yours that this package cannot open, perhaps on an earlier assignment. "
            "Your next answer replaces it. Your score stays until you better it."
        ),
        "outside": _(
            "This page is not connected to an LMS, so nothing here is scored. For a mark, open the activity "
            "from your course."
        ),
        "download": _("Download my work"),
        "retry": _("Send again"),
    }
