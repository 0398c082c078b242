"""The view of worst cases."""
