"""A file to pages of words, lines and tables, with boxes. Knows no radio."""
