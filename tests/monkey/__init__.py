"""Seeded keys, clicks, resizes and signals against the whole app: `python -m tests.monkey --help`."""
