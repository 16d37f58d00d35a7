"""The catalog's pages. Everyone reads them; a catalog manager changes them."""
