"""Beams with FRP or steel bars and stirrups: shear, stirrup replacement and deflection."""
