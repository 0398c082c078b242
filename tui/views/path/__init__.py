"""View 2: where the methods go."""
