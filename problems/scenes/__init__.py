"""What the user has chosen, the edits to it, and its results as they come. No view is known here."""
