"""Each printed figure set against the ways in which it can follow from the others."""
