"""From the text of a paper or of the OEIS to statements. Each character is read, or none is."""
