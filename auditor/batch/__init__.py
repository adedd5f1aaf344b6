"""Many files at once: finding them, auditing each in a worker process, and remembering the results."""
