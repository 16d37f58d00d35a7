"""Clauses of ACI 318 and ACI 440 as small cited functions."""
