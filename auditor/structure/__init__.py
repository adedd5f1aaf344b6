"""Pages to sections, tables and passages. It knows layout, and no radio."""
