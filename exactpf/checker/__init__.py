"""The trusted base: it decides whether a proof log proves what it states.

This folder uses the standard library only and imports nothing from the rest of
exactpf. A copy runs as ``python3 -S -m checker LOG``. The rules are those of
docs/log.md; ``log.py`` is the place to start reading.
"""
