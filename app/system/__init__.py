"""The computer that the program runs on: its folders, logs, display, language and preferences."""
