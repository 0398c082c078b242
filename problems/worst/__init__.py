"""Performance estimation: the most that any function with given μ and L can do to a fixed-step method."""
