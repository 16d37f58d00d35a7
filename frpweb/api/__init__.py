"""The versioned JSON API and its personal tokens."""
