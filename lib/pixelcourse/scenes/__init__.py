"""Simulated pictures and frame sequences whose truth is known, a module for each subject."""

__all__: list[str] = []
