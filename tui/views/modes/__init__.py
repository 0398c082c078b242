"""View 4: a quadratic, one eigendirection at a time."""
