"""The exception for a file or a command that the user can put right."""


class Problem(Exception):
    """The message says what is wrong, and how to fix it."""
