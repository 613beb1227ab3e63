"""The limits that several files share, or that docs/limits.md states. A test keeps the two in step.

The *dimension* of a sequence is the size of its matrices. A *step* is about a microsecond.
"""

# Systems
STATES = 64  # Of the minimal automaton. It also bounds the different prefixes of forbidden factors.
BONACCI = 32
LIST_NUMBERS = 200  # In one list of a recurrence:, parry: or ostrowski:.
PROOF_LENGTHS = 5_000  # Those checked, to prove that an automaton is that of a recurrence:.
REGEX_ITEMS = 2_000  # Letters, classes and groups, once a{3} is written out as aaa.
REGEX_NESTING = 50
WALNUT_BYTES = 500_000
# Naming a language uses these two, so to lower them could change a stored name.
WORKING_STATES = 5_000  # Of an automaton, before it is made minimal.
SUBSET_WORK = 50_000  # The sizes of the sets of states in a subset construction, added up.

# The database
INTEGER = 2**63 - 1
STORED_LETTERS = 128
STORED_ROWS = 10**12  # Of one system in one table, and the values of one computed export.

# Single values
DIGITS = 30_000
LETTERS = 200_000  # Of the word of n. In unary, and in data by length, this bounds n itself.
WIDTH_LETTERS = 1_000  # Of a word whose trie's width or levels is asked for.
BINOMIAL_STEPS = 10**8  # The length of one word times that of the other.
COLUMN_LETTERS = 128
# `growth` needs the recurrence of `totals`, and far `sums` are quick with it.
RECURRENCE_ORDER = 400
RECURRENCE_WORK = 1_500_000  # Its order, times the automaton's transitions, times the dimension.
# The additions without that recurrence. One counts once more for each 4000 bits of n.
SUM_WORK = 2_000_000_000
TOTALS_WORK = 200_000_000
EXTREME_WORK = 1_800_000  # The steps of the search for `most` and `least`.
CHECKED_EXTREME_WORK = 6_000_000  # Those of the second opinion on them.
CHECKED_SUM_WORK = 12_000_000  # The digits of n, times the square of the number of states.
CONSTANT_DEGREE = 100  # Of a rate. Past it, only its constant's minimal polynomial is left out.
MATRIX_DIMENSION = 130  # In `matrices`, before they are minimized.
SUMMED_DIMENSION = 400  # For the matrices of `sums`: the states times the dimension of S.

# The text of a statement
IDENTITY_CHARACTERS = 10_000
IDENTITY_LETTERS = 500  # Those that stand round w in one argument.
IDENTITY_NESTING = 50
IDENTITY_PARTS = 100  # The formulas and conditions in one text.
PROOF_FILE_BYTES = 1_000_000

# Proofs. Past one of the first five, a statement is undecided unless a small case refutes it.
PROOF_DIMENSION = 300  # The dimensions of different terms add up, and those of factors multiply.
PROOF_CELLS = 6_000_000  # The states of a proof times the square of its dimension.
PROOF_WORK = 4_000_000
PROOF_WINDOW = 1_000  # The letters that an adder looks ahead. A typed number must have fewer.
RANGE_STATES = 5_000  # Of the automaton that tells which strings w qualify.
TRIAL_WORK = 1_000_000  # The steps spent on the small cases of an undecided statement.
LISTED_STRINGS = 64  # Those that a verdict lists if finitely many qualify. It counts the others.

# Relations
RELATION_DIMENSION = 300  # Of the data's matrices, before they are minimized.
RELATION_WORK = 2_400_000
RELATIONS = 2_000  # Together with the suffixes or prefixes that have none.
SUFFIX_CONTEXTS = 400  # Two suffixes have one context if they can follow the same strings.

# A sequence of one's own
OWN_TERMS = 10**7  # Those after the first: of a file, a query, or plain recursion.
SUMMANDS = 2_000  # After the first, of one sum in plain recursion: each term may need such a sum.
OWN_BYTES = 10**9

# Lists and files
LISTED_VALUES = 10**8
SQUARE_ROWS = 16_384
SCREEN_ROWS = 200
LINE_CHARACTERS = 1_000_000
IDENTIFIED_TERMS = 10_000  # No entry of the download has so many, so the rest are not read.
DRAFT_LETTERS = 300
DRAFT_RELATIONS = 70
DRAFT_RELATION_WORK = 400  # A draft seeks no relations if the dimension times the letters is more.

# Tables and figures. Widths are in centimetres.
TABLE_COLUMNS = 128
TABLE_ROWS = 100_001
SEARCHED_WORDS = 500_000  # For the layouts `suffixes` and `occurrences`.
CELL_CHARACTERS = 1_500
ROW_LINES = 42  # Of one row, in a table of a given width.
LEAST_WIDTH = 3
LEAST_PLOT_WIDTH = 5
GREATEST_WIDTH = 100
PICTURE_NODES = 300
TEXT_NODES = 10_000
PICTURE_LEVELS = 6
TEXT_LEVELS = 12
TIKZ_ROWS = 256
RESIDUE_ROWS = 4096
RESIDUE_COLOURS = 64
