"""Views that pages in more than one room show."""
