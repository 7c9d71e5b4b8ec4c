"""What a line of a class list looks like: a person's name, or a title, a total or a signature."""

import re
import unicodedata
from collections.abc import Set
from enum import Enum, auto
from itertools import takewhile

from dimchain.sizes.names import LOOKALIKES

_ENDINGS = "- s а и і у ю я е є ы ь ом ою ой ей ів ий ый ій ого ому их ых ої ая ое ые ія ия ії ии ие"


def name_words(name: str) -> frozenset[str]:
    """A name in any order, case and kind of apostrophe."""
    return frozenset(re.findall(r"[^\W_]+", _folded(name)))


def _folded(text: str) -> str:
    return re.sub(r"['’ʼ`]", "", unicodedata.normalize("NFC", text)).upper().translate(LOOKALIKES)


def _forms(words: str) -> frozenset[str]:
    """A stem that ends in * takes the ordinary endings, which are not those of surnames."""
    return frozenset(
        _folded(word.rstrip("*") + ending.strip("-"))
        for word in words.split()
        for ending in (_ENDINGS.split() if word.endswith("*") else "-")
    )


_TOTALS = _forms("""
    total* subtotal altogether headcount всього усього разом підсумок кількість загалом
    всего итого итог количество average середній середнє средний среднее
""")
# Nobody is called by these.
_TITLES = _TOTALS | _forms("""
    university institute college academy polytechnic faculty department dept ministry school national
    roster register enrolment enrollment enrolled attendance participants students group* subgroup* cohort
    section semester academic discipline subject module programme program speciality specialty course
    signature signed approved prepared printed generated updated exported checked surname lab laboratory
    engineering technology technologies manufacturing mechanical mechanics metrology machining machine*
    design analysis introduction fundamentals principles applied tolerance* tolerancing dimension*
    dimensional science* physics mathematics materials processes education exam examination undergraduate
    університет* інститут* коледж* академі* політехні* політехніка політехнічн* технікум* факультет* кафедр*
    міністерств* національн* державн* технічн* деканат* список списку відомість журнал* контингент* груп*
    підгруп* гр потік студенти студентів здобувач* слухачі слухачів учасники осіб особи курс курсу семестр*
    навчальн* навчання дисциплін* предмет спеціальн* спеціальність освіт* освітн* денна заочна бюджет*
    підпис* затверджую погоджено наказ* станом сторінка примітк* додаток прізвище піб залік* іспит
    технологі* машинобудування механіка механіки метрологі* основи теорі* розмірн* аналіз* прикладн*
    деталі опір матеріалів інженерн* лабораторн* відраховані бакалавр* магістр* україни
    университет* институт* колледж* академи* политехническ* техникум* министерств* национальн* федеральн*
    государственн* техническ* ведомость группа группы группе подгрупп* поток студенты студентов обучающихся
    обучающиеся слушатели участники человек чел учебн* обучения дисциплин* специальность направление
    образования очная заочная подпись утверждаю согласовано приказ страница примечание приложение фамилия
    фио зачет зачёт экзамен* технологи* машиностроени* механика метрологи* основы теори* размерн* анализ*
    сопротивление инженерн* отчисленные магистр* продовження продолжение continued імені имени
""")
# These begin a signature, and some are also names.
_OFFICES = _forms("""
    dean head teacher lecturer instructor tutor professor prof supervisor curator registrar secretary
    director rector chair monitor dr hod coordinator advisor adviser assistant
    декан декана заступник завідувач зав викладач* лектор куратор староста секретар методист директор ректор
    проректор керівник екзаменатор доцент доц професор проф асистент диспетчер склав склала виконавець
    заместитель зам заведующий заведующая преподаватель секретарь руководитель экзаменатор профессор
    ассистент составил составила исполнитель
""")
# These are a title's words only where the line is not written like a name.
_HINTS = _OFFICES | _forms("""
    list class date year term page count sum number name* no of the and for state office note* room end
    spring summer autumn fall winter january february march april may june july august september october
    november december monday tuesday wednesday thursday friday first second full part time
    контракт машин дата рік року форма склад осінь осінній весна весняний стор та з на від
    год года состав осень осенний весенний стр по от
    січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня
    января февраля марта апреля мая июня июля августа сентября октября ноября декабря
""")
_PARTICLES = _forms("van von der den de da di du del della dos la le al el bin ibn ben огли оглы кизи кызы")
_PATRONYMIC = re.compile(r".+(ович|евич|йович|ьич|івна|ївна|овна|евна|ична)", re.IGNORECASE)
_OF_SUBJECTS = re.compile(
    r"\w{5}(іка|ика|огія|огия|ація|ация|ics|ogy|ing|tion)\b|\w{3}(ння|ние|ство|ів|ної|них|ных|ная|льна|чна)\b"
)
_WORD = re.compile(r"[^\W\d_]+(?:[-‐‑–'’ʼ`][^\W\d_]+)*")
_REMARK = re.compile(r"\s[-–—]\s|[(\[<;|]")


class Look(Enum):
    NAME = auto()
    OFFICE_OR_NAME = auto()  # Dean Smith
    WORDS = auto()  # a few, and not capitalised as a name is
    OTHER = auto()
    SIGNATURE = auto()
    TITLE = auto()  # or a total


def look_of(text: str, usual: Set[str] = frozenset()) -> Look:
    """``usual`` are words that most of this list's students have beside their names, and so tell nothing."""
    text = unicodedata.normalize("NFC", text)
    tokens = _tokens(text)
    words = [word for token in tokens for word in re.findall(r"[^\W\d_]+", _folded(token))]
    if not words:
        return Look.OTHER
    if _is_signature(text, tokens):
        return Look.SIGNATURE
    if "." in text and len(words) > 1 and all(len(token) == 1 for token in tokens):
        return Look.TITLE  # М.П., the place for a stamp
    titles = _TITLES - usual if usual else _TITLES
    known = [word in _TITLES or word in _HINTS for word in words]
    only_known = all(is_known or len(word) == 1 for is_known, word in zip(known, words, strict=True))
    if titles.intersection(words) or (only_known and any(known) and not _could_be_called(tokens)):
        return Look.TITLE
    rest = [token for token in tokens if _folded(token) not in usual]
    while rest and re.search(r"\d", rest[0]):
        del rest[0]  # a group's code or a record book's number
    name = list(takewhile(_is_name_word, rest))
    if len(name) >= 2 and ":" not in "".join(rest[: len(name) + 1]):
        if name[0] == tokens[0] and _folded(name[0]) in _OFFICES:
            return Look.OFFICE_OR_NAME
        if not (only_known and len(name) < len(rest)):
            return Look.NAME
    if any(known) or ":" in tokens:
        return Look.WORDS if len(tokens) == 1 and _could_be_called(tokens) else Look.TITLE
    return Look.WORDS if len(tokens) <= 3 and all(map(_WORD.fullmatch, tokens)) else Look.OTHER


def is_closing(text: str) -> bool:
    """Whether the text begins as a total or a signature does."""
    first = re.search(r"[^\W\d_]+", _folded(text))
    return bool(first and (first[0] in _TOTALS or first[0] in _OFFICES))


def is_like_a_subject(text: str) -> bool:
    """“Різання металів” and “Hydraulics” are, by their endings; “Ґудзь євген” and “Madonna” are not."""
    words = text.split()
    return bool(_OF_SUBJECTS.search(text)) and (len(words) == 1 or words[-1].islower()) and not text.islower()


def has_own_word(text: str) -> bool:
    """Whether, despite a title's word, this may be a name: “Ольга Основи” may, and “Всього: 2” may not."""
    tokens = _tokens(text)
    return ":" not in tokens and not name_words(text) & _TOTALS and bool(_own_words(tokens))


def words_beside_a_name(text: str) -> frozenset[str]:
    tokens = re.findall(r"[^\s,;]+", text)
    return (
        name_words(text) & _TITLES if len(_own_words(tokens)) >= 2 and not is_closing(text) else frozenset()
    )


def _own_words(tokens: list[str]) -> list[str]:
    return [
        token
        for token in tokens
        if len(token) > 1 and _is_name_word(token) and not any(_folded(token) in s for s in (_TITLES, _HINTS))
    ]


def _tokens(text: str) -> list[str]:
    """Without a remark after a name, such as “(староста групи)”."""
    before = _REMARK.split(text, maxsplit=1)[0]
    head = re.findall(r"[^\s,.:;*]+|:", before)
    if len(head) >= 2 and _own_words(head) and all(map(_is_name_word, head)):
        return head
    head = re.findall(r"[^\s,.:;*]+|:", text.partition(",")[0])
    if "," in text and len(_own_words(head)) == len(head) >= 2:
        return head
    return re.findall(r"[^\s,.:;*()\[\]/\"«»“”]+|:", text)


def _is_name_word(token: str) -> bool:
    return bool(_WORD.fullmatch(token)) and (
        token != token.lower() or token == token.upper() or _folded(token) in _PARTICLES
    )


def _could_be_called(tokens: list[str]) -> bool:
    """April Winter and Староста О. П. could, and Class List could not."""
    if _folded(tokens[0]) in _OFFICES:
        return len(tokens) > 1 and all(len(token) == 1 for token in tokens[1:])
    return _folded(tokens[0]) in {"APRIL", "MAY", "JUNE", "AUGUST", "SUMMER", "AUTUMN"}


def _is_signature(text: str, tokens: list[str]) -> bool:
    """A line to sign on before a name, or an office and then a whole name."""
    if re.match(r"\W*__", text):
        return True
    if _folded(tokens[0]) not in _OFFICES:
        return False
    after = [token for token in tokens[1:] if len(token) > 1]
    if "__" in text or not all(map(_is_name_word, tokens[1:])):
        return True
    is_given_name = len(after) == len(tokens) - 1 == 2 and _PATRONYMIC.fullmatch(after[1])
    return len(tokens) > 2 and bool(after) and _folded(tokens[0]) != "DEAN" and not is_given_name
