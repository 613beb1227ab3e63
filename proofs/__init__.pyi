from .rates.exponents import growth as growth
from .recurrences.relations import relations as relations
from .statements.deciding import prove as prove
