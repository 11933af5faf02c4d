"""Turning one picture into another, guided by a mesh, by lines or by scattered points.

Each warp is called as ``warp(image, source, target)``: ``source`` marks features in the image, and ``target``
says where they are to appear. Points are (x, y), as in `pixelcourse.geometry`.
"""

from .animation import encode_animation, write_animation
from .fields import field_map, field_warp, line_coordinates
from .frames import in_between, morph_frame, morph_sequence, staggered_time, wipe
from .meshes import framed_mesh, mesh_passes, mesh_warp, regular_mesh
from .splines import ThinPlateSpline, fit_thin_plate, thin_plate_warp

__all__ = [
    "ThinPlateSpline",
    "encode_animation",
    "field_map",
    "field_warp",
    "fit_thin_plate",
    "framed_mesh",
    "in_between",
    "line_coordinates",
    "mesh_passes",
    "mesh_warp",
    "morph_frame",
    "morph_sequence",
    "regular_mesh",
    "staggered_time",
    "thin_plate_warp",
    "wipe",
    "write_animation",
]
