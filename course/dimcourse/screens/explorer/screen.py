"""The matrix player on a part, a method and a tolerance of the learner's choosing."""

from dataclasses import dataclass, replace
from functools import lru_cache

from dimchain.files import example_names, example_text, loads
from dimchain.files.writing import dumps
from dimchain.i18n import current_language
from dimchain.matrices.starting_cells import scheme_of
from dimchain.model.chains import SingleChain
from dimchain.model.links import Method
from dimchain.model.plan import Plan
from dimchain.sizes.decimals import to_decimal
from dimchain.solving.solver import solve
from dimcourse.i18n import _
from dimcourse.lessons.lab4.changed_schemes import renumbered, what_changed, with_tolerance
from dimcourse.lessons.lab4.narration import METHODS
from dimcourse.lessons.lab4.playback import make_reel, possible_methods, run_of
from dimcourse.screens.assets import render
from dimcourse.screens.declining import declined, practice_code
from dimcourse.screens.panel.screen import Panel
from dimcourse.screens.player.screen import programme
from dimcourse.screens.screen import Reply, Request
from dimcourse.tutor.work import read_work
from dimcourse.variants.codes import read_code
from dimcourse.variants.generator import plan_for

_OWN = "own"


@dataclass(frozen=True)
class _Trial:
    part: str = "gear-shaft"
    method: str = "tolerances"
    closing: str = ""
    link: str = ""
    width: str = ""
    shuffle: str = "0"


@lru_cache(maxsize=2)
def _practice_text(code: str, _language: str) -> str:
    return dumps(plan_for(read_code(code)))


class Explorer(Panel):
    scripts = (*Panel.scripts, "player/player.js", "explorer/explorer.js")
    styles = (*Panel.styles, "player/player.css")

    def respond(self, request: Request) -> Reply:
        texts = {name: example_text(name) for name in example_names()}
        parts = [
            (name, source.title)
            for name, text in texts.items()
            if not isinstance(source := loads(text), SingleChain)
        ]
        if request.state:
            texts[_OWN] = read_work(request.state).plan
            parts.append((_OWN, _("My variant")))
        trial = _Trial(**request.form)
        if request.action == "practice":
            trial = _Trial(str(practice_code(request.value)), trial.method)
        if trial.part not in texts and trial.part != _OWN:
            texts[trial.part] = _practice_text(trial.part, current_language())
            parts.append((trial.part, trial.part))
        if request.action == "part":
            trial = _Trial(trial.part, trial.method)
        elif request.action == "shuffle":
            trial = replace(trial, shuffle=str(int(trial.shuffle) + 1))

        source = loads(texts[trial.part])
        if isinstance(source, Plan) and source.variant and source.variant.assignment:
            refusal = declined(source.variant.code)
            return Reply(render("explorer/explorer.html", trial=trial, parts=parts, refusal=refusal))
        scheme = scheme_of(solve(source))
        scheme = renumbered(scheme, int(trial.shuffle)) if int(trial.shuffle) else scheme
        method = Method.PROBABILISTIC if trial.method == "roots" else Method.MAX_MIN
        before = after = solve(scheme, method)
        if trial.width.strip():
            after = solve(with_tolerance(scheme, trial.link, to_decimal(trial.width)), method)
        methods = possible_methods(after)
        closing = trial.closing or max(after.steps, key=lambda step: len(step.chain.terms)).closing
        trial = replace(
            trial, closing=closing, method=trial.method if trial.method in methods else methods[0]
        )
        earlier = run_of(before, trial.method, closing).result() if after is not before else None
        reel = make_reel(after, run_of(after, trial.method, closing), earlier)

        said = what_changed(solve(source, method), after) if earlier or int(trial.shuffle) else ""
        html = render(
            "explorer/explorer.html",
            trial=trial,
            parts=parts,
            methods=[(name, _(METHODS[name][0])) for name in methods],
            closing_links=[(link.name, link.label) for link in scheme.closing_links],
            components=[(link.name, link.label) for link in scheme.components],
            said=said,
            refusal=None,
        )
        return Reply(
            html,
            about={
                "programme": programme(after, [reel]),
                "finished": request.action in ("tolerance", "shuffle"),
            },
        )
