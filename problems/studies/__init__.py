"""Work that goes on in the background: a question, and the job that answers it."""
