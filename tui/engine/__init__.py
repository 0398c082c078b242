"""Everything that the worker owns: the settings, the runs, the playback, and the frames made of them."""
