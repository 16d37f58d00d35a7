"""Pages for slender columns."""
