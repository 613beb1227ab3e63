"""The views, for a user's own SQLAlchemy engine. `metadata` has the tables alone."""

from .creating import view_metadata

views = view_metadata()
