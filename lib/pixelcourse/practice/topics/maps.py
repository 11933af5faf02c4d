"""Week 11: transform matrices."""

from fractions import Fraction

from ..draws import Draws
from ..problems import Drill, Problem
from ..typeset import grid, lines, number, point, products, table

Matrix = list[list[int]]

_COLUMNS = "Points are columns `(x, y, 1)`, with `x` to the right and `y` down"
_NONZERO = [-4, -3, -2, -1, 1, 2, 3, 4, 5]


def _times(left: Matrix, right: Matrix) -> Matrix:
    return [[sum(row[k] * right[k][x] for k in range(3)) for x in range(3)] for row in left]


def _simple_map(kind: str, draws: Draws) -> tuple[tuple[int, ...], str, Matrix]:
    """Return a map's numbers, its description and its matrix."""
    if kind == "translation":
        x, y = draws.row(2, _NONZERO)
        return (x, y), f"shift by `{point([x, y])}`", [[1, 0, x], [0, 1, y], [0, 0, 1]]
    if kind == "scaling":
        x, y = draws.distinct(2, [-1, 2, 3, 4])
        return (x, y), f"scale `x` by {number(x)} and `y` by {number(y)}", [[x, 0, 0], [0, y, 0], [0, 0, 1]]
    if kind == "shearing":
        k = draws.choice([-2, -1, 1, 2, 3])
        return (k,), f"shear, adding `{number(k)}·y` to `x`", [[1, k, 0], [0, 1, 0], [0, 0, 1]]
    sine = draws.choice([1, -1])
    return (90 * sine,), f"turn by {number(90 * sine)}°", [[0, -sine, 0], [sine, 0, 0], [0, 0, 1]]


def compose_maps(draws: Draws) -> Problem:
    kinds = draws.distinct(3, ["translation", *draws.distinct(2, ["rotation", "scaling", "shearing"])])
    numbers, words, (first, second, third) = zip(*(_simple_map(kind, draws) for kind in kinds), strict=True)
    partial = _times(second, first)
    whole = _times(third, partial)
    return Problem(
        {"maps": list(zip(kinds, numbers, strict=True))},
        [
            f"Find the one 3×3 matrix that does all this: first {words[0]}; then {words[1]}; last, {words[2]}.",
            f"{_COLUMNS}. The origin stays put except in the shift, and a positive angle turns the `x` axis "
            "toward the `y` axis.",
        ],
        [
            [
                "Write each map's matrix. Its columns say where (1, 0) and (0, 1) go, and then give the shift.",
                *(grid(m, f"`M_{n}`: {kinds[n - 1]}") for n, m in enumerate((first, second, third), 1)),
            ],
            ["The map that comes first stands on the right, next to the point.", grid(partial, "`M_2 M_1`")],
            ["Multiply by the last map, from the left again.", grid(whole, "`M_3 M_2 M_1`")],
        ],
        whole,
        mistakes={
            "Your product is in reverse. The first map stands on the right.": _times(
                first, _times(second, third)
            )
        },
    )


def affine_from_points(draws: Draws) -> Problem | None:
    (a, b, c), (d, e, f) = rows = draws.grid(2, 3, range(-3, 5))
    (x, y), (across, down) = draws.row(2, range(1, 4)), draws.row(2, range(1, 5))
    if a * e == b * d or b == d:
        return None
    source = [(x, y), (x + across, y), (x, y + down)]
    target = [(a * u + b * v + c, d * u + e * v + f) for u, v in source]
    base, unshifted = point(target[0]), point([a * x + b * y, d * x + e * y])
    return Problem(
        {"source": source, "target": target},
        [
            f"Find the 3×3 matrix of the affine map that takes these three points to their targets. {_COLUMNS}.",
            table({"point": map(point, source), "target": map(point, target)}),
        ],
        [
            [
                f"The second point lies {across} to the right of the first. The change in the target for each "
                f"unit of `x` is the first column: `({point(target[1])} − {base})/{across} = {point([a, d])}`."
            ],
            [
                f"The third lies {down} below the first, which gives the second column: "
                f"`({point(target[2])} − {base})/{down} = {point([b, e])}`."
            ],
            [
                f"With no shift, the first point would go to `{x}·{point([a, d])} + {y}·{point([b, e])} = "
                f"{unshifted}`. The third column makes up the rest: `{base} − {unshifted} = {point([c, f])}`."
            ],
        ],
        [*rows, [0, 0, 1]],
    )


def perspective(draws: Draws) -> Problem | None:
    matrix = [*draws.grid(2, 3, range(-2, 5)), [*draws.row(2, range(-1, 3)), 1]]
    (a, b, c), (d, e, f), (g, h, _) = matrix
    column = [*draws.distinct(2, range(1, 7)), 1]
    top, middle, w = sums = [sum(m * p for m, p in zip(row, column, strict=True)) for row in matrix]
    if w not in (2, 4, 5, 10) or a * (e - f * h) - b * (d - f * g) + c * (d * h - e * g) == 0:
        return None
    answer = [Fraction(top, w), Fraction(middle, w)]
    return Problem(
        {"matrix": matrix, "point": column[:2]},
        [
            f"Where does this perspective map take `{point(column[:2])}`? {_COLUMNS}. Find `x′` and `y′`.",
            grid(matrix),
        ],
        [
            [
                f"Multiply each row of the matrix by `{point(column)}`.",
                lines(
                    f"{name} = {products(row, column)} = {number(total)}"
                    for name, row, total in zip(("x′w", "y′w", "w"), matrix, sums, strict=True)
                ),
            ],
            [f"Divide by the depth `w`: `({number(top)}/{w}, {number(middle)}/{w}) = {point(answer)}`."],
        ],
        answer,
        mistakes={"Divide by the third coordinate.": [top, middle]},
    )


DRILLS = [
    Drill(compose_maps, "Composing maps", "week11_geometry/1_spatial_transformations"),
    Drill(affine_from_points, "An affine map from three points", "week11_geometry/1_spatial_transformations"),
    Drill(perspective, "A point in perspective", "week11_geometry/1_spatial_transformations"),
]
