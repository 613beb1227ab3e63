from .rates.exponents import growth as growth
from .recurrences.search import relations as relations
from .statements.deciding import prove as prove
