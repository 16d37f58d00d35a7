"""Pages that compare the models with published tests."""
