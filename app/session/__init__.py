"""The session file: the journal of one test."""
