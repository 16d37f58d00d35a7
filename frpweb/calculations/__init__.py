"""Saved calculations: a job, its result and its revisions."""
