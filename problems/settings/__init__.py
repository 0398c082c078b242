"""The settings that describe a problem."""
