"""Readers of users' data and matrices, and the one writer of files."""
