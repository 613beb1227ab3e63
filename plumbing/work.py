"""The allowance of work for one question, counted in steps so that every machine answers alike."""


class OutOfReach(Exception):
    """The method cannot answer this question. The message says why, as part of a sentence."""


class Work:
    """Counts steps, each about a microsecond, and gives up when the limit is passed.

    >>> work = Work(10)
    >>> work.spend(7)
    >>> work.left
    3
    """

    def __init__(self, limit: int) -> None:
        self.limit = self.left = limit

    def spend(self, steps: int) -> None:
        """Take steps from the allowance, or raise OutOfReach."""
        self.left -= steps
        if self.left < 0:
            raise OutOfReach(f"its proof passes the limit of {self.limit} steps")
