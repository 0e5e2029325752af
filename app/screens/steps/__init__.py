"""The wizard: a folder for each step of a test."""
