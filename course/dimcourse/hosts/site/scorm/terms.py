"""What a package knows of its set: enough to make any student's variant and to score it, and no more."""

import hashlib

import msgspec

from dimchain.files.writing import dumps
from dimcourse.teacher.weights import Weights
from dimcourse.tutor.study import plan_of
from dimcourse.variants.codes import Code, Level, new_code
from dimcourse.variants.generator import plan_for
from dimcourse.variants.resizing import resized


class Terms(msgspec.Struct, frozen=True, kw_only=True):
    """Packages with one ``series`` give a student the same variant, so their saved work is interchangeable."""

    series: str
    level: Level
    generator: int
    own_plan: str
    language: str
    weights: Weights

    def code_of(self, student: str) -> Code:
        level = None if self.own_plan else self.level
        return new_code(level, True, self.series, student, generator=self.generator)

    def plan_of(self, student: str) -> str:
        code = self.code_of(student)
        return dumps(resized(plan_of(self.own_plan), code, "") if self.own_plan else plan_for(code))


def series_of(seed: str, *rest: object) -> str:
    """Students can read it, and a seed is often a few plain words, so each guess at one is made slow."""
    salt = "\n".join(map(str, ("dimchain scorm", *rest))).encode()
    return hashlib.pbkdf2_hmac("sha256", seed.encode(), salt, 300_000).hex()[:12]
