"""The arguments that are words, and the numbers that look like words."""

import re

from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.errors import InputError
from ...plumbing.integers import brief, from_text
from ...words.systems import System
from ..contexts import kernel_suffix
from ..formulas.printing import TEXT
from ..formulas.trees import Kernel, Node, Number, Variable, Word, variables
from .scanning import LEFT, RIGHT, SPACES, SUBSCRIPTS, as_typed, unread

_EPSILON = r"(?:\\(?:var)?epsilon|[εϵ])"
_KERNEL = re.compile(
    rf"[iI](?P<underscore>_?)(?:\{{(?P<braced>[0-9a-zA-Z ]*| *{_EPSILON} *)\}}"
    rf"|(?P<bare>{_EPSILON}|[₀-₉]+|[0-9a-zA-Z]*)) *{LEFT}\((?P<index>.*?){RIGHT}\)"
)


def mirror(system: System) -> dict[str, str]:
    """Return what ~ does: of the letters that occur in words, it swaps the first with the last.

    >>> mirror(System("regex:[12]*"))
    {'0': '0', '1': '2', '2': '1'}
    """
    used = system.used_letters
    return {a: a for a in system.letters} | dict(zip(used, reversed(used), strict=True))


class Arguments:
    """Reads the arguments of one sequence, and notes what its reader could have meant otherwise.

    >>> Arguments(System("base2"), "S").word("10~w")
    Word(prefix='10', variable='w', suffix='', mirrored=True)
    """

    def __init__(self, system: System, name: str) -> None:
        self.system, self.name = system, name
        self.notes: dict[Node, str] = {}
        # The arguments that were read as numbers, and look like words as well.
        self.unclear: dict[Node, str] = {}
        self.letters_found = 0

    def word(self, typed: str) -> Word | Kernel | None:
        """Read an argument, unless it is arithmetic."""
        text = SPACES.sub(" ", typed).strip()
        if match := _KERNEL.fullmatch(text):
            return self.kernel(match)
        characters = re.sub(rf"\\underline|{_EPSILON}", " ", text)
        if re.search("[a-zA-Z] *[(]|otherwise", characters):
            return None
        if "w" in characters.lower():
            if "W" not in characters:
                self.require_no_letter("w", text)
            return self.pattern(text)
        if "n" in characters:
            self.require_no_letter("n", text)
        if re.fullmatch(f"{_EPSILON}?", text):
            return self.fixed("")
        is_number = re.fullmatch("[0-9]+([eE][0-9]+)?", text)
        has_only_letters = text.isascii() and set(text.lower()) <= set(self.system.letters)
        if has_only_letters and not is_number and "N" not in text:
            return self.fixed(text.lower())
        return None

    def pattern(self, text: str) -> Word:
        plain = re.sub(r"(?:~|\\underline) *(?:\{ *([wW]) *\}|([wW]))", r"~\1\2", text)
        # Braces round some letters, and the empty word among them, leave the word as it is.
        plain = re.sub(rf"(?<![~ ]) *\{{([0-9a-zA-Z~ ]*)\}}|{_EPSILON}", r" \1 ", plain)
        w = "W" if "w" in self.system.letters else "[wW]"
        letters = f"((?:(?!{w}|N)[0-9a-zA-Z ])*)"
        if not (match := re.fullmatch(f"{letters}(~?)({w}){letters}", plain)):
            unread(f"{as_typed(text)} should be letters, then one w or ~w, then letters")
        prefix, suffix = (part.replace(" ", "").lower() for part in (match[1], match[4]))
        self.require_letters(prefix + suffix)
        word = Word(prefix, match[3], suffix, mirrored=bool(match[2]))
        if word.mirrored:
            used = self.system.used_letters
            old, new = ", ".join(used), ", ".join(reversed(used))
            self.notes[word] = f"~{word.variable} has the letters {old} replaced by {new}."
        return word

    def kernel(self, match: re.Match[str]) -> Kernel:
        """Read i_q(n) of Definition 33, where it appends the same letters to every word."""
        system, n = self.system, "N" if "n" in self.system.letters else "n"
        if "i" in system.letters and not match["underscore"]:
            unread(
                f"i is a letter of {system.spelling}, so a kernel map needs its _, as in i_q({n})"
            )
        variable = match["index"].strip()
        is_letter = variable.lower() in system.letters + "w"
        if variable.lower() != "n" and (is_letter or not re.fullmatch("[a-zA-Z]", variable)):
            unread(f"a kernel map takes only {n} or another variable, unlike {as_typed(match[0])}")
        typed = match["braced"] or match["bare"] or ""
        q = re.sub(f"{_EPSILON}| ", "", typed).translate(SUBSCRIPTS).lower()
        self.require_letters(q)
        if variable != "n":
            n = variable
        kernel = Kernel(q, Variable(n))
        suffix = kernel_suffix(system, q)
        if suffix is None:
            unread(
                f"in {system.spelling}, no fixed letters turn the word of n into that of "
                f"{TEXT(kernel)}. That needs a suffix which, with the letters that it forces in "
                f"front of it, can follow every word and nothing else; {q} cannot follow every "
                "word in that way"
            )
        self.require_letters(suffix)
        if suffix != q:
            self.notes[kernel] = f"The word of {TEXT(kernel)} is that of {n} followed by {suffix}."
        return kernel

    def fixed(self, letters: str) -> Word:
        word = Word(letters)
        if letters not in self.system:
            unread(f"{as_typed(TEXT(word))} is not a word of {self.system.spelling}")
        n = self.system.val(letters)
        self.notes[word] = f"{brief(TEXT(word))} is the word of n = {brief(n)}."
        return word

    def require_no_word(self, typed: str) -> None:
        """Refuse digits beside a variable, if a paper would mean a word by them, as by 10u."""
        text = SPACES.sub(" ", typed).strip()
        digits = "".join(filter(str.isdigit, self.system.letters))
        if not digits:
            return
        run = rf"(?:[{digits}]++(?:\^(?:\{{[^{{}}]*\}}|\\ell|\w))? *+)"
        forms = [f"{run}+[uv]{run}*", f"[uv] *{run}+", f"[{digits}]{{2,}} *[xyz]", "[01] *[a-zA-Z]"]
        if re.fullmatch("|".join(forms), text):
            unread(
                f"{as_typed(text)} could be a word or a product; call a word w, as in 10w, and "
                "write a product with its *"
            )

    def index(self, typed: str, index: Node) -> None:
        """Refuse an arithmetical argument that was probably meant as a word, or note that doubt."""
        text, system = typed.strip(), self.system
        if re.search(r"[a-zA-Z][_0-9]*[(]|A[0-9]{6}", text):
            return
        if zeros := re.search("(?<![0-9])0[0-9]+", text):
            as_word = self.as_word(zeros[0]) or f" {system.spelling} has no such word."
            raise InputError(
                f"In this statement, {brief(zeros[0])} has a leading zero, so it is probably a "
                f"word, but digits without w are an index in decimal. For that index, write "
                f"{brief(from_text(zeros[0]))}.{as_word}"
            )
        for name in variables(index):
            if name != "N" and name.lower() in system.letters:
                unread(f"{name} is a letter of {system.spelling}; give the variable another name")
        is_power = re.fullmatch(rf"[{system.letters}]+\^[{{(]?(\w+|\\ell)[)}}]?", text)
        if is_power and text[0].isdigit():
            self.notes[index] = f"It takes {text} as a power of a number, and not as a word."
            if system.is_plain_base:
                self.notes[index] += f" For the word, write {self.name}(val({text}))."
        if not isinstance(index, Number):
            return
        if not text.isdigit():
            self.unclear[index] = text
        elif set(text) <= set(system.letters):
            self.digits(text, index)

    def digits(self, text: str, index: Number) -> None:
        word = self.system.rep(int(index.value))
        self.letters_found += len(word)
        if self.letters_found > limits.LETTERS:
            unread(f"its numbers are together past the limit of {limits.LETTERS} letters")
        if self.system.unpadded(text) != word:
            self.unclear[index] = text
            self.notes[index] = (
                f"It takes n = {brief(text)} in decimal, whose word is {brief(word or 'ε')}."
                + self.as_word(text)
            )

    def as_word(self, digits: str) -> str:
        """Say how to ask for the word with these digits, if there is one."""
        word = self.system.unpadded(digits)
        if word not in self.system:
            return ""
        return f" For the word {brief(digits)}, write {self.name}({brief(self.system.val(word))})."

    def require_no_letter(self, name: str, text: str) -> None:
        if name in self.system.letters:
            raise InputError(
                f"In {as_typed(text)}, {name} could be the variable, or the letter of "
                f"{self.system.spelling}. Write the variable as the capital {name.upper()}, and a "
                "single word by its index."
            )

    def require_letters(self, letters: str) -> None:
        if strangers := set(letters) - set(self.system.letters):
            unread(
                f"{min(strangers)} is not a digit or letter of {self.system.spelling}, which has "
                f"{self.system.letters}; see {option('system')}"
            )
        if len(letters) > limits.IDENTITY_LETTERS:
            unread(f"a word in it is past the limit of {limits.IDENTITY_LETTERS} letters")
