"""Users' own objectives and methods, written in Python."""
