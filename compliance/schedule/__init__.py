"""What a test owes, and in which order."""
