"""`growth`: the rates at which words and sums grow."""
