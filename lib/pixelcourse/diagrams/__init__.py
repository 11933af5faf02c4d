"""The lessons' drawings, a module for each subject. Each function returns panels for `show`."""

__all__: list[str] = []
