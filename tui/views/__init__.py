"""The large pictures, one a file."""
