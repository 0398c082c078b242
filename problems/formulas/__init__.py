"""A typed formula as a function with an exact gradient. The text is parsed, and never executed."""
