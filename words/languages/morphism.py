"""`morphism:`: the Dumont-Thomas system of a morphism."""

import re

from ...plumbing.errors import quoted
from ..automata import Automaton, explore
from .letters import ALPHABET, DIGITS, Fault, check_letters
from .padding import without_leading_zero

_EXAMPLE = (
    'Write "morphism:a->ab,b->a", in quotes because of the >, or list the images of 0, 1, ... '
    "as in morphism:01/0."
)


def dumont_thomas(text: str) -> Automaton:
    """Return the automaton in which digit i leads from a letter to letter i of its image.

    >>> [dumont_thomas("a->ab,b->a").accepts(word) for word in ("101", "110")]
    [True, False]
    """
    images = _images(text)
    size = max(map(len, images.values()))
    check_letters(size)

    def step(letter: str, i: int) -> str | None:
        image = images[letter]
        return image[i] if i < len(image) else None

    first_letter = next(iter(images))
    return without_leading_zero(explore(DIGITS[:size], first_letter, step, lambda _: True))


def fixed_point_note(text: str) -> str | None:
    """Say so if the system does not number the letters of a fixed point, as it usually does."""
    first, image = next(iter(_images(text).items()))
    if image.startswith(first):
        return None
    return (
        f"The image of {first} does not start with {first}, so this morphism has no fixed point "
        f"from {first}. The words are still the paths from {first} that do not start with 0."
    )


def _images(text: str) -> dict[str, str]:
    """Read the image of each letter, in the order given."""
    text = text.replace("→", "->").strip()
    if "->" in text:
        text = "->".join(part.strip() for part in text.split("->"))
        rules = re.split(r"\s*[,;]\s*|\s+", text)
    elif re.fullmatch(r"[0-9a-z/\s]+", text) and text.count("/") < len(ALPHABET):
        parts = zip(ALPHABET, text.split("/"), strict=False)
        rules = [f"{letter}->{image.strip()}" for letter, image in parts]
    else:
        raise Fault(f"It is not a morphism. {_EXAMPLE}")

    images: dict[str, str] = {}
    for rule in rules:
        if not (match := re.fullmatch(r"([0-9a-zA-Z])->([0-9a-zA-Z]+)", rule)):
            raise Fault(f"{quoted(rule)} does not give one letter a non-empty image. {_EXAMPLE}")
        if match[1] in images:
            raise Fault(f"The letter {match[1]} has two images. Give it one.")
        images[match[1]] = match[2]
    if missing := [letter for letter in "".join(images.values()) if letter not in images]:
        raise Fault(f"The letter {missing[0]} has no image. {_EXAMPLE}")
    return images
