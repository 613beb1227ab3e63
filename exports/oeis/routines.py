"""The functions that a draft's programs are made of, in Python and in PARI/GP.

They follow the definitions and share no code with this package, so that an author can vouch for
them. A word is a string in Python and a vector in PARI. $name is filled in from the system.
These serve every system, and numerations.py has the rest.
"""

from typing import NamedTuple


class Routine(NamedTuple):
    """One definition in both languages. It is empty where a language has no need of it."""

    python: str
    pari: str


COMMON = {
    "Counter": Routine("from collections import Counter", ""),
    "cache": Routine("from functools import cache", ""),
    "groupby": Routine("from itertools import groupby", ""),
    "alphabet": Routine("alphabet = $alphabet", "alphabet = $alphabet;"),
    "moves": Routine(
        """
# The automaton of the words. It starts in state 1, and moves[q] maps a letter to the next state.
moves = $moves
""",
        r"""
\\ The automaton of the words. It starts in state 1, and moves[q] lists [letter, next state].
moves = $moves;
""",
    ),
    "accepting": Routine("accepting = $accepting", "accepting = $accepting;"),
    "memo": Routine("", "memo = Map();"),
    "completions": Routine(
        """
@cache
def completions(q, m):  # the number of strings of length m accepted from state q
    if m == 0:
        return 1 if q in accepting else 0
    return sum(completions(r, m - 1) for r in moves[q].values())
""",
        r"""
\\ The number of strings of length m accepted from state q.
completions(q, m) = {
  my(total = 0);
  if(m == 0, return(if(setsearch(accepting, q), 1, 0)));
  if(mapisdefined(memo, [q, m], &total), return(total));
  foreach(moves[q], move, total += completions(move[2], m - 1));
  mapput(memo, [q, m], total);
  total;
}
""",
    ),
    "pairs": Routine(
        """
def pairs(p, q, m):
    # Count the (u, v): u has length m and is accepted from p; its subword v is accepted from q.
    with_empty_v = completions(p, m) if q in accepting else 0
    return with_empty_v + sum(pairs_starting(p, q, m, c) for c in moves[q])
""",
        r"""
\\ Count the (u, v): u has length m and is accepted from p; its subword v is accepted from q.
pairs(p, q, m) = {
  my(total = if(setsearch(accepting, q), completions(p, m), 0));
  foreach(moves[q], move, total += pairs_starting(p, move[2], m, move[1]));
  total;
}
""",
    ),
    "pairs_starting": Routine(
        """
@cache
def pairs_starting(p, q, m, c):
    # The same where v starts with c. Matching it with the first c of u counts each v once.
    if m == 0:
        return 0
    total = 0
    for letter, r in moves[p].items():
        if letter == c:
            total += pairs(r, moves[q][c], m - 1)
        else:
            total += pairs_starting(r, q, m - 1, c)
    return total
""",
        r"""
\\ The same where v starts with c, which leads to q. It is matched with the first c of u.
pairs_starting(p, q, m, c) = {
  my(total = 0);
  if(m == 0, return(0));
  if(mapisdefined(memo, [p, q, m, c], &total), return(total));
  foreach(moves[p], move,
    my([letter, r] = move);
    total += if(letter == c, pairs(r, q, m - 1), pairs_starting(r, q, m - 1, c)));
  mapput(memo, [p, q, m, c], total);
  total;
}
""",
    ),
    "occurrences": Routine(
        """
def occurrences(v, w):  # the number of ways to pick v out of w
    ways = [1] + [0] * len(v)  # ways[j] is that number for v[:j] and the part of w read so far
    for c in w:
        for j in reversed(range(len(v))):
            if v[j] == c:
                ways[j + 1] += ways[j]
    return ways[-1]
""",
        r"""
\\ The number of ways to pick v out of w. ways[j+1] is that for v[1..j] and the part of w read.
occurrences(v, w) = {
  my(ways = concat(1, vector(#v)));
  foreach(w, c, forstep(j = #v, 1, -1, if(v[j] == c, ways[j+1] += ways[j])));
  ways[#v+1];
}
""",
    ),
    "by_matrices": Routine(
        """
left = $left
mu = $mu
right = $right
def by_matrices(w):  # the row left, times mu[c] for each letter c of w, times the column right
    x = left
    for c in w:
        x = [sum(x[i] * mu[c][i][j] for i in range(len(x))) for j in range(len(x))]
    return sum(x[i] * right[i] for i in range(len(x)))
""",
        r"""
left = $left;
mu = $mu;
right = $right;
\\ The row left, times the matrix in mu of each letter of w, times the column right.
by_matrices(w) = {
  my(x = left);
  foreach(w, c, x *= mu[setsearch(alphabet, c)]);
  x * right~;
}
""",
    ),
    "column": Routine("column = $column", "column = $column;"),
    "extreme": Routine(
        """
def extreme(n, e):  # e is 1 for the greatest, and -1 for the least
    # A tally (q, x) has the state q of a prefix, and in x the numbers of its distinct subwords,
    # by their last letter and their state. One that another beats everywhere never catches up.
    classes = [("", 1)] + sorted({move for q in moves for move in moves[q].items()})
    def beats(y, x):
        return y != x and all(e * s >= e * t for s, t in zip(y, x))
    tallies = {(1, (1,) + (0,) * (len(classes) - 1))}
    for _ in range(n):
        longer = set()
        for q, x in tallies:
            for c, r in moves[q].items():
                y = [0 if last == c else many for (last, _), many in zip(classes, x)]
                for (_, p), many in zip(classes, x):
                    if c in moves[p]:
                        y[classes.index((c, moves[p][c]))] += many
                longer.add((r, tuple(y)))
        tallies = {(q, x) for q, x in longer if not any(r == q and beats(y, x) for r, y in longer)}
    return e * max(e * sum(many for (_, p), many in zip(classes, x) if p in accepting)
                   for q, x in tallies if q in accepting)
""",
        r"""
\\ e is 1 for the greatest, and -1 for the least.
\\ A tally [q, x] has the state q of a prefix, and in x the numbers of its distinct subwords,
\\ by their last letter and their state. One that another beats everywhere never catches up.
extreme(n, e) = {
  my(ends = Set(concat(moves)), classes = concat([[-1, 1]], ends));
  my(tallies = [[1, vector(#classes, i, i == 1)]]);
  for(m = 1, n,
    my(longer = List());
    foreach(tallies, t, foreach(moves[t[1]], move,
      my(y = vector(#classes, i, if(classes[i][1] === move[1], 0, t[2][i])));
      for(i = 1, #classes, foreach(moves[classes[i][2]], last,
        if(last[1] === move[1], y[1 + setsearch(ends, last)] += t[2][i])));
      listput(longer, [move[2], y])));
    longer = Set(longer);
    tallies = [t | t <- longer,
      1 == #[u | u <- longer, u[1] == t[1] && vecmin(e * (u[2] - t[2])) >= 0]]);
  e * vecmax([e * sum(i = 1, #classes, if(setsearch(accepting, classes[i][2]), t[2][i]))
    | t <- tallies, setsearch(accepting, t[1])]);
}
""",
    ),
    "count_subwords": Routine(
        """
def count_subwords(w):
    ending = {}  # for each letter, the number of distinct subwords so far that end in it
    for c in w:
        ending[c] = 1 + sum(ending.values())  # any subword so far, followed by c
    return 1 + sum(ending.values())
""",
        r"""
\\ ending[i] is the number of distinct subwords so far that end in the i-th letter.
count_subwords(w) = {
  my(ending = vector(#alphabet));
  foreach(w, c, ending[setsearch(alphabet, c)] = 1 + vecsum(ending));
  1 + vecsum(ending);
}
""",
    ),
}
