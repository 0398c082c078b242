"""A figure as cells. Nothing here knows of optimisation."""
