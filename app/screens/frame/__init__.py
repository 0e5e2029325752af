"""The window around the pages, and the wiring of the models."""
