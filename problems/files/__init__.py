"""Users' files: data, matrices and saved experiments."""
