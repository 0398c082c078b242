"""`python -m tests.benchmarks [NAME…]` runs all of them, or those named. It needs Linux."""

import os
import sys
import tempfile
from importlib import import_module

from tui.process import limit_threads

# The module of each, and a function of that name in it.
BENCHMARKS = {
    "numerics": ("quadratic_steps", "logistic_step", "the_table", "table_on_data", "vanishing_errors"),
    "worst": ("worst_cases",),
    "screen": ("key_to_chart", "launch", "output", "slow_link"),
    "pictures": ("key_to_picture", "picture_output"),
    "footprint": ("memory", "a_class"),
    "loading": ("loading", "refusals"),
}


def main(asked):
    modules = {name: module for module, names in BENCHMARKS.items() for name in names}
    if unknown := set(asked) - set(modules):
        sys.exit(f"unknown benchmark {unknown.pop()}; choose from {', '.join(modules)}")
    limit_threads()  # as the app does; it applies to the yardsticks too
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package is compiled
    with tempfile.TemporaryDirectory() as settings:
        os.environ["XDG_CONFIG_HOME"] = settings
        for name in asked or modules:
            getattr(import_module(f"tests.benchmarks.{modules[name]}"), name)()


if __name__ == "__main__":
    main(sys.argv[1:])
