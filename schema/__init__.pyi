from .database import info as info
from .database import read_database as read_database
from .database import write_database as write_database
from .queries.running import query as query
from .queries.running import sql as sql
from .tables import metadata as metadata
