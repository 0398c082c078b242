"""The frozen values that say what to run and how to show it."""
