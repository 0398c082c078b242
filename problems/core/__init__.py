"""What every layer uses: arrays, errors, progress, numbers and words."""
