"""Projects, their members and load cases."""
