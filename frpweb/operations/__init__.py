"""Commands for whoever runs frpweb: serve, prepare, back up and restore."""
