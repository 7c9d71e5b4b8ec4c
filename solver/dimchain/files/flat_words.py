"""The words of a flat table. A file may use either language, whatever the reader's; the first Ukrainian word is written."""

from collections.abc import Mapping
from functools import cache

from dimchain.files.sheets import heading
from dimchain.i18n import current_language
from dimchain.names import LOOKALIKES

Words = Mapping[str, tuple[str, ...]]

COLUMNS: Words = {
    "row": ("рядок", "тип", "type", "role", "what"),
    "operation": ("операція", "op", "номер операції"),
    "operation name": ("назва операції",),
    "name": ("назва", "позначення", "ім'я", "id"),
    "from": ("від", "база", "datum"),
    "to": ("до",),
    "size": ("розмір",),
    "tolerance": ("допуск",),
    "zmin": ("zmin", "найменший припуск"),
    "zmax": ("zmax", "найбільший припуск"),
    "looks": ("звернений", "напрямок"),
    "diameter": ("діаметр",),
    "round": ("округлення", "rounding"),
    "ratio": ("відношення", "передатне відношення"),
    "nominal": ("номінал",),
    "min": ("мін",),
    "max": ("макс",),
    "kind": ("вид",),
    "runout": ("биття",),
    "law": ("закон",),
    "skew": ("асиметрія",),
    "grades": ("квалітети",),
    "check": ("перевірка",),
    "note": ("примітка", "comment", "notes", "коментар", "no", "№ з/п"),
}
SETTINGS: Words = {
    "format": ("формат",),
    "kind": ("вид",),
    "title": ("заголовок", "деталь"),
    "method": ("метод",),
    "risk": ("ризик",),
    "t": ("t",),
    "round": ("округлення",),
    "general_tolerance": ("загальний допуск",),
    "bore": ("отвір",),
}
ROWS: Words = {
    **SETTINGS,
    "variant": ("варіант",),
    "face": ("торець",),
    "design": ("конструкторський", "design size", "drawing", "креслення", "конструкторський розмір"),
    "blank name": ("назва заготовки",),
    "blank": ("заготовка", "blank size", "розмір заготовки"),
    "operation": ("операція",),
    "cut": ("перехід", "технологічний", "технологічний розмір", "operation size"),
    "together": ("спільно",),
    "blank together": ("спільно в заготовці",),
    "cylinder": ("циліндр",),
    "runout": ("биття",),
    "diameter": ("діаметр",),
    "blank diameter": ("діаметр заготовки",),
    "surface": ("поверхня",),
    "allowance": ("припуск",),
    "closing": ("замикаюча", "closing link", "замикаюча ланка"),
    "link": ("ланка",),
}
VALUES: Words = {
    "left": ("ліворуч", "вліво", "лівий"),
    "right": ("праворуч", "вправо", "правий"),
    "plan": ("план",),
    "scheme": ("схема",),
    "chain": ("ланцюг",),
    "shaft": ("вал",),
    "bore": ("отвір",),
    "normal": ("нормальний",),
    "triangular": ("трикутний",),
    "uniform": ("рівномірний",),
    "max-min": ("максимуму-мінімуму",),
    "probabilistic": ("імовірнісний", "ймовірнісний"),
    "auto": ("авто",),
    "yes": ("так", "true"),
    "no": ("ні", "false"),
}


@cache
def _plain(word: str) -> str:
    return heading(word).upper().translate(LOOKALIKES)


def lookup(words: Words, typed: str) -> str | None:
    wanted = heading(typed).upper().translate(LOOKALIKES)
    return next(
        (word for word, others in words.items() if wanted and wanted in map(_plain, (word, *others))), None
    )


def written(words: Words, word: str) -> str:
    return words[word][0] if current_language() == "uk" and word in words else word
