"""Sample pictures, test patterns, and picture files."""

from .reading import read_image
from .samples import SAMPLES, sample
from .writing import write_image

__all__ = ["SAMPLES", "read_image", "sample", "write_image"]
