"""The one exception that the course raises for input it cannot use."""

__all__ = ["InputError"]


class InputError(ValueError):
    """Input that breaks a stated rule. The message is a sentence meant for the reader.

    Explorers and the command line show the message alone, with no traceback.
    """
