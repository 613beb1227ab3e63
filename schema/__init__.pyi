from .opening import info as info
from .opening import read_database as read_database
from .opening import write_database as write_database
from .queries.running import query as query
from .queries.running import sql as sql
from .tables import metadata as metadata
from .view_tables import views as views
