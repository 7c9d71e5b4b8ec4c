"""What a column's heading says, known by its words and stems in English, Ukrainian and Russian."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

from dimchain.sizes.decimals import DASHES
from dimchain.sizes.names import LOOKALIKES

MILLIMETRES = {
    "mm": Decimal(1),
    "µm": Decimal("0.001"),
    "in": Decimal("25.4"),
    "mil": Decimal("0.0254"),
    "cm": Decimal(10),
    "m": Decimal(1000),
}
_UNITS = {
    "µm": r"[µμu]m|мкм|microns?|micromet\w+|м[іи]кро(?:н|метр)\w*",
    "mm": r"mm|мм|millimet\w+|м[іи]лл?[іи]метр\w*",
    "mil": r"mils?|thou",
    "in": r"inch(?:es)?|дюйм\w*|in(?=\.?\s*(?:[)\]]|$))",
    "cm": r"cm|см",
    "m": r"(?:(?<=[(\[,])|(?<=, ))[mм](?=\s*(?:[)\]]|$))",
}
_UNIT_PATTERNS = {
    unit: re.compile(
        rf"(?<![^\W\d_])(?:{words})(?![^\W\d_])\.?" + r'|["″](?=[)\]]?$)' * (unit == "in"), re.IGNORECASE
    )
    for unit, words in _UNITS.items()
}


def split_unit(text: str) -> tuple[str, str]:
    """The text without its unit, and that unit.

    >>> split_unit("Допуск, мкм"), split_unit("Size in mm")[1]
    (('Допуск,', 'µm'), 'mm')
    """
    for unit, pattern in _UNIT_PATTERNS.items():
        if pattern.search(text) and text.count('"') < 2:
            return pattern.sub("", text).strip(), unit
    return text, ""


def tidy_signs(text: str) -> str:
    return re.sub(
        r"\+ ?[/\\]? ?-|- ?/ ?\+|∓", "±", text.translate(DASHES).replace("＋", "+").replace("－", "-")
    )


def _fold(word: str) -> str:
    return word.replace("ё", "е").replace("∆", "Δ").replace("∑", "Σ").upper().translate(LOOKALIKES)


def words_of(text: str) -> list[str]:
    """Signs count as words. ``UpperTol`` and ``Amax`` are two each, and ``в.в.`` is one."""
    text = tidy_signs(unicodedata.normalize("NFKC", re.sub(r"['’ʼ]", "", text[:200]).replace("²", "^")))
    text = re.sub(r"(?<=[a-zа-яії]{2})(?=[A-ZА-ЯІ][a-zа-яії])|(?<=\w)-(?=\w)", " ", text)
    text = re.sub(r"(?i)\b([^\W\d_]i?)(max|min|nom)\b", r"\1 \2", text)
    text = re.sub(r"(?i)\b([^\W\d_])[./] ?([^\W\d_])\b", r"\1\2", text)
    text = re.sub(r"(?i)plus\W*(?:or)?\W*minus|плюс\W*м[іи]нус", "±", text)
    return [_fold(word) for word in re.findall(r"(?:[^\W_]|[∆∑])+|[-+±%^#→←↑↓]", text)]


class Vocabulary:
    """Words with spaces between; one that ends in ``*`` is a stem."""

    def __init__(self, words: str) -> None:
        folded = [_fold(word) for word in words.split()]
        self._whole = frozenset(folded)
        self._stems = tuple(word[:-1] for word in folded if word.endswith("*"))

    def __contains__(self, word: str) -> bool:
        return word in self._whole or word.startswith(self._stems)

    def among(self, words: list[str]) -> bool:
        return any(word in self for word in words)


_INCREASING = "increas* incr inc add adds added adding additive збіл* зб збільш увел* ув дода* прибав*"
_DECREASING = "decreas* decr dec sub subtr* reduc* змен* зм умен* ум відн відніма* вычит*"
_PLUS, _MINUS = (
    "+ plus pos positive плюс додатн* положит*",
    "- minus neg negative мінус минус відємн* отрицат*",
)
FORWARD = Vocabulary(f"{_INCREASING} {_PLUS} → ↑ right r up forward вправо праворуч вгору вверх прям*")
BACKWARD = Vocabulary(
    f"{_DECREASING} {_MINUS} ← ↓ left l down back* reverse влево вліво ліворуч вниз зворот* обрат*"
)

_CONCEPTS = {
    concept: Vocabulary(words)
    for concept, words in {
        # What is worked out from the sizes, or is about something else.
        "other": "% ^ percent* contrib* squar* sq varianc* rss sigma σ std stdev cumul* running accum* measured "
        "actual cost price weight mass temp* date квадрат* внес* вклад* частк* доля накопич* фактич* дійсн* действит* "
        "вимірян* измерен* координат* середина сигма дата ціна цена маса масса λ лямбда розсі* рассе* асим* "
        "source джерел* источник* note* remark* comment* приміт* примеч* комент* коммент* material матер*",
        "es": "es esa* esi esd вв во δs δв вгв впо",
        "ei": "ei eia* eii eid нв но δi δн нгв нпо",
        "upper": "upper* up upp upr uppr hi high higher over above top utol верх* вер",
        "lower": "lower* low lo lwr under down below bottom ltol ниж*",
        "max": "max maxim* largest biggest usl ul макс* найб* наиб* нб",
        "min": "min minim* smallest least lsl ll мін мин мінім* миним* найм наим найменш* наименьш* нм",
        "plus": f"{_PLUS} tolplus plustol",
        "minus": f"{_MINUS} tolminus minustol",
        "half": "± half bilateral symmetric* sym полов* симетр* симметр*",
        "increasing": _INCREASING,
        "decreasing": _DECREASING,
        "deviation": "dev devs deviat* відх* откл*",
        "tolerance": "tol tols toler toleranc* допуск* доп t ta tai ti td δ variation accuracy точн*",
        "width": "total width band range zone повн* полн* ширин*",
        "limit": "limit* lim spec bound* меж* границ* гранич* предел* пред",
        "class": "class fit grade it iso квал* поле посадк* клас*",
        "nominal": "nom nominal* basic target номін* номин* ном",
        "mean": "mean mid middle midpoint average avg середн* средн*",
        "size": "size* dim dims dimension* length* len value* val distance thickness height depth розм* разм* "
        "довжин* длин* значен* величин* товщин* толщин* l",
        "direction": "dir direction* sign sense vector effect напр* знак* вплив* влияни*",
        "ratio": "ratio sens sensitivit* coef* factor multipl* mult ξ ξi xi ζ коеф* коэф* передат* передав* віднош* отнош*",
        "type": "type kind role action operation тип вид характер* роль дія действие",
        "allowance": "allowance* stock припуск* z",
        "law": "law distrib* dist закон розподіл* распредел*",
        "cp": "cp",
        "quantity": "qty quantity count pcs кількість кільк колич* кол шт",
        "unit": "unit units uom од одиниц* ед единиц*",
        "name": "name* link* label symbol* designation id tag ref назв* ланк* звен* познач* обознач* обозн позн імя имя ai",
        "part": "part* component* feature* element* item* contributor* parameter* detail* детал* компонент* елемент* "
        "элемент* найменув* наименов* параметр* desc* опис*",
        "number": "no n nr num number # pos row номер поз позиц* пп зп",
        "filler": "of the in on per or and a i d value signed stack chain drawing в у з на по за та и і кресл* чертеж* "
        "складов* составл* ланцюг* цеп* вим изм",
    }.items()
}
SIDES = (("es", "ei"), ("plus", "minus"), ("upper", "lower"), ("max", "min"))


@dataclass(frozen=True, slots=True)
class Meaning:
    """``key`` is empty if the heading is unknown. Of two columns with one key, that of less ``doubt`` is read."""

    key: str
    unit: str = ""
    doubt: int = 0


def meaning(heading: str) -> Meaning:
    """What a column holds, as far as its heading tells.

    >>> [meaning(text).key for text in ("Tol+", "в.в., мкм", "± Доп.", "Lower limit", "Tol²")]
    ['plus', 'es', 'half', 'min', '']
    """
    text, unit = split_unit(heading)
    # A dash between words is no minus.
    words = words_of(re.sub(r"(?<=\w{2}) [-–—] (?=\w{2})", " ", text))
    found = {concept for concept, vocabulary in _CONCEPTS.items() if vocabulary.among(words)}
    if words[:1] and words[0].startswith("CONTRIBUTOR"):
        found.discard("other")
    doubt = sum(not any(word in vocabulary for vocabulary in _CONCEPTS.values()) for word in words)
    key = _key(found) if doubt < 4 else ""
    if key in ("part", "mean"):
        return Meaning("name" if key == "part" else "nominal", unit, doubt + 4)
    return Meaning(key, unit, doubt)


def _key(found: set[str]) -> str:
    tolerant = found & {"tolerance", "deviation"}
    if "other" in found or (tolerant and found & {"mean", "unit", "type", "ratio"}):
        return ""
    if "allowance" in found and found & {"min", "max"}:
        return "zmin" if "min" in found else "zmax"
    if "law" in found:
        return "law"
    if found & {"direction", "ratio"} or {"increasing", "decreasing"} <= found:
        return "ratio" if "ratio" in found else "direction"
    if "type" in found:
        return "type"
    if found & {"increasing", "decreasing"}:
        return "adds" if "increasing" in found else "subtracts"
    return _side(found) or _plain_key(found)


def _side(found: set[str]) -> str:
    """One of two columns that bound a size; a heading that names both has them in one cell."""
    tolerant = found & {"tolerance", "deviation"}
    named = [(high in found, low in found, high, low) for high, low in SIDES if found & {high, low}]
    if not named:
        return ""
    is_high, is_low, high, low = named[0]
    if is_high and is_low:
        return "size" if high == "max" and not tolerant else "half" if high == "plus" else "tolerance"
    if high == "plus" and not tolerant and found & {"size", "nominal", "name"}:
        high, low = "adds", "subtracts"
    elif high in ("upper", "max") and "deviation" in found:
        high, low = "es", "ei"
    elif high == "max" and tolerant:
        high, low = "upper", "lower"
    elif high == "upper" and not tolerant and found & {"limit", "size"}:
        high, low = "max", "min"
    return high if is_high else low


def _plain_key(found: set[str]) -> str:
    tolerant = found & {"tolerance", "deviation"}
    if "half" in found:
        return "half"
    if "class" in found:
        return "class"
    if tolerant:
        return "width" if "width" in found else "tolerance"
    order = ("nominal", "mean", "cp", "quantity", "unit", "size", "limit", "width")
    if key := next((key for key in order if key in found), ""):
        return "size" if key in ("limit", "width") else key
    if "number" in found and "name" not in found:
        return "number"
    return next((key for key in ("name", "part") if key in found), "")
