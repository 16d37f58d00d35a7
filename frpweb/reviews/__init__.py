"""Submitting, returning and approving calculations."""
