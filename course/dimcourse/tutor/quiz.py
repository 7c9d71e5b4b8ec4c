"""Self-check questions. Every option, right or wrong, has its own explanation."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Question:
    """``options`` are (answer, explanation) with the right one first; they are shown in another order."""

    text: str
    options: tuple[tuple[str, str], ...]


def question(text: str, *options: tuple[str, str]) -> Question:
    return Question(text, options)
