"""Arithmetic on the words of any system, done by automata that read several words at once."""
