"""A picture as a value, and what its painters share. Nothing here knows of optimisation."""
