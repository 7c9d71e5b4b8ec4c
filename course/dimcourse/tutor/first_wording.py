"""Telling the answers that were given to a step's first wording, which keep the marks that they got."""

from dimcourse.tutor.task import Field
from dimcourse.tutor.work import Answer

# A step whose demands have grown puts this among its fields, so every new answer to it holds the entry.
SECOND_WORDING = Field("wording", "", "hidden", value="2")


def is_to_first_wording(answer: Answer) -> bool:
    return SECOND_WORDING.name not in answer
