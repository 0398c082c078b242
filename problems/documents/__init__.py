"""Saved experiments, and the check of one before any work begins."""
