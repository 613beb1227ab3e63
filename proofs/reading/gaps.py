"""What stands between two formulas, and lists of conditions."""

import re

from ..formulas.trees import (
    Chain,
)
from .expressions import VARIABLE
from .functions import Functions
from .scanning import (
    KEYWORD,
    MARK,
    ROW_END,
    SPACE,
    in_prose,
    variable_name,
)
from .scopes import END, LINE, ROW, SPACING, Gap, Part

_ENVIRONMENT = r"\{(?:equation|eqnarray|align|aligned|gather|multline|split|displaymath)\*?\}"
_WORD = re.compile(rf"{KEYWORD}|[,;:]|\.(?![0-9.])")
WORDS = in_prose(rf"(?:\s*(?:{_WORD.pattern}))+")
_BEGIN = rf"\\begin(?:{_ENVIRONMENT}|\{{array\}}\{{[lcr ]*\}})"
_END = rf"\\end(?:{_ENVIRONMENT}|\{{array\}})"


class Gaps(Functions):
    """Reads the words, the punctuation and the marks of TeX that join formulas."""

    in_display = False

    def gap(self, across_rows: bool) -> Gap:
        """Read the marks and the words that part two formulas."""
        tokens: list[str] = []
        while True:
            start = self.position
            self.take("")
            if spaces := self.text[start : self.position].strip(" \t"):
                tokens.append(LINE if "\n" in spaces else SPACING)
            if match := self.take(WORDS):
                tokens += [" ".join(word.lower().split()) for word in _WORD.findall(match[0])]
            elif across_rows and self.take(ROW_END):
                tokens.append(ROW if self.in_display else LINE)
            elif across_rows and (match := self.take(f"(?P<begin>{_BEGIN})|{_END}")):
                self.in_display = bool(match["begin"])
                tokens.append(SPACING if self.in_display else END)
            elif self.take(MARK):
                tokens.append(SPACING)
            else:
                return Gap(tokens)

    def special(self, may_stand_alone: bool = False) -> list[Chain] | None:
        """Read a condition that is no plain chain. In `for all n`, a variable stands alone."""
        self.implied = []
        if (chains := self.special_conditions()) is not None:
            return chains + self.implied
        alone = rf"{VARIABLE}(?=(?:\$|{SPACE})*(?:\Z|[,;:.]))"
        if may_stand_alone and (match := self.take(alone)):
            self.quantified.add(variable_name(match["letter"]))
            return []
        return None

    def conditions(self, end: str) -> list[Part]:
        """Read one or more conditions, and what ends them."""
        found: list[Part] = []
        while True:
            gap = self.gap(across_rows=False)
            if found and not gap.keywords and self.take(end):
                return found
            if found and not gap:
                self.miss("+, - or a comma")
            if (chains := self.special()) is None:
                chains = [self.chain(self.sum(), True), *self.implied]
            found += as_conditions(gap, chains)


def as_conditions(gap: Gap, chains: list[Chain]) -> list[Part]:
    return [Part(Gap() if i else gap, chain) for i, chain in enumerate(chains)]
