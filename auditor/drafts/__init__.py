"""What is particular to auditing a Word draft."""
