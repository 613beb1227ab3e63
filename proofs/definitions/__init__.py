"""A sequence that is given by equations: a guess that is then proved."""
