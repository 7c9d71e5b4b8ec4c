"""What a cell's number format adds to its value: a sign, a ± or a unit. Digits that it only hides are kept."""

import re
from decimal import Decimal

from dimchain.sizes.decimals import DASHES, plain

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|e[-+]0+|.', re.IGNORECASE | re.DOTALL)
_PLACEHOLDER = re.compile(r"[0#?@]|general|e[-+]0+", re.IGNORECASE)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)(-?\d+(?:\.\d+)?)\]")
_SIGNS = re.compile(r"(?:[+-]? ?0 ?[/ ] ?)?(?:±|\+ ?/? ?-|[+-])$")
_AFTER = re.compile(
    r'(?:mm|мм|[µμu]m|мкм|in|inch|["″%°])|[±+-] ?\d.*|/ ?[+-]?\d.*|[A-Za-z]{1,2}\d{1,2}', re.IGNORECASE
)


def formatted(value: Decimal, code: str) -> str:
    """The number as Excel's format ``code`` shows it, or nothing if that says no more than the number.

    >>> [formatted(Decimal("0.2"), code) for code in ('"±"0.00', "+0.00;-0.00", r"\\-0.0", "0.00", "0%")]
    ['±0.2', '+0.2', '-0.2', '', '20%']
    """
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:255]):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    tokens = _section(sections, value)
    digits = [index for index, token in enumerate(tokens) if _PLACEHOLDER.fullmatch(token)]
    if not digits:
        return ""
    before, after = _literal(tokens[: digits[0]]), _literal(tokens[digits[-1] + 1 :])
    # A percent sign in quotes is only a label: it does not multiply.
    return _dressed(
        value * 100 if "%" in tokens else value, before, after, own_sign=tokens is not sections[0]
    )


def as_displayed(value: Decimal, display: str) -> str:
    """The same, from the text that a spreadsheet program stored beside the value."""
    found = re.fullmatch(r"((?:[+-]?0 ?/ ?)?\D*?)[.,]?\d[\d.,]*(?:E[-+]\d+)?(.*)", display.translate(DASHES))
    if not found:
        return ""
    before = found[1].removeprefix("-") if value < 0 and len(found[1]) > 1 else found[1]
    return _dressed(value * 100 if found[2].strip() == "%" else value, before, found[2], own_sign=True)


def _section(sections: list[list[str]], value: Decimal) -> list[str]:
    conditions = [_CONDITION.search("".join(tokens)) for tokens in sections]
    if not any(conditions):
        return sections[1] if value < 0 and len(sections) > 1 else sections[0]
    for tokens, condition in zip(sections, conditions, strict=True):
        if not condition or "=><"[int(value.compare(Decimal(condition[2])))] in condition[1]:
            return tokens
    return []


def _literal(tokens: list[str]) -> str:
    return "".join(
        token[1:-1] if token[0] == '"' else token[1:] if token[0] == "\\" else token
        for token in tokens
        if token[0] not in "_*[" and token not in ".,"
    )


def _dressed(value: Decimal, before: str, after: str, *, own_sign: bool) -> str:
    """``own_sign``: the format words a negative number itself, perhaps only by a colour or by brackets."""
    signs = _SIGNS.search(before.translate(DASHES).strip())
    sign, after = signs[0] if signs and value else "", after.translate(DASHES).strip()
    if value < 0 and not (sign and (own_sign or "±" in sign)):
        sign = "-"
    after = after if _AFTER.fullmatch(after) else ""
    text = sign + plain(abs(value)) + (after if after in '%°"″' else f" {after}")
    return "" if text == plain(value) else text
