"""The keys, the forms' fields, and the command line that reproduces the screen."""
