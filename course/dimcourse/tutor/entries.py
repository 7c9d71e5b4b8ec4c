"""Reading what a student typed into a field."""

import re
from collections.abc import Mapping
from decimal import Decimal

from dimchain.errors import InputError
from dimchain.sizes.decimals import show, to_decimal
from dimcourse.i18n import _
from dimcourse.tutor.work import Answer


def entry(answer: Mapping[str, str], name: str) -> str:
    typed = answer.get(name, "").strip()
    if not typed:
        raise InputError(_("Fill in every field first."))
    return typed


def value_of(answer: Answer, name: str) -> str:
    """The entry as in a copybook may repeat what is asked, or show its working: ``S7 = 63 −0.074``."""
    return entry(answer, name).rpartition("=")[2].strip().removesuffix(";").removesuffix(".")


def number(answer: Answer, name: str) -> Decimal:
    return to_decimal(re.sub(r"(?i)^[IІ][TТ]|(mm|мм|%)$", "", value_of(answer, name)))


def tidied(answer: Answer, name: str) -> str:
    """A number as the page would write it, or else the entry as it was typed."""
    try:
        return show(number(answer, name))
    except InputError:
        return answer.get(name, "")


def working_of(answer: Answer, name: str) -> str:
    """The student's own working with its result, for display; empty if they typed a bare number."""
    typed = answer.get(name, "").strip()
    return typed if re.search(r"\d.*=", typed.partition("=")[2]) else ""
