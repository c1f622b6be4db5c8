"""Find the rows, the header and the columns in a text, whatever they stand for."""
