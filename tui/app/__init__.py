"""The app, its main screen, its themes and what it remembers."""
