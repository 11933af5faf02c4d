"""What the midterm and the final ask, and the paper that a seed makes of each."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import InputError
from .draws import Draws
from .essays import Essay, first_half, second_half
from .problems import Problem
from .topics import DRILLS


@dataclass(frozen=True)
class Plan:
    """Each calculation is (title, points, the drills to choose from), and each essay (title, its choices)."""

    title: str
    weeks: str
    minutes: int
    calculations: Sequence[tuple[str, int, Sequence[str]]]
    essays: Sequence[tuple[str, Sequence[Essay]]]


@dataclass(frozen=True)
class Question:
    title: str
    points: int
    task: Problem | Essay


PLANS = {
    "midterm": Plan(
        "Midterm",
        "1 to 7",
        90,
        [
            ("Storage", 5, ["storage"]),
            ("Paths", 8, ["paths"]),
            ("Histograms", 11, ["equalize", "shape_histogram"]),
            ("Halftoning", 10, ["ordered_dither", "zigzag_diffusion", "floyd_steinberg"]),
            ("Color", 8, ["cmyk", "hsv", "hsi", "yuv"]),
            ("Spatial filtering", 10, ["correlation", "convolution", "median"]),
            ("The DFT", 10, ["dft", "inverse_dft"]),
            ("Frequency filtering", 8, ["butterworth", "wrap_around"]),
        ],
        [
            ("Explain", first_half.EXPLAIN),
            ("Compare", first_half.COMPARE),
            ("Derive", first_half.DERIVE),
        ],
    ),
    "final": Plan(
        "Final exam",
        "1 to 14",
        150,
        [
            ("Histograms", 6, ["equalize", "shape_histogram"]),
            ("Spatial filtering", 6, ["correlation", "convolution", "median"]),
            ("The DFT", 7, ["fft", "dft_2d"]),
            ("Unitary transforms", 5, ["hadamard"]),
            ("Restoration", 7, ["wiener"]),
            ("Interpolation", 5, ["bilinear"]),
            ("Resampling", 8, ["fant"]),
            ("Geometry", 6, ["compose_maps", "affine_from_points"]),
            ("Texture filtering", 4, ["summed_area", "box_lookup"]),
            ("Morphing", 6, ["line_pair"]),
        ],
        [
            ("From the first half", [*first_half.EXPLAIN, *first_half.COMPARE]),
            ("Explain", second_half.EXPLAIN),
            ("Compare", second_half.COMPARE),
            ("Derive", second_half.DERIVE),
        ],
    ),
}


def questions(exam: str, seed: int | str) -> list[Question]:
    """Return one seed's paper. No two of its essays come from the same week."""
    if exam not in PLANS:
        raise InputError(f"The exam is {' or '.join(map(repr, PLANS))}, not {exam!r}.")
    draws, paper, weeks = Draws(f"{exam}:{seed}"), [], set()
    for title, points, names in PLANS[exam].calculations:
        paper.append(Question(title, points, DRILLS[draws.choice(names)].problem(f"{exam}:{seed}")))
    for title, choices in PLANS[exam].essays:
        essay = draws.choice([essay for essay in choices if essay.week not in weeks])
        weeks.add(essay.week)
        paper.append(Question(title, essay.points, essay))
    return paper
