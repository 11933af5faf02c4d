"""Written questions on weeks 8 to 14."""

from . import Essay

EXPLAIN = [
    Essay(
        8,
        "A unitary transform loses nothing and keeps the energy. Explain how it can help compression all the same, "
        "which coefficients to keep, and why coders use the DCT although the KLT is better.",
        [
            (
                3,
                "Neighboring pixels are correlated, and decorrelating them piles the energy into a few coefficients.",
            ),
            (
                3,
                "The squared error in the picture equals the energy dropped, so keep those of largest magnitude.",
            ),
            (2, "The KLT depends on the data, has to be sent along, and has no fast algorithm."),
            (2, "For a Markov signal with `ρ` near 1, the fixed and fast DCT is nearly the KLT."),
        ],
    ),
    Essay(
        10,
        "Keeping every fourth pixel of a photograph turns a finely striped shirt into broad bands. Explain this from "
        "the spectrum. Why does blurring the small picture not repair it, and what should have been done?",
        [
            (
                3,
                "Sampling repeats the spectrum at each multiple of the rate, and at a quarter of the "
                "rate the copies overlap.",
            ),
            (
                2,
                "Stripes above the new Nyquist frequency, 1/8 cycle per old pixel, fold to a low one at full strength.",
            ),
            (2, "The alias shares its frequency with true content, so no later filter can tell them apart."),
            (3, "Low-pass filter first, for example with the interpolation kernel stretched four times."),
        ],
    ),
    Essay(
        11,
        "A program enlarges and turns a picture by sending each input pixel to its rounded new position. Explain what "
        "goes wrong, and how inverse mapping avoids it. What fault remains where a warp shrinks the picture?",
        [
            (
                3,
                "Some output pixels get no input and are holes, some may get several, and rounding shifts the rest.",
            ),
            (
                3,
                "Loop over the output, and read the input at `T^(−1)(q)`. Every output pixel is written exactly once.",
            ),
            (2, "The source is seldom a pixel's center, so it is interpolated."),
            (
                2,
                "Where the map shrinks, input pixels are skipped. That aliases, unless each footprint is averaged.",
            ),
        ],
    ),
    Essay(
        13,
        "Explain why the halfway frame of a cross-dissolve between two faces shows four eyes, and describe how a morph "
        "makes the frame at time `t`. Why is it not enough to warp just one of the two pictures?",
        [
            (
                2,
                "A dissolve mixes grays at fixed places, so features that lie apart both appear, at half contrast.",
            ),
            (3, "Mark corresponding features, and interpolate their positions to get the shape at time `t`."),
            (3, "Warp both pictures to that shape, and blend them with the weights `1 − t` and `t`."),
            (
                2,
                "The other picture's features would lie off the in-between shape, and would still make ghosts.",
            ),
        ],
    ),
]

COMPARE = [
    Essay(
        9,
        "Compare the inverse, the pseudo-inverse and the Wiener filter. Say what each does at a "
        "frequency where the blur's `|H|` is nearly zero, and how that shows in the picture. When does the "
        "Wiener filter become the inverse filter?",
        [
            (3, "The inverse filter, `1/H`, returns `F + N/H`, and so amplifies the noise enormously there."),
            (
                2,
                "The pseudo-inverse is `1/H` where `|H|` exceeds a threshold and 0 elsewhere. Its abrupt cut rings.",
            ),
            (
                3,
                "Wiener's gain falls smoothly to 0 there. Some blur stays, but the expected error is least.",
            ),
            (2, "When there is no noise, or wherever `|H|^2·S_f` is far larger than `S_n`."),
        ],
    ),
    Essay(
        10,
        "Compare nearest-neighbor, bilinear and three-lobed Lanczos interpolation for enlarging a picture. Give the "
        "number of pixels that each reads for one output, and its typical fault, with the cause in its "
        "kernel or spectrum.",
        [
            (3, "They read 1, 4 and 36 pixels."),
            (2, "Nearest neighbor draws blocks, because the box leaks much of the stop band."),
            (2, "Bilinear blurs, because the triangle's spectrum droops in the pass band."),
            (3, "Lanczos is nearest the ideal in both bands, but its negative lobes ring beside hard edges."),
        ],
    ),
    Essay(
        12,
        "Compare a mip-map, a summed-area table and the elliptical weighted average for texturing a floor that recedes "
        "to the horizon: the footprint that each can average, its cost for one pixel, and what it stores.",
        [
            (
                3,
                "A mip-map averages squares in constant time, with a third more storage. It blurs long footprints.",
            ),
            (
                3,
                "A table averages any upright box in four lookups, with wider numbers. It blurs slanting footprints.",
            ),
            (
                2,
                "The elliptical average follows the footprint at any slant, with smooth weights, and looks best.",
            ),
            (
                2,
                "It needs no extra storage, but its cost grows with the footprint's area, unless a pyramid is added.",
            ),
        ],
    ),
    Essay(
        14,
        "Compare registration by iteratively lowering the squared error with registration by phase correlation: which "
        "motions each can find, and how large. How is the reach of each extended?",
        [
            (
                3,
                "Iteration fits any model, up to perspective, precisely. It needs a near start, or it "
                "finds a local minimum.",
            ),
            (2, "Working from coarse to fine on a pyramid widens its range."),
            (
                3,
                "Phase correlation tries all shifts at once, with no starting guess, but finds only a shift.",
            ),
            (2, "In log-polar coordinates, rotation and scale become shifts too."),
        ],
    ),
]

DERIVE = [
    Essay(
        8,
        "Two pixels have mean 0, variance 1 and correlation `ρ > 0`. Derive their Karhunen–Loève transform and the "
        "variances of its coefficients. For `ρ = 0.8`, what share of the variance is lost if only the first is kept?",
        [
            (2, "The covariance matrix has the rows `(1, ρ)` and `(ρ, 1)`."),
            (3, "Its eigenvalues solve `(1 − λ)^2 = ρ^2`, so the variances are `1 + ρ` and `1 − ρ`."),
            (3, "The rows of the transform are the unit eigenvectors, `(1, 1)/√2` and `(1, −1)/√2`."),
            (2, "The share lost is `(1 − ρ)/2 = 0.1`."),
        ],
    ),
    Essay(
        9,
        "At one frequency, `G = HF + N` with a real `H`. The noise has mean 0 and is unrelated to the scene, and their "
        "powers are `S_n` and `S_f`. Derive the real gain `W` that makes the expected `|WG − F|^2` "
        "least, and that least error.",
        [
            (2, "`WG − F = (WH − 1)·F + WN`."),
            (3, "The cross term averages 0, so the expected error is `(WH − 1)^2·S_f + W^2·S_n`."),
            (3, "Its derivative is zero at `W = H·S_f/(H^2·S_f + S_n)`."),
            (2, "Substituting gives `S_f·S_n/(H^2·S_f + S_n)`."),
        ],
    ),
    Essay(
        11,
        "Show that one pair of matching points gives two equations that are linear in the entries of a perspective "
        "matrix. Deduce how many pairs fix the map, and state a condition on them. What is gained by using more?",
        [
            (2, "`x′ = (ax + by + c)/(gx + hy + i)`, and `y′ = (dx + ey + f)/(gx + hy + i)`."),
            (3, "Multiplying out gives `ax + by + c − x′(gx + hy + i) = 0`, and likewise for `y′`."),
            (
                3,
                "A common factor changes nothing, so there are 8 unknowns. That takes 4 pairs, with no 3 "
                "points on a line.",
            ),
            (2, "Least squares over spare pairs averages out errors, and the misses reveal a false match."),
        ],
    ),
    Essay(
        14,
        "A row `f` is the row `g` moved circularly by `d` samples, so that `f[x] = g[(x − d) mod N]`. "
        "Derive `F` from `G`. Show that the inverse DFT of `F G^(∗)/|F G^(∗)|` is an impulse at `d`, if no "
        "`G[k]` is zero.",
        [
            (4, "Substitute `m = x − d` in the DFT's sum, to get `F[k] = G[k]·e^(−i2πkd/N)`."),
            (3, "So `F G^(∗) = |G|^2·e^(−i2πkd/N)`, and dividing by its magnitude leaves the phasor alone."),
            (
                3,
                "The inverse is `(1/N)·Σ e^(i2πk(x − d)/N)`. This is 1 at `x = d`, and elsewhere whole turns cancel.",
            ),
        ],
    ),
]
