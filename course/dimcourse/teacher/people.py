"""Who a student is, and which people of two lists are the same."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import TypeVar

import msgspec

from dimcourse.teacher.roster_words import name_words

K = TypeVar("K")
_IDENTIFIERS = ("email", "username", "number")


class Person(msgspec.Struct, frozen=True, omit_defaults=True):
    """``key`` is what tells a person from the others, and with the seed it decides their variant.

    ``participant`` is Moodle's number for them in one assignment, and means nothing in another.
    """

    key: str
    name: str = ""
    email: str = ""
    number: str = ""
    username: str = ""
    group: str = ""
    participant: int = 0

    @property
    def is_identified(self) -> bool:
        """By more than a name."""
        return bool(self.email or self.number or self.username)


def clean_name(name: str) -> str:
    return "".join(filter(str.isprintable, unicodedata.normalize("NFC", name)))[:200]


def called(name: str, names: Mapping[K, frozenset[str]]) -> list[K]:
    """Those who may be meant: with or without a middle name."""
    words = name_words(name)
    exact = [key for key, known in names.items() if words and known == words]
    return exact or [
        key
        for key, known in names.items()
        if min(len(known), len(words)) > 1 and (known <= words or words <= known)
    ]


def same_people(known: Sequence[Person], listed: Sequence[Person]) -> dict[int, int]:
    """For each place in ``listed``, the same person's place in ``known``. Whoever is in doubt is left out."""
    pairs: dict[int, int] = {}
    for field in _IDENTIFIERS:
        _extend(pairs, _equal_in(field, known, listed))
    by_name = _equal_names(known, listed)
    evidence = [(known[there], listed[here]) for here, there in (pairs or by_name).items()]
    if is_one_assignment([(first.participant, second.participant) for first, second in evidence]):
        numbered = _equal_in("participant", known, listed).items()
        _extend(pairs, {here: there for here, there in numbered if _may_be(known[there], listed[here])})
    _extend(pairs, by_name)
    return pairs


def is_one_assignment(numbers: Sequence[tuple[int, int]]) -> bool:
    """Whether no one whom two sources both know has another participant number in each."""
    return all(first == second for first, second in numbers if first and second)


def _extend(pairs: dict[int, int], more: Mapping[int, int]) -> None:
    taken = set(pairs.values())
    pairs |= {here: there for here, there in more.items() if here not in pairs and there not in taken}


def _equal_in(field: str, known: Sequence[Person], listed: Sequence[Person]) -> dict[int, int]:
    def places(people: Sequence[Person]) -> dict[str, int]:
        found = defaultdict[str, list[int]](list)
        for place, person in enumerate(people):
            if value := getattr(person, field):
                found[str(value).casefold()].append(place)
        return {value: each[0] for value, each in found.items() if len(each) == 1}

    there = places(known)
    return {here: there[value] for value, here in places(listed).items() if value in there}


def _equal_names(known: Sequence[Person], listed: Sequence[Person]) -> dict[int, int]:
    names = {place: name_words(person.name) for place, person in enumerate(known)}
    meant = {here: called(person.name, names) for here, person in enumerate(listed)}
    claims = Counter(there for each in meant.values() for there in each)
    return {
        here: each[0]
        for here, each in meant.items()
        if len(each) == claims[each[0] if each else -1] == 1 and not _differ(known[each[0]], listed[here])
    }


def _differ(first: Person, second: Person) -> bool:
    values = ((getattr(first, field), getattr(second, field)) for field in _IDENTIFIERS)
    return any(one and other and one.casefold() != other.casefold() for one, other in values)


def _may_be(first: Person, second: Person) -> bool:
    """Whether nothing that both lists say of them speaks against it."""
    if not (first.name and second.name):
        return not _differ(first, second)
    return bool(called(first.name, {0: name_words(second.name)})) and not _differ(first, second)
