"""Simulated students, who go through the labs by the same actions as the screens use."""

from dimcourse.lessons.labs import LABS
from dimcourse.tutor import actions
from dimcourse.tutor.progress import Progress
from dimcourse.tutor.study import study_of
from dimcourse.tutor.whole import Whole


class Student:
    def __init__(self, plan_text):
        self.work = actions.start(plan_text)

    def progress(self, lab):
        return Progress(LABS[lab], study_of(self.work.plan), self.work)

    def answer(self, lab, **entries):
        progress = self.progress(lab)
        self.work, verdict = actions.submit(
            progress, progress.current, {name: str(value) for name, value in entries.items()}
        )
        return verdict

    def keep(self, lab):
        progress = self.progress(lab)
        self.work = actions.keep(progress, progress.current)

    def split(self, lab):
        progress = self.progress(lab)
        self.work = actions.split(progress, progress.current)

    def do(self, lab, until=None):
        """Answer rightly, up to but not including the small step ``until``. Returns the verdicts."""
        verdicts = []
        while current := self.progress(lab).current:
            if isinstance(current.task, Whole) and any(part.task.id == until for part in current.task.parts):
                self.split(lab)
                continue
            if current.task.id == until:
                break
            verdicts.append(self.answer(lab, **current.task.key()))
            assert verdicts[-1].earns_credit, (current.task.id, verdicts[-1].message)
        assert until is None or current, f"never reached {until}"
        return verdicts

    def right_entries(self, lab):
        """Does the lab, and yields what a person would enter at each turn: a loop goes a link at a time."""
        while current := self.progress(lab).current:
            key = current.task.key()
            yield from ({"next": name} for name in key.get("walked", "").splitlines())
            yield {name: value for name, value in key.items() if name != "walked"}
            self.answer(lab, **key)
