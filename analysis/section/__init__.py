"""Cross-sections: outline, bars, layered integration and the solves built on it."""
