"""How names, numbers and sizes are set in plain text, HTML, LaTeX and Typst.

Every name passes through ``escape``, so a user's text stays text in each of them.
"""

import html
import re
from collections.abc import Iterable
from decimal import Decimal

from dimchain.sizes.decimals import in_unit, show, show_number
from dimchain.sizes.names import split_name
from dimchain.sizes.size import Size


class Notation:
    """Plain text; the subclasses add markup."""

    minus = "−"
    times = "·"
    plus_minus = "±"

    def escape(self, text: str) -> str:
        return text

    def number(self, value: Decimal, *, signed: bool = False) -> str:
        """A length, in the unit in force."""
        return self.factor(in_unit(value), signed=signed)

    def factor(self, value: Decimal, *, signed: bool = False) -> str:
        """A number that no unit changes."""
        return show_number(value, signed=signed)

    def symbol(self, letters: str, index: str, suffix: str) -> str:
        return f"{letters}{index} {suffix}".rstrip()

    def name(self, label: str, suffix: str = "", *, closing: bool = False) -> str:
        """A link's name, perhaps with ``min`` or ``max`` after it; a closing link stands in brackets."""
        text = self.symbol(*split_name(label), suffix)
        return f"[{text}]" if closing else text

    def function(self, letters: str, argument: str) -> str:
        """T(S4), ES(A1) and the like."""
        return f"{letters}({argument})"

    def squared(self, base: str) -> str:
        return f"{base}²"

    def root(self, inside: str) -> str:
        return f"√({inside})"

    def fraction(self, above: str, below: str) -> str:
        return f"{above}/{below}"

    def stacked(self, nominal: str, upper: str, lower: str) -> str:
        return f"{nominal} {upper or 0}/{lower or 0}"

    def size(self, size: Size) -> str:
        """As on a drawing: ± if it can be, otherwise stacked deviations with a zero left out."""
        nominal = self.number(size.nominal)
        if show(size.upper) == show(-size.lower):
            return f"{nominal} {self.plus_minus}{self.number(size.upper)}"
        upper, lower = (
            self.number(value, signed=True) if value else "" for value in (size.upper, size.lower)
        )
        return self.stacked(nominal, upper, lower)

    def signed_sum(self, terms: Iterable[tuple[bool, str]]) -> str:
        """Join (is negative, text) terms."""
        parts: list[str] = []
        for negative, text in terms:
            if parts:
                parts.append(f" {self.minus if negative else '+'} {text}")
            else:
                parts.append(self.minus + text if negative else text)
        return "".join(parts) or "0"

    def equation(self, closing: str, terms: Iterable[tuple[str, Decimal]]) -> str:
        """A chain's equation, from its labels; it starts at its first increasing link."""
        ordered = list(terms)
        start = next((index for index, (_, ratio) in enumerate(ordered) if ratio > 0), 0)
        right = self.signed_sum(
            (ratio < 0, ("" if abs(ratio) == 1 else self.factor(abs(ratio)) + self.times) + self.name(label))
            for label, ratio in ordered[start:] + ordered[:start]
        )
        return f"{self.name(closing, closing=True)} = {right}"


class _Html(Notation):
    def escape(self, text: str) -> str:
        return html.escape(text)

    def symbol(self, letters: str, index: str, suffix: str) -> str:
        below = self.escape(f"{index}\u00a0{suffix}".strip())
        return f"<i>{self.escape(letters)}</i>" + (f"<sub>{below}</sub>" if below else "")

    def function(self, letters: str, argument: str) -> str:
        return f"<i>{letters}</i>({argument})"

    def stacked(self, nominal: str, upper: str, lower: str) -> str:
        style = "display:inline-grid;font-size:.72em;line-height:1.1;vertical-align:middle;text-align:left"
        return f'{nominal}<span style="{style}"><span>{upper}&nbsp;</span><span>{lower}&nbsp;</span></span>'


class _Latex(Notation):
    minus = "-"
    times = r" \cdot "
    plus_minus = r"\pm "

    def escape(self, text: str) -> str:
        # MathJax, LaTeX and Word disagree on escapes inside \text, so markup is set outside it.
        special = {"\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim ", "<": r"\lt ", ">": r"\gt "}
        pieces = re.findall(r"[\\^~<>#$%&_{}]|[^\\^~<>#$%&_{}]+", text)
        return "".join(
            special.get(piece) or ("\\" + piece if piece in "#$%&_{}" else rf"\text{{{piece}}}")
            for piece in pieces
        )

    def factor(self, value: Decimal, *, signed: bool = False) -> str:
        return show_number(value, signed=signed).replace("−", "-").replace(",", "{,}")

    def symbol(self, letters: str, index: str, suffix: str) -> str:
        base = letters if re.fullmatch("[A-Za-z]", letters) else f"{{{self.escape(letters)}}}"
        below = r"\,".join(part for part in (index, self.escape(suffix)) if part)
        return f"{base}_{{{below}}}" if below else base

    def squared(self, base: str) -> str:
        return f"{{{base}}}^{{2}}"

    def root(self, inside: str) -> str:
        return rf"\sqrt{{{inside}}}"

    def fraction(self, above: str, below: str) -> str:
        return rf"\frac{{{above}}}{{{below}}}"

    def stacked(self, nominal: str, upper: str, lower: str) -> str:
        return f"{{{nominal}}}" + (f"_{{{lower}}}" if lower else "") + (f"^{{{upper}}}" if upper else "")


class _Typst(Notation):
    """For Typst's maths mode."""

    times = " dot "
    plus_minus = "± "

    def escape(self, text: str) -> str:
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'

    def factor(self, value: Decimal, *, signed: bool = False) -> str:
        return self.escape(show_number(value, signed=signed))

    def symbol(self, letters: str, index: str, suffix: str) -> str:
        below = f"{index} {suffix}".strip()
        return f"italic({self.escape(letters)})" + (f"_({self.escape(below)})" if below else "")

    def function(self, letters: str, argument: str) -> str:
        return f"italic({self.escape(letters)})({argument})"

    def squared(self, base: str) -> str:
        return f"attach({base}, tr: 2)"

    def root(self, inside: str) -> str:
        return f"sqrt({inside})"

    def fraction(self, above: str, below: str) -> str:
        return f"frac({above}, {below})"

    def stacked(self, nominal: str, upper: str, lower: str) -> str:
        return f"attach({nominal}{', tr: ' + upper if upper else ''}{', br: ' + lower if lower else ''})"


TEXT = Notation()
HTML = _Html()
LATEX = _Latex()
TYPST = _Typst()
