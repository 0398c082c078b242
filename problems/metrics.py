"""What can be measured along a run."""

METRICS = {"gap": "f − f*", "distance": "‖x − x*‖", "grad_norm": "‖∇f‖", "f": "f"}

# These two are quadratic in the error, so they fall by the square of the rate.
SQUARED = ("gap", "f")
