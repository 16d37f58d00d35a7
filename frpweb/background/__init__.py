"""Runs queued calculations, in a local process pool or on Celery workers."""
