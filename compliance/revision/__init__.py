"""Facts that are changed or corrected in the course of a test, and what follows for what was measured."""
