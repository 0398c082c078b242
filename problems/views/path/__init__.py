"""Where the methods go."""
