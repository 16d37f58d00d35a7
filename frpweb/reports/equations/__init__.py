"""A step's equation, typeset in symbols and again with its numbers put in."""
