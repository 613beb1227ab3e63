"""The sources of a user's own sequence. `pipeline/defining.py` tells which one a text is."""
