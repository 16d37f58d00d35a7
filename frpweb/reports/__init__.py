"""Presents a result as a page or a PDF."""
