"""The two back ends that draw a chart description, and the style they share."""
