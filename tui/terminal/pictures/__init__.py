"""Pixels in the terminal: whether it shows them, their two encodings, and their place among the cells."""
