"""A recomputed report to findings. One rule a file: its docstring is its help and its page in the docs."""
