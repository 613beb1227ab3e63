"""`query` and `sql`: running a user's own statement."""
