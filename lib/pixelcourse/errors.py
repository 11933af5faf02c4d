"""The exceptions whose messages are meant for the reader."""

__all__ = ["InputError"]


class InputError(ValueError):
    """Input that breaks a stated rule. The message is a sentence meant for the reader.

    Explorers and the command line show the message alone, with no traceback.
    """


class GraderFault(Exception):
    """The grader or the machine failed. This is never a student's zero."""
