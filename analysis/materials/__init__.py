"""Steel, FRP sheets and concrete stress–strain curves."""
