"""The runner: a method and an objective in, a trace out, a block of steps at a time."""
