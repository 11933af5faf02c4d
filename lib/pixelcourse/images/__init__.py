"""Sample pictures, test patterns, and picture files."""

from .files import read_image, write_image
from .samples import SAMPLES, sample

__all__ = ["SAMPLES", "read_image", "sample", "write_image"]
