"""The rich tables, for the app and for the command line."""
