"""Pages for beams with FRP bars and stirrups."""
