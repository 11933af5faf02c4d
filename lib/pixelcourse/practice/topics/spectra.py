"""Weeks 6 and 7: small DFTs, and filtering with them."""

import math
from collections.abc import Sequence
from fractions import Fraction

from ..draws import Draws
from ..problems import Drill, Problem
from ..typeset import added, factor, grid, lines, listed, number, point, result, table

_QUARTER_TURNS = (1, -1j, -1, 1j)
_DEFINITION = "`F[k] = Σ f[x]·e^(−i2πkx/N)`, with no factor in front"
_WRONG_SIGN = "You have the conjugates, so your phasors turn the wrong way. Check the sign of the exponent."


def _terms(signal: Sequence[complex], k: int) -> list[complex]:
    """The terms of bin k of a DFT of length 4."""
    return [value * _QUARTER_TURNS[k * x % 4] for x, value in enumerate(signal)]


def _dft4(signal: Sequence[complex]) -> list[complex]:
    return [sum(_terms(signal, k)) for k in range(4)]


def _written_out(name: str, signal: Sequence[complex]) -> str:
    return lines(f"{name}[{k}] = {added(_terms(signal, k))} = {number(_dft4(signal)[k])}" for k in range(4))


def dft(draws: Draws) -> Problem | None:
    signal = draws.row(4, range(10))
    if signal[1] == signal[3]:
        return None
    spectrum = _dft4(signal)
    turns = ["no turn", "a quarter turn clockwise", "half a turn", "three quarter turns clockwise"]
    return Problem(
        {"signal": signal},
        [f"Find the DFT of `f = [{listed(signal)}]`, from `F[0]` to `F[3]`. Use {_DEFINITION}."],
        [
            [
                f"For `k = {k}` each sample brings {turns[k]}, so the phasors are `{listed(_terms([1] * 4, k))}`. "
                f"Then `F[{k}] = {added(_terms(signal, k))} = {number(spectrum[k])}`."
                + " That is the conjugate of `F[1]`, as it must be for a real signal."
                * (k == 3)
            ]
            for k in range(4)
        ],
        spectrum,
        mistakes={
            _WRONG_SIGN: [value.conjugate() for value in spectrum],
            "The factor 1/N belongs to the inverse.": [value / 4 for value in spectrum],
        },
    )


def inverse_dft(draws: Draws) -> Problem | None:
    drawn = draws.row(4, range(-3, 10))
    if drawn[1] == drawn[3]:
        return None
    spectrum = _dft4(drawn)
    signal = [sum(_terms(spectrum, -x)).real / 4 for x in range(4)]
    return Problem(
        {"spectrum": spectrum},
        [
            f"A signal has the DFT `F = [{listed(spectrum)}]`. Find its samples, from `f[0]` to `f[3]`. Use "
            "`f[x] = (1/N)·Σ F[k]·e^(+i2πkx/N)`."
        ],
        [
            [
                f"For `x = {x}` the phasors are `{listed(_terms([1] * 4, -x))}`. Multiply each bin by its own: "
                f"`f[{x}] = ({' + '.join(map(factor, _terms(spectrum, -x)))})/4 = {number(signal[x])}`."
            ]
            for x in range(4)
        ],
        signal,
        mistakes={
            "Divide by N on the way back.": [4 * value for value in signal],
            "Your samples run backward, so check the sign of the exponent.": [signal[-x] for x in range(4)],
        },
    )


def fft(draws: Draws) -> Problem | None:
    signal = draws.row(8, range(7))
    even, odd = _dft4(signal[::2]), _dft4(signal[1::2])
    if not odd[1]:
        return None
    root = math.sqrt(0.5)
    turned = [
        twiddle * value
        for twiddle, value in zip((1, root * (1 - 1j), -1j, root * (-1 - 1j)), odd, strict=True)
    ]
    spectrum = [e + sign * t for sign in (1, -1) for e, t in zip(even, turned, strict=True)]
    twiddles = ["1", "0.7071·(1 − i)", "(−i)", "0.7071·(−1 − i)"]
    return Problem(
        {"signal": signal},
        [
            f"Find the DFT of `f = [{listed(signal)}]`, from `F[0]` to `F[7]`, by joining the DFTs of its even "
            f"and its odd samples. Use {_DEFINITION}, and `1/√2 ≈ 0.7071`."
        ],
        [
            [f"Transform the even samples, `{listed(signal[::2])}`.", _written_out("E", signal[::2])],
            [f"Transform the odd samples, `{listed(signal[1::2])}`.", _written_out("O", signal[1::2])],
            [
                "Turn each `O[k]` by its twiddle factor `W^k`, where `W = e^(−i2π/8)`.",
                lines(
                    f"W^{k}·O[{k}] = {twiddles[k]}·{factor(odd[k])} {result(turned[k], 3)}" for k in range(4)
                ),
            ],
            [
                "Each butterfly gives two bins: `E[k] + W^k·O[k]`, and four places on, `E[k] − W^k·O[k]`.",
                lines(
                    f"F[{k}] {result(spectrum[k], 3)},   F[{k + 4}] {result(spectrum[k + 4], 3)}"
                    for k in range(4)
                ),
            ],
        ],
        spectrum,
        decimals=2,
        mistakes={_WRONG_SIGN: [value.conjugate() for value in spectrum]},
    )


def dft_2d(draws: Draws) -> Problem | None:
    image = draws.grid(2, 4, range(7))
    if image[0] == image[1] or all(row[1] == row[3] for row in image):
        return None
    upper, lower = map(_dft4, image)
    spectrum = [[a + sign * b for a, b in zip(upper, lower, strict=True)] for sign in (1, -1)]
    return Problem(
        {"image": image},
        [
            "Find the DFT of this picture, `F[l, k] = Σ Σ f[y, x]·e^(−i2π(kx/4 + ly/2))`, with no factor in "
            "front. Do not center it: `F[0, 0]` stands at the top left, and `l` is the row.",
            grid(image),
        ],
        [
            ["Transform the upper row.", _written_out("A", image[0])],
            ["Transform the lower row.", _written_out("B", image[1])],
            [
                "Now transform each column. The DFT of two numbers is their sum and their difference.",
                lines(
                    f"F[0, {k}], F[1, {k}] = {factor(upper[k])} ± {factor(lower[k])} = "
                    f"{number(spectrum[0][k])},  {number(spectrum[1][k])}"
                    for k in range(4)
                ),
            ],
        ],
        spectrum,
        mistakes={_WRONG_SIGN: [[value.conjugate() for value in row] for row in spectrum]},
    )


def butterworth(draws: Draws) -> Problem:
    a, b, c = draws.choice(
        [(3, 4, 5), (4, 3, 5), (6, 8, 10), (8, 6, 10), (9, 12, 15), (12, 16, 20), (24, 18, 30)]
    )
    u, v, distance = Fraction(a, 100), Fraction(b * draws.choice([1, -1]), 100), Fraction(c, 100)
    ratios = [Fraction(1, 3), Fraction(1, 2), Fraction(2, 3), Fraction(3, 2), Fraction(2), Fraction(3)]
    ratio = draws.choice([r for r in ratios if distance / r < 0.5 and 1000 % (distance / r).denominator == 0])
    order, high_pass = draws.integer(1, 3), draws.choice([False, True])
    power = ratio ** (2 * order)
    low = 1 / (1 + power)
    steps = [
        [
            f"The wave lies at `D = √({number(u)}^2 + {factor(v)}^2) = {number(distance)}` from zero frequency."
        ],
        [f"So `D/D_0 = {ratio}`, and `({ratio})^{2 * order} = {power}`."],
        [f"The low-pass gain is `1/(1 + {power}) = {low} {result(low, 5)}`."],
    ]
    if high_pass:
        steps.append([f"The high-pass filter keeps the rest: `1 − {low} = {1 - low} {result(1 - low, 5)}`."])
    return Problem(
        {"u": u, "v": v, "cutoff": distance / ratio, "order": order, "high_pass": high_pass},
        [
            f"A Butterworth <b>{'high' if high_pass else 'low'}-pass</b> filter has the order `n = {order}` and "
            f"the cutoff `D_0 = {number(distance / ratio)}`. By what factor does it multiply the wave at "
            f"`(u, v) = {point([u, v])}`? Frequencies are in cycles per pixel. The low-pass is "
            "`H = 1/(1 + (D/D_0)^(2n))`, and the high-pass is `1 − H`."
        ],
        steps,
        1 - low if high_pass else low,
        decimals=3,
        mistakes={f"That is the {'low' if high_pass else 'high'}-pass gain.": low if high_pass else 1 - low},
    )


def wrap_around(draws: Draws) -> Problem:
    length = draws.integer(4, 5)
    signal, kernel = draws.row(4, range(1, 7)), draws.distinct(3, [-2, -1, 1, 2, 3])
    stamps = [
        [0] * m + [weight * value for value in signal] + [0] * (2 - m) for m, weight in enumerate(kernel)
    ]
    full = [sum(column) for column in zip(*stamps, strict=True)]
    output = [sum(full[x::length]) for x in range(length)]
    return Problem(
        {"signal": signal, "kernel": kernel, "length": length},
        [
            f"Both `f = [{listed(signal)}]` and `h = [{listed(kernel)}]` start at index 0. Each is filled up "
            f"with zeros at its end to the length {length}, if it is shorter. Their DFTs are multiplied, and "
            "the product is transformed back. Find the result `g`, without computing a DFT."
        ],
        [
            [
                f"Multiplying DFTs of length {length} is circular convolution, in which place {length} is place 0."
            ],
            [
                "First convolve in the ordinary way. Each weight `h[m]` adds a copy of `f`, moved by `m`.",
                table({**{f"`{number(w)}·f`": s for w, s in zip(kernel, stamps, strict=True)}, "sum": full}),
            ],
            [
                f"That has 6 entries, and only {length} fit. What sticks out is added onto the beginning.",
                lines(f"g[{x}] = {added(full[x::length])} = {number(output[x])}" for x in range(6 - length)),
            ],
        ],
        output,
        mistakes={"What sticks out at the end is not dropped. It wraps around.": full[:length]},
    )


DRILLS = [
    Drill(dft, "A DFT of four samples", "week06_fourier_transform/1_series_and_dft"),
    Drill(inverse_dft, "The inverse DFT", "week06_fourier_transform/1_series_and_dft"),
    Drill(fft, "An FFT of eight samples", "week06_fourier_transform/2_fft"),
    Drill(dft_2d, "Rows, then columns", "week06_fourier_transform/2_fft"),
    Drill(butterworth, "Butterworth gain", "week07_frequency_filtering/1_lowpass_and_highpass"),
    Drill(wrap_around, "Wrap-around", "week07_frequency_filtering/3_fft_convolution_and_matching"),
]
