"""A student's work: who, which plan, and every answer as it was typed. It holds no score."""

from typing import Annotated, Any, Literal

import msgspec

from dimcourse.i18n import _
from dimcourse.stored import read_stored

WORK_FORMAT = 1
LONGEST_ENTRY = 2000
MOST_TRIES = 60

Answer = dict[str, str]
_Answers = Annotated[
    tuple[dict[str, Annotated[str, msgspec.Meta(max_length=LONGEST_ENTRY)]], ...],
    msgspec.Meta(max_length=MOST_TRIES),
]


class Record(msgspec.Struct, omit_defaults=True, frozen=True):
    """All that happened at one step. The last of ``tries`` is the answer.

    ``wrong`` holds each different answer that was wrong when it was given, and ``more_wrong`` counts those that
    it had no room for. Nothing takes from either. Work saved without ``wrong`` has only its ``tries`` to go by.
    ``asked`` says that it was answered within a whole chain, or that the chain which it begins was taken apart.
    """

    tries: _Answers = ()
    hints: Annotated[int, msgspec.Meta(ge=0, le=3)] = 0
    shown: bool = False  # the answer was revealed
    kept: bool = False  # the student went on with a wrong answer
    undone: bool = False
    wrong: _Answers | None = None
    more_wrong: Annotated[int, msgspec.Meta(ge=0, le=10**9)] = 0
    asked: Literal["", "whole", "small"] = ""


class Student(msgspec.Struct, frozen=True):
    name: Annotated[str, msgspec.Meta(max_length=300)] = ""
    group: Annotated[str, msgspec.Meta(max_length=300)] = ""


class Work(msgspec.Struct, frozen=True, kw_only=True):
    """``plan`` is the plan's TOML, and ``answers`` holds the records by lab and step."""

    format: int = WORK_FORMAT
    kind: Literal["work"] = "work"
    student: Student = Student()
    variant: str = ""
    plan: str
    answers: dict[str, dict[str, Record]] = {}

    def record(self, lab: str, task: str) -> Record:
        return self.answers.get(lab, {}).get(task, Record())

    def with_record(self, lab: str, task: str, **changes: Any) -> "Work":
        record = msgspec.structs.replace(self.record(lab, task), **changes)
        return msgspec.structs.replace(
            self, answers={**self.answers, lab: {**self.answers.get(lab, {}), task: record}}
        )

    def to_json(self) -> str:
        return msgspec.json.encode(self).decode()


def read_work(content: str | bytes) -> Work:
    return read_stored(
        content, Work, "work", WORK_FORMAT, _("Use the file that a lab gave with “Download my work”.")
    )
