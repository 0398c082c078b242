"""What theory predicts, and how to say it."""
