"""Clause 5 on scans, from files or from a session alike."""
