"""Weeks 8 and 9: Hadamard transforms and the Wiener filter."""

from collections.abc import Sequence
from fractions import Fraction

from ..draws import Draws
from ..problems import Drill, Problem
from ..typeset import added, factor, grid, lines, listed, number, table

_SIGNS = [[1, 1, 1, 1], [1, -1, 1, -1], [1, 1, -1, -1], [1, -1, -1, 1]]
_RECURRENCE = (
    "`H_(2N)` has the blocks `H_N`, `H_N` above `H_N`, `−H_N`, all over `√2`, starting from `H_1 = [1]`"
)


def _signed(signs: Sequence[int], values: Sequence[int]) -> list[int]:
    return [sign * value for sign, value in zip(signs, values, strict=True)]


def hadamard(draws: Draws) -> Problem:
    signal = a, b, c, d = draws.distinct(4, range(13))
    order = draws.choice(["natural", "sequency"])
    first = [a + c, b + d, a - c, b - d]
    second = [first[pair] + sign * first[pair + 1] for pair in (0, 2) for sign in (1, -1)]
    natural = [Fraction(value, 2) for value in second]
    by_sequency = [natural[row] for row in (0, 2, 3, 1)]
    steps = [
        [
            f"Add the halves, and subtract them: `({a} + {c}, {b} + {d} | {a} − {c}, {b} − {d}) = ({listed(first)})`."
        ],
        [f"Do the same within each half, sum first and then difference: `({listed(second)})`."],
        [f"Divide by `√4 = 2`. In natural order the transform is `({listed(natural)})`."],
    ]
    if order == "sequency":
        steps.append(
            [
                "Count the sign changes in each coefficient's row, and sort by them.",
                table(
                    {
                        "row": ["\u2009".join("+" if sign > 0 else "−" for sign in row) for row in _SIGNS],
                        "changes": [0, 3, 1, 2],
                        "coefficient": natural,
                    }
                ),
            ]
        )
    answer, other = (natural, by_sequency) if order == "natural" else (by_sequency, natural)
    return Problem(
        {"signal": signal, "order": order},
        [
            f"Find the unitary Hadamard transform of `({listed(signal)})`, in <b>{order}</b> order. In natural "
            f"order, {_RECURRENCE}. Sequency order sorts the rows by their number of sign changes."
        ],
        steps,
        answer,
        mistakes={
            "The coefficients are right, but in the other order.": other,
            "Divide by √N, so that the energy is kept.": [2 * value for value in answer],
        },
    )


def hadamard_2d(draws: Draws) -> Problem:
    image = draws.grid(4, 4, [0, 2, 4, 6])
    columns = list(zip(*image, strict=True))
    halfway = [[sum(_signed(signs, column)) for column in columns] for signs in _SIGNS]
    sums = [[sum(_signed(signs, row)) for signs in _SIGNS] for row in halfway]
    answer = [[Fraction(value, 4) for value in row] for row in sums]
    energy = sum(value**2 for row in image for value in row)
    return Problem(
        {"image": image},
        [
            "Find the unitary Hadamard transform `F = A f A^T` of this picture, in natural order. The matrix "
            "`A` is the array of signs `S`, divided by 2.",
            grid(image, "Picture `f`"),
            grid(_SIGNS, "Signs `S`"),
        ],
        [
            [
                "Leave the halves for last, and transform each column by the signs. The left one gives "
                f"`{added(_signed(_SIGNS[1], columns[0]))} = {number(halfway[1][0])}` in row 1, for example.",
                grid(halfway, "`S f`", marked={(1, 0)}),
            ],
            [
                "Transform each row of that. The top one gives "
                f"`{added(_signed(_SIGNS[2], halfway[0]))} = {number(sums[0][2])}` in column 2, for example.",
                grid(sums, "`S f S^T`", marked={(0, 2)}),
            ],
            [
                f"Divide by `2·2 = 4`. As a check, the squares must add up to {energy}, as those of the pixels do."
            ],
        ],
        answer,
        mistakes={
            "Divide by 2 for the columns, and by 2 for the rows.": sums,
            "You divided by 2 only once.": [[2 * value for value in row] for row in answer],
        },
    )


def wiener(draws: Draws) -> Problem:
    # H is drawn in tenths, and K in hundredths so that the denominator is easy to divide by.
    tenths = [
        complex(draws.integer(5, 9)),
        complex(-draws.integer(1, 3)),
        complex(draws.integer(1, 4), draws.choice([-4, -3, -2, -1, 1, 2, 3, 4])),
    ]
    powers = [round(abs(h) ** 2) for h in tenths]
    totals = [
        draws.choice([t for t in (2, 5, 10, 20, 25, 40, 50, 80, 100) if 0 < t - p <= 40]) for p in powers
    ]
    scene = draws.row(3, [100, 200, 300, 500, 1000])
    noise = [(total - power) * s // 100 for total, power, s in zip(totals, powers, scene, strict=True)]
    blur = [h / 10 for h in tenths]
    gains = [10 * h.conjugate() / total for h, total in zip(tenths, totals, strict=True)]
    remarks = [
        "At A the blur passes much of the wave.",
        "At B the blur reverses the wave, so the gain must be negative too.",
        "At C the blur shifts the wave, and the conjugate shifts it back.",
    ]
    squares = [" + ".join(f"{factor(part)}^2" for part in (h.real, h.imag) if part) for h in blur]
    steps = [
        [
            remarks[n],
            lines(
                [
                    f"S_n/S_f = {noise[n]}/{scene[n]} = {number(noise[n] / scene[n])}",
                    f"|H|^2 = {squares[n]} = {number(powers[n] / 100)}",
                    f"W = {factor(h.conjugate())} / ({added([powers[n] / 100, noise[n] / scene[n]])}) "
                    f"= {number(gains[n])}",
                ]
            ),
        ]
        for n, h in enumerate(blur)
    ]
    return Problem(
        {"H": blur, "scene": scene, "noise": noise},
        [
            "The table gives a blur's transfer function `H`, and the powers of the scene and the noise, at three "
            "frequencies. Find the Wiener filter's gain `W = H^(∗)/(|H|^2 + S_n/S_f)` at A, B and C. The star "
            "is the complex conjugate.",
            table({"frequency": "ABC", "`H`": blur, "scene `S_f`": scene, "noise `S_n`": noise}),
        ],
        steps,
        gains,
        mistakes={"The numerator is the conjugate of H.": [gain.conjugate() for gain in gains]},
    )


DRILLS = [
    Drill(hadamard, "The fast Hadamard transform", "week08_unitary_transforms/1_basis_images"),
    Drill(hadamard_2d, "Hadamard transform of a picture", "week08_unitary_transforms/1_basis_images"),
    Drill(wiener, "Wiener gain", "week09_restoration/2_inverse_and_wiener"),
]
