"""`relations`: finding recurrences, and printing them."""
