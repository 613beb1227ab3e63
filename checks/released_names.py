"""`prove` and `relations`, which are public names of this package too."""

from ..proofs import prove, relations

__all__ = ["prove", "relations"]
