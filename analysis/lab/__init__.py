"""Laboratory tests: the published ones, how well each model predicts them, and fitting constants to others."""
