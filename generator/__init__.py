"""Chunks of rows, and the writer that appends them to the database."""

from .writer import generate

__all__ = ["generate"]
