"""A figure as PNG, PDF or SVG. Only this package imports matplotlib, so import its modules late."""
