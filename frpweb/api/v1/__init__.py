"""Version 1 of the API. It only ever gains keys and routes."""
