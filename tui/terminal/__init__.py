"""Fitting the screen to a terminal and to the link that leads there."""
