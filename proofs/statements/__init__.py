"""`prove`: reading a statement, and deciding it."""
