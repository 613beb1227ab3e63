"""Regular sequences: the one object, the sequences that we have, and its linear algebra."""
