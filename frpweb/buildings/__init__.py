"""Designs every column of a building and plans the work."""
