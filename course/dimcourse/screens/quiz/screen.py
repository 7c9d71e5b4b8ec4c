"""Needs no Python once shown: the style sheet reveals the chosen option's explanation."""

from collections.abc import Sequence

from dimcourse.screens.assets import render
from dimcourse.screens.screen import Screen, framed
from dimcourse.tutor.quiz import Question
from dimcourse.variants.seeded_random import Dice


class Quiz(Screen):
    scripts = ("common/figures.js", "quiz/quiz.js")
    styles = ("quiz/quiz.css",)

    def __init__(self, questions: Sequence[Question]) -> None:
        ordered = [(item, Dice(item.text).shuffled(range(len(item.options)))) for item in questions]
        super().__init__(shell=render("quiz/quiz.html", questions=ordered))

    def first_frame(self) -> str:
        return framed(self.settings["shell"])
