"""Simulated students who do not know the method, and search for each answer instead."""

import itertools
import random
import re

from dimcourse.lessons.lab2.whole_chain import TypedChain
from dimcourse.tutor import actions
from dimcourse.tutor.verdict import Status
from students import Student

# After so many misses the search is taken to have come upon the answer, so that every step is finished.
PATIENCE = 4


class Guesser(Student):
    """Picks at random, and never repeats itself."""

    def __init__(self, plan_text, seed=0):
        super().__init__(plan_text)
        self.random = random.Random(seed)

    def guess_through(self, lab):
        while current := self.progress(lab).current:
            self.search(lab, current.task.id)

    def search(self, lab, id):
        misses, verdict, tried = 0, None, []
        while (current := self.progress(lab).current) and current.task.id == id:
            fresh = (answer for answer in self.candidates(current, verdict) if answer not in tried)
            answer = next(fresh, None) if misses < PATIENCE else None
            tried.append(answer)
            verdict = self.answer(lab, **(answer or current.task.key()))
            misses += verdict.status is Status.WRONG

    def candidates(self, current, verdict):
        fields = current.task.fields(current.last)
        lists = [self.values(current.task, field) for field in fields]
        for values in self.combinations(lists):
            yield dict(zip((field.name for field in fields), values, strict=True))

    def combinations(self, lists):
        return (tuple(map(self.random.choice, lists)) for _ in range(200))

    def values(self, task, field):
        if field.kind == "hidden":
            return [field.value]
        if field.options:
            return [value for value, _label in field.options]
        if field.name == "equation":  # the links are on the page, which leaves their signs to guess
            found = task.walk.found if isinstance(task, TypedChain) else task.found
            left = found.unknown or found.closing
            names = [task.scheme[name].label for name in (found.closing, *found.chain.names) if name != left]
            return [
                f"{task.scheme[left].label} = {' '.join(map(''.join, zip(signs, names, strict=True)))}"
                for signs in itertools.product("+-", repeat=len(names))
            ]
        return self.numbers(task, field)

    def numbers(self, task, field):
        return [f"{number} +0.1" if field.kind == "text" else str(number) for number in range(6)]


class Cycler(Guesser):
    """Goes through the options in their order."""

    def combinations(self, lists):
        return itertools.product(*lists)


class HintReader(Guesser):
    """Takes every hint, prefers what the hints name, and flips the signs that a verdict points at."""

    def search(self, lab, id):
        for _ in range(3):
            self.work = actions.hint(self.progress(lab), self.progress(lab).current)
        self.read = " ".join(self.progress(lab).current.task.hints())
        super().search(lab, id)

    def candidates(self, current, verdict):
        if verdict and verdict.status is Status.WRONG and set(current.last.values()) <= {"+", "-"}:
            named = [name for name in current.last if f"link:{name}" in verdict.parts] or list(current.last)
            yield current.last | {name: "+" if current.last[name] == "-" else "-" for name in named}
        yield from super().candidates(current, verdict)
        self.read = ""
        yield from super().candidates(current, verdict)

    def values(self, task, field):
        named = [value for value, label in field.options if re.search(rf"\b{re.escape(label)}\b", self.read)]
        return named or super().values(task, field)

    def numbers(self, task, field):
        quoted = re.findall(r"(?<![\w.])\d+(?:\.\d+)?", self.read)
        return quoted if quoted and field.kind == "number" else super().numbers(task, field)


def slip(student, lab):
    """Gives one wrong answer at the current step. Returns whether there was one to give."""
    current = student.progress(lab).current
    for answer in Cycler(student.work.plan).candidates(current, None):
        if current.task.judge(answer).status is Status.WRONG:
            student.answer(lab, **answer)
            return True
    return False
