"""The systems that have a name of their own."""

from ...plumbing import limits
from ..automata import DEAD, Automaton

# The stored names of some bases with forbidden factors.
BASES = {
    "unary": "base2-no-0",
    "fibonacci": "base2-no-11",
    "tribonacci": "base2-no-111",
    **{f"{m}bonacci": "base2-no-" + "1" * m for m in range(4, limits.BONACCI + 1)},
}

# The stored names of other languages, with their minimal automata. A new line here renames a
# language that databases may hold under its hashed name.
AUTOMATA = {
    # Greedy on 1, 2, 5, 12: each 2 is followed by 0.
    "pell": Automaton(
        "012",
        ((DEAD, 1, 2), (1, 1, 2), (1, DEAD, DEAD)),
        (True, True, False),
    ),
    # Greedy on 1, 3, 5, 11: a 2 never follows a 1, and only an even number of zeros follow it.
    "jacobsthal": Automaton(
        "012",
        ((DEAD, 1, 2), (3, 1, DEAD), (4, DEAD, DEAD), (3, 1, 2), (2, DEAD, DEAD)),
        (True, True, True, True, False),
    ),
}

# Other words for a stored name.
ALIASES = {
    "binary": "base2",
    "ternary": "base3",
    "decimal": "base10",
    "hexadecimal": "base16",
    **dict.fromkeys(["zeckendorf", "fib", "f", "msd_fib", "2bonacci"], "fibonacci"),
    **dict.fromkeys(["trib", "t", "msd_trib", "3bonacci"], "tribonacci"),
}

# Names of a language that is stored under another, of which the user is told.
NICKNAMES = {
    "padovan": "base2-no-100010-1001-101-11",
    "narayana": "base2-no-101-11",
    "lazy-fibonacci": "base2-no-00",
    "tetranacci": "4bonacci",
    "pentanacci": "5bonacci",
    # The other systems that come with Walnut
    "msd_pell": "pell",
    "msd_nara": "base2-no-101-11",
    "msd_kim": "base3-no-22",
    "msd_pisot4": "base2-no-1101-111",
    "msd_tib": "ostrowski:2,(3)",
    "msd_ns": "ostrowski:4,1,(2)",
}
