"""The problems of this assignment. Keep this file private: it holds the solutions."""

import numpy as np

from pixelcourse.checks import Assignment, Case, Problem, Written


def cases(rng: np.random.Generator) -> dict[str, list[Case]]:
    """Each kind of case that a student passes earns an equal share of the points."""
    return {
        "gray pictures": [Case(rng.random((5, 7))) for _ in range(3)],
        "color pictures": [Case(rng.random((4, 6, 3))) for _ in range(3)],
    }


ASSIGNMENT = Assignment(
    "example",
    "Your title",
    [
        Problem(
            "negative",
            "Negative",
            8,
            reference=lambda image: 1 - image,
            examples=[Case(np.array([[0.0, 0.25, 1.0]]))],
            cases=cases,
            mistakes={"White is 1 here, not 255.": lambda image: 255 - image},
            forbid=["skimage.util.invert", "pixelcourse.intensity"],
        ),
        Written("histogram_of_negative", "The negative's histogram", 2),
    ],
    format=1,
)
