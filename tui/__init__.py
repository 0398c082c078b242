"""The terminal interface. Nothing here is public API: use the `accel-tui` command or `problems`."""
