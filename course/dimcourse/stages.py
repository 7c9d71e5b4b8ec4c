"""The stages of machining a face."""

from enum import StrEnum


class Stage(StrEnum):
    ROUGH = "rough"
    FINISH = "finish"
    GRIND = "grind"
