"""Two faces to morph, the astronaut's and the cat's, with the same features marked on both in three ways."""

import numpy as np

from ..arrays import Array
from ..images import sample
from ..morph import framed_mesh
from ..resample import resize

__all__ = ["FACE_SHAPE", "face_lines", "face_meshes", "face_pair", "face_points"]

FACE_SHAPE = (200, 200)

# The columns run past the corners of the eyes, down the nose, and along the right cheek. The rows follow the
# hairline, the top and bottom of the eyes, the top and bottom of the nose's tip, and the lower lip.
_ASTRONAUT_NODES = [
    [(45, 35), (80, 43), (102, 45), (124, 48), (155, 55), (170, 57)],
    [(50, 68), (82, 70), (101, 72), (119, 73), (154, 73), (172, 76)],
    [(50, 81), (82, 84), (100, 85), (119, 86), (154, 87), (173, 91)],
    [(48, 110), (81, 112), (98, 111), (117, 114), (148, 118), (169, 122)],
    [(48, 126), (79, 127), (98, 128), (119, 129), (146, 130), (166, 133)],
    [(46, 150), (72, 152), (98, 157), (124, 153), (146, 152), (162, 152)],
]
_CAT_NODES = [
    [(30, 20), (85, 26), (120, 30), (146, 36), (168, 44), (182, 48)],
    [(35, 55), (87, 58), (119, 65), (143, 73), (176, 72), (188, 76)],
    [(37, 92), (90, 101), (121, 105), (142, 110), (175, 107), (186, 110)],
    [(44, 138), (101, 149), (121, 149), (141, 151), (156, 146), (166, 145)],
    [(48, 160), (100, 170), (118, 175), (138, 170), (153, 166), (162, 162)],
    [(55, 178), (88, 185), (116, 189), (141, 186), (150, 182), (160, 178)],
]

# Each feature on the astronaut, and then on the cat. Left and right are the viewer's.
_LINES = {
    "left upper lid": ([(53, 70), (78, 70)], [(41, 59), (78, 60)]),
    "left lower lid": ([(54, 80), (80, 83)], [(44, 89), (84, 99)]),
    "right upper lid": ([(124, 75), (150, 74)], [(148, 79), (173, 73)]),
    "right lower lid": ([(123, 85), (149, 86)], [(145, 109), (170, 104)]),
    "ridge of the nose": ([(101, 72), (98, 110)], [(119, 68), (122, 147)]),
    "left nostril": ([(82, 119), (96, 128)], [(101, 153), (116, 174)]),
    "right nostril": ([(116, 121), (101, 128)], [(141, 155), (121, 174)]),
    "left half of the mouth": ([(66, 139), (95, 152)], [(82, 178), (113, 187)]),
    "right half of the mouth": ([(133, 140), (102, 152)], [(150, 177), (122, 187)]),
    "left cheek": ([(34, 75), (38, 150)], [(14, 62), (36, 165)]),
    "right cheek": ([(172, 75), (163, 145)], [(188, 78), (168, 160)]),
    "hairline": ([(55, 38), (155, 54)], [(45, 22), (168, 42)]),
    "chin": ([(70, 194), (125, 194)], [(80, 197), (140, 197)]),
}
_POINTS = {
    "left eye, outer corner": ((50, 75), (36, 70)),
    "left eye, top": ((66, 68), (60, 56)),
    "left eye, inner corner": ((82, 80), (88, 90)),
    "left eye, bottom": ((66, 82), (62, 97)),
    "right eye, inner corner": ((120, 83), (142, 101)),
    "right eye, top": ((136, 73), (160, 74)),
    "right eye, outer corner": ((154, 81), (176, 84)),
    "right eye, bottom": ((136, 87), (157, 109)),
    "left nostril": ((82, 119), (101, 153)),
    "right nostril": ((116, 121), (141, 155)),
    "below the nose": ((98, 129), (118, 175)),
    "left corner of the mouth": ((66, 137), (80, 174)),
    "right corner of the mouth": ((133, 139), (151, 174)),
    "lower lip": ((98, 158), (116, 189)),
    "chin": ((98, 197), (112, 199)),
    "left cheek": ((34, 120), (24, 130)),
    "right cheek": ((169, 120), (177, 130)),
    "hairline": ((102, 45), (116, 30)),
    "top left corner": ((0, 0), (0, 0)),
    "top right corner": ((199, 0), (199, 0)),
    "bottom right corner": ((199, 199), (199, 199)),
    "bottom left corner": ((0, 199), (0, 199)),
}


def face_pair() -> tuple[Array, Array]:
    """Return the astronaut's face and the cat's, in color, each of `FACE_SHAPE`."""
    crops = sample("astronaut", color=True)[52:180, 160:288], sample("cat", color=True)[:, 80:380]
    astronaut, cat = (resize(crop, FACE_SHAPE).clip(0, 1) for crop in crops)
    return astronaut, cat


def face_meshes() -> tuple[Array, Array]:
    """Return an 8×8 mesh for each picture of `face_pair`."""
    return framed_mesh(_ASTRONAUT_NODES, FACE_SHAPE), framed_mesh(_CAT_NODES, FACE_SHAPE)


def face_lines() -> Array:
    """Return pairs of lines, in an array of shape (N, 2, 2, 2): the feature, the picture, the end, and (x, y)."""
    return np.array(list(_LINES.values()), dtype=float)


def face_points() -> Array:
    """Return pairs of points, in an array of shape (N, 2, 2): the feature, the picture, and (x, y)."""
    return np.array(list(_POINTS.values()), dtype=float)
