"""The worker's thread and all that it owns: the setup, the playback, and the frames made of them."""
