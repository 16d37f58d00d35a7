"""Member forces and sections, from the tables that analysis programs export."""
