"""What one problem, or one statement of a notebook, may use."""

from dataclasses import dataclass, fields

from ..arrays import require_number

MEGABYTE = 2**20


@dataclass(frozen=True)
class Limits:
    """``seconds`` counts computing and sleeping, but not waiting for a turn on a busy machine.

    ``memory`` is on top of what a fresh kernel holds. Printing past ``output`` is dropped, and costs no marks.
    """

    seconds: float = 30
    memory_mb: float = 1024
    processes: int = 16
    output_kb: float = 4
    disk_mb: float = 100

    def __post_init__(self) -> None:
        for field in fields(self):
            require_number(getattr(self, field.name), f"The limit on {field.name}", above=0, high=10**7)
