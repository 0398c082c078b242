"""A quadratic, one eigendirection at a time."""
