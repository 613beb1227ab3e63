"""What stands inside S( ): a word with w in it, an index in n, a kernel map, or one case."""

import re
from typing import NamedTuple

from ...words.plumbing import limits
from ...words.plumbing.advice import option
from ...words.plumbing.errors import InputError, quoted
from ...words.plumbing.integers import brief, from_text, to_text
from ...words.systems import System
from ..contexts import kernel_suffix
from .expressions import LEFT, ONE, RIGHT, SPACE, SUBSCRIPTS, Call, expression, malformed, refuse


class Term(NamedTuple):
    """S of the word prefix + middle + suffix. The middle is "w", "~w", or "" in a fixed word.

    In an identity in n, w is the word of scale * n + shift. `argument` is the term's own spelling.
    """

    argument: str
    prefix: str
    middle: str
    suffix: str
    scale: int = 1
    shift: int = 0

    def word(self, w: str, system: System) -> str:
        """Spell the word for one w, without its padding."""
        mirrored = w.translate(str.maketrans(system.letters, system.letters[::-1]))
        middle = {"w": w, "~w": mirrored, "": ""}[self.middle]
        return system.unpadded(self.prefix + middle + self.suffix)


_EPSILON = r"(?:\\(?:var)?epsilon|[εϵ])"
_KERNEL = re.compile(
    rf"[iI](?P<underscore>_?)(?:\{{(?P<braced>[0-9a-zA-Z ]*| *{_EPSILON} *)\}}"
    rf"|(?P<bare>{_EPSILON}|[₀-₉]+|[0-9a-zA-Z]*)) *{LEFT}\((?P<index>.*?){RIGHT}\)"
)


def variable_name(name: str, system: System) -> str:
    """Spell the variable n or w: as a capital, if the small one is a letter of the system."""
    return name.upper() if name in system.letters else name


def affine(scale: int, shift: int) -> str:
    """Spell scale * n + shift.

    >>> affine(1, 0), affine(4, 2), affine(2, -1)
    ('n', '4n+2', '2n-1')
    """
    multiple = "n" if scale == 1 else f"{to_text(scale)}n"
    if not shift:
        return multiple
    return f"{multiple}{'+' if shift > 0 else '-'}{to_text(abs(shift))}"


class Arguments:
    """Reads the arguments of one identity, and notes what its reader could have meant otherwise."""

    def __init__(self, system: System, symbol: str) -> None:
        self.system, self.symbol = system, symbol
        self.variables: set[str] = set()
        self.notes: list[str] = []
        # The arguments that were read as numbers, and look like words as well.
        self.unclear: list[str] = []
        self.fixed_letters = 0

    def term(self, typed: str) -> Term:
        """Read one argument."""
        text = re.sub(f"{SPACE}+", " ", typed).strip()
        if match := _KERNEL.fullmatch(text):
            return self.kernel(match)
        characters = _without_commands(text)
        if "w" in characters.lower():
            if "W" not in characters:
                self.require_no_letter("w", text)
            return self.pattern(text)
        if "n" in characters:
            self.require_no_letter("n", text)
        if re.fullmatch(f"{_EPSILON}?", text):
            return self.word("")
        if self.is_word(text):
            return self.word(text.lower())
        return self.index(text)

    def is_word(self, text: str) -> bool:
        """Tell whether the text is letters of the system, and could not be a number or N."""
        is_number = re.fullmatch("[0-9]+([eE][0-9]+)?", text)
        letters = text.isascii() and set(text.lower()) <= set(self.system.letters)
        return letters and not is_number and "N" not in text

    def pattern(self, text: str) -> Term:
        plain = re.sub(r"(?:~|\\underline) *(?:\{ *([wW]) *\}|([wW]))", r"~\1\2", text)
        # Braces round some letters, and the empty word among them, leave the word as it is.
        plain = re.sub(rf"(?<![~ ]) *\{{([0-9a-zA-Z~ ]*)\}}|{_EPSILON}", r" \1 ", plain)
        w = "W" if "w" in self.system.letters else "[wW]"
        letters = f"((?:(?!{w}|N)[0-9a-zA-Z ])*)"
        if not (match := re.fullmatch(f"{letters}(~?)({w}){letters}", plain)):
            malformed(f"{quoted(text)} should be letters, then one w or ~w, then letters")
        prefix, suffix = (part.replace(" ", "").lower() for part in (match[1], match[4]))
        self.require_letters(prefix + suffix)
        self.variables.add(match[3])
        middle = match[2] + variable_name("w", self.system)
        if match[2]:
            old, new = self.system.letters, ", ".join(reversed(self.system.letters))
            self.notes.append(f"{middle} has the letters {', '.join(old)} replaced by {new}.")
        return Term(prefix + middle + suffix, prefix, middle.lower(), suffix)

    def kernel(self, match: re.Match[str]) -> Term:
        """Read i_q(n) of Definition 33, where it appends the same letters to every word."""
        system, n = self.system, variable_name("n", self.system)
        if "i" in system.letters and not match["underscore"]:
            refuse(
                f"i is a letter of {system.spelling}, so a kernel map needs its _, as in i_q({n})"
            )
        variable = match["index"].strip()
        if variable.lower() != "n":
            malformed(f"a kernel map takes only {n}, and stands alone, unlike {quoted(match[0])}")
        typed = match["braced"] or match["bare"] or ""
        q = re.sub(f"{_EPSILON}| ", "", typed).translate(SUBSCRIPTS).lower()
        self.require_letters(q)
        argument = f"i_{q or 'ε'}({n})"
        suffix = kernel_suffix(system, q)
        if suffix is None:
            raise InputError(
                f"This identity cannot be decided: in {system.spelling}, no fixed letters turn the "
                f"word of n into that of {argument}. That needs a suffix which, with the letters "
                f"that it forces in front of it, can follow every word and nothing else; {q} "
                "cannot follow every word in that way."
            )
        self.require_letters(suffix)
        self.variables.add(variable)
        if suffix != q:
            self.notes.append(f"The word of {argument} is that of {n} followed by {suffix}.")
        return Term(argument, "", "w", suffix)

    def word(self, word: str) -> Term:
        if word not in self.system:
            refuse(f"{quoted(word or 'ε')} is not a word of {self.system.spelling}")
        argument = word or "ε"
        self.notes.append(f"{brief(argument)} is the word of n = {brief(self.system.val(word))}.")
        return Term(argument, word, "", "")

    def index(self, text: str) -> Term:
        form = expression(text)
        if zeros := re.search("(?<![0-9])0[0-9]+", text):
            self.refuse_leading_zero(zeros[0])
        if any(isinstance(key, Call) for key in form):
            refuse("it has an S inside an S, so it is not linear")
        shift = form.pop(ONE, 0)
        self.variables.update(map(str, form))
        scale = sum(form.values())
        if scale < 0 or (scale == 0 and shift < 0):
            refuse(f"the index {quoted(text)} is negative for every large n")
        if scale == 0:
            return self.number(shift, text)
        if (scale, shift) == (1, 0):
            return Term(variable_name("n", self.system), "", "w", "")
        if not self.system.is_plain_base:
            refuse(
                f"{quoted(text)} is no operation on the words of {self.system.spelling}; only a "
                "plain base has arithmetic in n, and elsewhere you can use w"
            )
        return self.multiple(scale, shift)

    def multiple(self, scale: int, shift: int) -> Term:
        """Split off the last digits of scale * n + shift, which are the same for every n."""
        argument, suffix, k = affine(scale, shift), "", self.system.base
        while scale % k == 0 and len(suffix) <= limits.IDENTITY_LETTERS:
            scale, (shift, digit) = scale // k, divmod(shift, k)
            suffix = self.system.letters[digit] + suffix
        self.require_letters(suffix)
        return Term(argument, "", "w", suffix, scale, shift)

    def number(self, n: int, text: str) -> Term:
        word = self.system.rep(n)
        self.fixed_letters += len(word)
        if self.fixed_letters > limits.LETTERS:
            refuse(f"its numbers are together past the limit of {limits.LETTERS} letters")
        if not text.isdigit():
            self.unclear.append(text)
        elif set(text) <= set(self.system.letters) and self.system.unpadded(text) != word:
            self.unclear.append(text)
            self.notes.append(
                f"It takes n = {brief(n)} in decimal, whose word is {brief(word or 'ε')}."
                + self.as_word(text)
            )
        return Term(to_text(n), word, "", "")

    def as_word(self, digits: str) -> str:
        """Say how to ask for the word with these digits, if there is one."""
        word = self.system.unpadded(digits)
        if word not in self.system:
            return ""
        return (
            f" For the word {brief(digits)}, write {self.symbol}({brief(self.system.val(word))})."
        )

    def refuse_leading_zero(self, digits: str) -> None:
        w = variable_name("w", self.system)
        as_word = self.as_word(digits) or f" {self.system.spelling} has no such word."
        raise InputError(
            f"In this identity, {brief(digits)} has a leading zero, so it is probably a word, but "
            f"digits without {w} are an index in decimal. For that index, write "
            f"{brief(from_text(digits))}.{as_word}"
        )

    def require_no_letter(self, name: str, text: str) -> None:
        if name in self.system.letters:
            raise InputError(
                f"In {quoted(text)}, {name} could be the variable, or the letter of "
                f"{self.system.spelling}. Write the variable as the capital {name.upper()}, and a "
                "single word by its index."
            )

    def require_letters(self, letters: str) -> None:
        if strangers := set(letters) - set(self.system.letters):
            malformed(
                f"{min(strangers)} is not a digit or letter of {self.system.spelling}, which has "
                f"{self.system.letters}; see {option('system')}"
            )
        if len(letters) > limits.IDENTITY_LETTERS:
            refuse(f"a word in it is past the limit of {limits.IDENTITY_LETTERS} letters")


def _without_commands(text: str) -> str:
    """Leave out the TeX commands that have an n in their name."""
    return re.sub(rf"\\underline|{_EPSILON}", " ", text)
