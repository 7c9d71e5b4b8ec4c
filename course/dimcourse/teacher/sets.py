"""A teacher's set: who has which variant. It holds each plan whole, so marking never depends on the generator."""

import itertools
import re
from collections.abc import Hashable, Iterator, Sequence
from decimal import Decimal
from typing import Literal

import msgspec

from dimchain.errors import InputError, located
from dimchain.files.archives import is_zip, open_archive
from dimchain.files.writing import dumps
from dimchain.i18n import LANGUAGES
from dimchain.model.plan import Plan
from dimchain.model.route import build_scheme
from dimchain.sizes.decimals import plain
from dimcourse.filenames import file_stem
from dimcourse.i18n import _
from dimcourse.stored import read_stored
from dimcourse.teacher.people import Person, is_one_assignment, same_people
from dimcourse.teacher.roster import name_words, require_size
from dimcourse.teacher.weights import Weights, default_weights_text, read_weights
from dimcourse.tutor.study import plan_of
from dimcourse.variants.codes import GENERATORS, Level, new_code
from dimcourse.variants.generator import plan_for
from dimcourse.variants.resizing import require_teachable, resized
from dimcourse.variants.seeded_random import Dice

SET_FORMAT = 1
SET_FILE = "teacher/set.json"
_ATTEMPTS = 12  # to find a scheme that nobody has yet; a very large class runs out of easy ones


class Assignment(msgspec.Struct, frozen=True):
    """``id`` names the student's files."""

    id: str
    person: Person
    code: str
    plan: str

    @property
    def label(self) -> str:
        """So that a teacher can tell namesakes apart."""
        return f"{self.person.name} ({self.person.email or self.code})" if self.person.name else self.id

    @property
    def needs_its_file(self) -> bool:
        """No code can open a variant of the teacher's own plan."""
        return self.code[1:2] == "T"


class VariantSet(msgspec.Struct, frozen=True, kw_only=True):
    """``own_plan`` is the teacher's plan, if the variants are of that. Its papers stay in its ``language``.

    ``address`` is where the course is, for the students' links. ``wrong_try`` and ``further_try`` are the
    costs that the sheets state, as in weights.toml.
    """

    format: int = SET_FORMAT
    kind: Literal["set"] = "set"
    seed: str
    level: Level = Level.normal
    own_plan: str = ""
    language: str = "en"
    generator: int = 1
    address: str = ""
    wrong_try: Decimal = Decimal(0)
    further_try: Decimal | None = None
    assignments: tuple[Assignment, ...] = ()

    def with_costs_of(self, weights: Weights) -> "VariantSet":
        return msgspec.structs.replace(self, wrong_try=weights.wrong_try, further_try=weights.further_try)

    def weights_text(self) -> str:
        """The default weights, with this set's own costs."""
        text = default_weights_text(self.wrong_try)
        if self.further_try is None:
            return text
        return re.sub(r"(?m)^further_try = .*$", f"further_try = {plain(self.further_try)}", text)

    def to_json(self) -> bytes:
        return msgspec.json.format(msgspec.json.encode(self), indent=1)


def read_set(content: bytes) -> VariantSet:
    """From set.json, or from the zip that holds it."""
    if is_zip(content):
        archive = open_archive(content)
        name = next((name for name in archive.namelist() if name.endswith("set.json")), None)
        if name is None:
            raise InputError(_("This archive holds no teacher/set.json."))
        found = _read_set_file(archive.read(name))
        weights = name.removesuffix("set.json") + "weights.toml"
        if weights not in archive.namelist():
            return found
        with located(weights):
            return found.with_costs_of(read_weights(archive.read(weights)))
    return _read_set_file(content)


def _read_set_file(content: bytes) -> VariantSet:
    found = read_stored(
        content, VariantSet, "set", SET_FORMAT, _("Use teacher/set.json, as it was made with the variants.")
    )
    if found.language not in LANGUAGES:
        raise InputError(_("This set is damaged."), place="language")
    if not all(
        cost.is_finite() and 0 <= cost <= 100 for cost in (found.wrong_try, found.further_try) if cost
    ):
        raise InputError(_("This set is damaged."), place="wrong_try")
    for assignment in found.assignments:
        if assignment.id != file_stem(assignment.id):
            raise InputError(_("This set is damaged."), place=assignment.code)
    return found


def with_people(variants: VariantSet, people: Sequence[Person]) -> VariantSet:
    """The set with a variant for each person who has none. Those already issued stay as they are.

    A variant follows from the seed and the person alone, unless its scheme is taken; then the next throw is used.
    """
    own = plan_of(variants.own_plan) if variants.own_plan else None
    if own:
        require_teachable(own)
    if variants.generator not in GENERATORS:
        raise InputError(_("This set was made by a newer dimchain."), _("Upgrade dimchain to open it."))
    assignments, newcomers = _renumbered(variants.assignments, people)
    codes = {item.code for item in assignments}
    # So that two assignments on different parts, under one seed, share no code.
    part = [plain(size.size.mean) for size in own.design] if own else []
    taken = {_likeness(plan_of(item.plan), own) for item in assignments}
    level, generator = (None, 1) if own else (variants.level, variants.generator)
    for person in newcomers:
        for attempt in itertools.count():
            code = new_code(level, True, variants.seed, person.key, attempt, *part, generator=generator)
            plan = resized(own, code, person.name) if own else plan_for(code, person.name)
            if str(code) not in codes and (_likeness(plan, own) not in taken or attempt >= _ATTEMPTS):
                break
        taken.add(_likeness(plan, own))
        codes.add(str(code))
        assignments.append(Assignment(_file_id(person), person, str(code), dumps(plan)))
    require_size(len(assignments))
    return msgspec.structs.replace(variants, assignments=tuple(assignments))


def _renumbered(
    issued: Sequence[Assignment], people: Sequence[Person]
) -> tuple[list[Assignment], list[Person]]:
    """The issued variants with the participant numbers of this list, if it has any; and who is new in it."""
    known = [item.person for item in issued]
    if not any(person.participant for person in people):
        return list(issued), list(_newcomers(known, people))
    pairs = same_people(known, people)
    numbers = {there: people[here].participant for here, there in pairs.items()}
    # Numbers of two assignments must not meet in one set.
    keep = is_one_assignment([(known[there].participant, number) for there, number in numbers.items()])
    keys, taken = {person.key for person in known}, {person.participant for person in people}
    assignments = []
    for there, item in enumerate(issued):
        own = item.person.participant
        person = msgspec.structs.replace(
            item.person, participant=numbers.get(there, own if keep and own not in taken else 0)
        )
        assignments.append(msgspec.structs.replace(item, person=person))
    rest = _newcomers(
        [person for there, person in enumerate(known) if there not in numbers],
        [person for here, person in enumerate(people) if here not in pairs],
    )
    return assignments, [
        msgspec.structs.replace(person, key=f"{person.key} @{person.participant}")
        if person.key in keys
        else person
        for person in rest
    ]


def _newcomers(known: Sequence[Person], people: Sequence[Person]) -> Iterator[Person]:
    """Where one of the two lists has names alone, a person is known by their name."""
    keys, listed = {person.key for person in known}, {person.key for person in people}
    unclaimed = [person for person in known if person.key not in listed and person.name]
    for person in people:
        if person.key in keys:
            continue
        namesakes = (other for other in unclaimed if name_words(other.name) == name_words(person.name))
        same = next(
            (other for other in namesakes if not (other.is_identified and person.is_identified)), None
        )
        if same:
            unclaimed.remove(same)
        else:
            yield person


def _file_id(person: Person) -> str:
    return (
        f"{file_stem(person.name)[:60].rstrip('-')}-{Dice('file', person.key).below(16**5):05x}"
        if person.name
        else file_stem(person.key)
    )


def _likeness(plan: Plan, own: Plan | None) -> Hashable:
    """What two students must not share: their sizes if the part is the teacher's, or else their scheme or its mirror image."""
    if own:
        return plan.design
    scheme = build_scheme(plan)
    return frozenset(
        frozenset((link.role, *sorted(abs(flip - end) for end in link.between)) for link in scheme.links)
        for flip in (0, len(scheme.lines) + 1)
    )
