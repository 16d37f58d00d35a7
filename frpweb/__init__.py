"""The web application: pages, stored calculations and background work around the `analysis` engine."""
