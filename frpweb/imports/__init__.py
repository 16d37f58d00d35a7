"""Brings in force tables, schedules and catalog files."""
