"""Whose each handed-in work is. It counts only for the one who handed it in, and only on their own variant."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from dimchain.errors import InputError
from dimcourse.i18n import _
from dimcourse.teacher.people import called, is_one_assignment, same_people
from dimcourse.teacher.roster_words import name_words
from dimcourse.teacher.sets import Assignment, VariantSet
from dimcourse.teacher.submissions import Submission
from dimcourse.teacher.worksheet import Entry, Worksheet


@dataclass(frozen=True)
class Remark:
    """Something that the teacher should look at."""

    code: str
    about: str
    text: str


@dataclass(frozen=True)
class Claim:
    """A work, and the student whose variant it is on."""

    submission: Submission
    owner: Assignment


@dataclass(frozen=True)
class Ruling:
    counts: bool
    code: str = ""
    text: str = ""


@dataclass
class Senders:
    """``seats`` gives an assignment's participant in the assignment that is being marked, where that is known."""

    variants: VariantSet
    claims: Sequence[Claim]
    worksheet: Worksheet | None = None
    seats: dict[str, int] = field(init=False)

    def __post_init__(self) -> None:
        self._by_id = {item.id: item for item in self.variants.assignments}
        self._names = {id: name_words(item.person.name) for id, item in self._by_id.items()}
        self._entries = {entry.person.participant: entry for entry in self._rows}
        self._listed = {number: name_words(entry.person.name) for number, entry in self._entries.items()}
        self._on_variant = defaultdict[str, list[Submission]](list)
        self._sent = defaultdict[int, set[str]](set)
        for claim in self.claims:
            if claim.submission.participant:
                self._on_variant[claim.owner.id].append(claim.submission)
                self._sent[claim.submission.participant].add(claim.owner.id)
        self.seats = self._seats_in_worksheet() if self.worksheet else self._seats_in_set()
        self._seated = {number: id for id, number in self.seats.items()}

    @property
    def _rows(self) -> Sequence[Entry]:
        return self.worksheet.entries if self.worksheet else ()

    def _seats_in_worksheet(self) -> dict[str, int]:
        items, listed = self.variants.assignments, [entry.person for entry in self._rows]
        pairs = same_people([item.person for item in items], listed)
        seats = {items[there].id: listed[here].participant for here, there in pairs.items()}
        if not seats and not any(map(_is_nobodys, items)):
            raise InputError(
                _("No one in the worksheet can be found in the set."),
                _(
                    "Check that this is the set of this class. Under blind marking, make the set from this "
                    "assignment's own worksheet, or reveal the students' identities and download it again."
                ),
            )
        # A numbered variant is theirs who alone handed it in, and handed in no other.
        for item in filter(_is_nobodys, items):
            senders = {submission.participant for submission in self._on_variant[item.id]}
            for number in senders if len(senders) == 1 else ():
                if (
                    self._sent[number] == {item.id}
                    and number in self._entries
                    and number not in seats.values()
                ):
                    seats[item.id] = number
        return seats

    def _seats_in_set(self) -> dict[str, int]:
        """The set's own participant numbers, if the files are of the assignment that it was made from."""
        seats = {id: item.person.participant for id, item in self._by_id.items() if item.person.participant}
        senders = {claim.submission.participant: claim.submission.sender for claim in self.claims}
        senders.pop(0, None)
        meant = {number: called(name, self._names) for number, name in senders.items()} if seats else {}
        named = [(seats.get(ids[0], 0), number) for number, ids in meant.items() if len(ids) == 1]
        return seats if is_one_assignment(named) and senders.keys() & seats.values() else {}

    def ruling(self, claim: Claim) -> Ruling:
        submission, owner = claim.submission, claim.owner
        number = submission.participant
        if number and self.worksheet:
            if number not in self._entries:
                said = _("Its sender is not in the worksheet, which may be of another assignment or group.")
                return Ruling(False, "not-in-worksheet", f"{said} {_('It is not marked.')}")
            if (meant := called(submission.sender, self._listed)) and number not in meant:
                said = _(
                    "The worksheet has another name under its number, so it may be of another assignment."
                )
                return Ruling(False, "not-in-worksheet", f"{said} {_('It is not marked.')}")
        if number and (number in self._seated or owner.id in self.seats):
            if self.seats.get(owner.id) == number:
                return Ruling(True)
            sender = self._by_id.get(self._seated.get(number, ""))
            return _from_another(sender.label if sender else self._sender(submission), owner)
        if number and self.worksheet:
            return Ruling(False, "unknown-sender", self._why_unknown(claim))
        ruling = self._by_name(claim)
        if ruling.counts and number:
            return self._among_rivals(claim, ruling)
        if ruling.counts and self.worksheet:
            said = _(
                "It did not come through Moodle, so its sender is not known. It is marked for {owner}, whose variant it is.",
                owner=owner.label,
            )
            return Ruling(True, "no-sender", said)
        return ruling

    def _sender(self, submission: Submission) -> str:
        entry = self._entries.get(submission.participant)
        number = _("Participant {number}", number=submission.participant)
        return entry.label if entry else submission.sender or number

    def _why_unknown(self, claim: Claim) -> str:
        if _is_nobodys(claim.owner):
            return _(
                "The set does not say whose this variant is, and it has several senders, or its sender handed in "
                "several variants. It is not marked."
            )
        return _(
            "It comes from {sender}, who cannot be found in the set by an e-mail address, a number or a name "
            "that no one shares. It is not marked.",
            sender=self._sender(claim.submission),
        )

    def _meant(self, submission: Submission) -> list[str]:
        # The name that Moodle gave is the one that a student cannot choose, so no other stands in for it.
        if submission.sender:
            return called(submission.sender, self._names)
        typed = submission.work.student.name if submission.work else ""
        return called(PurePosixPath(submission.path).stem, self._names) or called(typed, self._names)

    def _by_name(self, claim: Claim) -> Ruling:
        owner, meant = claim.owner, self._meant(claim.submission)
        if meant and owner.id not in meant:
            return _from_another(claim.submission.sender or self._by_id[meant[0]].label, owner)
        if owner.person.name and not meant:
            said = _(
                "Its name is not in the class list. It is marked for {owner}, whose variant it is.",
                owner=owner.label,
            )
            return Ruling(True, "other-name", said)
        if len(meant) > 1:
            said = _(
                "Several students have its sender's name, and only Moodle's worksheet tells them apart. It is "
                "marked for {owner}, whose variant it is.",
                owner=owner.label,
            )
            return Ruling(True, "namesake", said)
        return Ruling(True)

    def _among_rivals(self, claim: Claim, ruling: Ruling) -> Ruling:
        """Where several participants handed in one variant, and a name may not say which of them it belongs to."""
        owner, on_variant = claim.owner, self._on_variant[claim.owner.id]
        if len({other.participant for other in on_variant}) == 1 or _is_nobodys(owner):
            return ruling
        named = [other for other in on_variant if other.sender and owner.id in self._meant(other)]
        if named and claim.submission not in named:
            return _from_another(self._sender(claim.submission), owner)
        rivals = named or [other for other in on_variant if self._by_name(Claim(other, owner)).counts]
        numbers = {other.participant for other in rivals}
        # If every namesake handed in the very same work, then so did its owner.
        is_everyones = len(numbers) == len(self._meant(claim.submission)) and all(
            other.work == claim.submission.work for other in rivals
        )
        if len(numbers) == 1 or is_everyones:
            return ruling
        said = _(
            "Several participants handed in the variant of {owner}, and only Moodle's worksheet tells which of "
            "them it belongs to. It is not marked.",
            owner=owner.label,
        )
        return Ruling(False, "unknown-sender", said)


def unseated(worksheet: Worksheet, seats: Mapping[str, int]) -> Iterator[Remark]:
    taken = set(seats.values())
    for entry in worksheet.entries:
        if entry.person.participant not in taken:
            said = _("No variant of the set is known to be theirs, so their row is left as it was.")
            yield Remark("no-variant", entry.label, said)


def _is_nobodys(item: Assignment) -> bool:
    person = item.person
    return not (person.name or person.is_identified or person.participant)


def _from_another(sender: str, owner: Assignment) -> Ruling:
    said = _(
        "It comes from {sender}, but the variant is that of {owner}. It is not marked.",
        sender=sender,
        owner=owner.label,
    )
    return Ruling(False, "other-variant", said)
