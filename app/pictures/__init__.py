"""From a session to the pictures that the window and the report draw."""
