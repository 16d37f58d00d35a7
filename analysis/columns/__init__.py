"""Short wrapped columns: the check, the cheapest wrap, costs and diagrams."""
