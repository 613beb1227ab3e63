"""Where the rows of data come from, and the files that hold many of them."""
