"""The error that every layer raises for input it cannot use."""


class InputError(ValueError):
    """Bad input. The message is for the user, and names the place and the cause."""
