"""What a log may claim, one claim a file. ``log.py`` picks one by its type."""
