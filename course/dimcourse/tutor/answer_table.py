"""A student's answers as their report lists them."""

from collections.abc import Sequence

from dimcourse.i18n import _
from dimcourse.reports.document import (
    Block,
    Table,
)
from dimcourse.tutor.task import Outcome


def state_name(outcome: Outcome) -> str:
    return {
        "right": _("right"),
        "carried": _("right for earlier values"),
        "kept": _("wrong"),
        "shown": _("answer shown"),
        "open": _("not done"),
    }[outcome.state]


def answer_table(outcomes: Sequence[Outcome]) -> list[Block]:
    rows = [
        [outcome.task.title(), outcome.task.in_words(outcome.last), state_name(outcome)]
        for outcome in outcomes
    ]
    return [Table([_("Step"), _("Answer"), _("Result")], rows)] if rows else []
