"""Written questions on weeks 1 to 7."""

from . import Essay

EXPLAIN = [
    Essay(
        1,
        "A clear sky stored with 16 gray levels shows bands, while a lawn in the same picture looks unharmed. "
        "Explain both facts. Would four times as many pixels remove the bands? What would, at 16 levels?",
        [
            (
                3,
                "In a smooth area a wide region rounds to one level, and meets the next along a long false contour.",
            ),
            (2, "Lateral inhibition exaggerates the small step between two flat bands."),
            (2, "The lawn's errors are as large, but change from pixel to pixel and hide in the texture."),
            (
                3,
                "More pixels leave the steps as they are. Dither or error diffusion makes the local mean right.",
            ),
        ],
    ),
    Essay(
        2,
        "After histogram equalization, a picture's histogram still has tall bars with gaps between them, and "
        "its sky looks noisier. Explain both effects, and say how the histogram could be made flat.",
        [
            (
                3,
                "A lookup table sends equal pixels to equal pixels, so it can move or merge a bar but never split it.",
            ),
            (
                2,
                "The curve is the cumulative histogram, which jumps at a tall bar and so leaves a gap beside it.",
            ),
            (
                3,
                "Slope is contrast. The sky's grays are common, so they get a steep slope, and so does their noise.",
            ),
            (2, "Rank all pixels, breaking ties somehow, and deal equally many to each level."),
        ],
    ),
    Essay(
        4,
        "Equalizing the red, green and blue of a sunset separately turns parts of it blue. Explain why. "
        "Describe a way to raise its contrast that keeps every hue, and say why it does.",
        [
            (3, "All three channels get the same flat histogram, so the average color becomes gray."),
            (
                2,
                "Red is lowered and blue raised, so pixels that were less red than the rest land on the blue side.",
            ),
            (
                3,
                "Equalize a brightness such as `V = max(R, G, B)`, and scale all three channels by `T(V)/V`.",
            ),
            (2, "Hue depends only on the ratios of the channels, which a common factor keeps."),
        ],
    ),
    Essay(
        7,
        "A photograph of sky above dark ground is blurred by setting every DFT coefficient beyond some radius to "
        "zero. Ripples follow the horizon, and the top of the sky has darkened. Explain each fault, and cure it.",
        [
            (
                3,
                "Multiplying the spectrum by a disk convolves the picture with a kernel that has rings of both signs.",
            ),
            (
                2,
                "A gradual cutoff, such as a Gaussian or a Butterworth filter of low order, rings little "
                "or not at all.",
            ),
            (3, "The DFT's convolution is circular, so the top row is averaged with the dark bottom rows."),
            (2, "Pad by the kernel's radius, by reflection and not with zeros, then filter and crop."),
        ],
    ),
]

COMPARE = [
    Essay(
        3,
        "Compare ordered dither with error diffusion: the tones that each can show, its typical flaw, and its "
        "fitness for parallel hardware. Which would you use for a video in which little moves, and why?",
        [
            (3, "An `n × n` matrix gives `n^2 + 1` tones. Diffusion keeps the local mean of any gray."),
            (2, "Ordered dither weaves a regular texture. Diffusion draws worms in highlights and shadows."),
            (
                2,
                "Dithered pixels are independent. A diffused pixel has to wait for the errors of earlier ones.",
            ),
            (
                3,
                "Ordered dither: an unchanged pixel keeps its dot. In diffusion one change can rearrange later dots.",
            ),
        ],
    ),
    Essay(
        5,
        "Compare the 3×3 mean with the 3×3 median on a lone white speck, on a straight step edge, on a line one "
        "pixel wide, and on Gaussian grain. Which of the two has a transfer function, and why?",
        [
            (
                2,
                "The mean spreads the speck over nine pixels at a ninth of its height. The median removes it.",
            ),
            (
                2,
                "The mean turns the step into a ramp. The median keeps it, since six of nine lie on the pixel's side.",
            ),
            (
                2,
                "The mean widens and dims the line. The median deletes it, since it holds only three of the nine.",
            ),
            (2, "On grain the mean does better, and divides the deviation by 3."),
            (2, "Only the mean, because it is linear and shift-invariant. The median is not linear."),
        ],
    ),
    Essay(
        6,
        "Compare what the magnitude and the phase of a picture's DFT hold. Say what happens to each when the "
        "picture is shifted circularly, and what you see if you join one picture's magnitude to another's phase.",
        [
            (3, "The magnitude says how strong each wave is. The phase says where its crests lie."),
            (3, "A shift by `(a, b)` leaves the magnitude alone, and adds `−2π(ua + vb)` to the phase."),
            (2, "You see the owner of the phase, because an edge is a place where many waves line up."),
            (
                2,
                "Most photographs have similar magnitudes, falling with frequency, so swapping those changes less.",
            ),
        ],
    ),
    Essay(
        7,
        "Compare plain correlation, the sum of squared differences and normalized correlation as scores for "
        "finding a template. When does each fail?",
        [
            (
                3,
                "Correlation grows with the window's brightness, so a plain white patch can beat the true place.",
            ),
            (2, "The squared difference is 0 at an exact copy, but a change of light spoils it."),
            (
                3,
                "Normalizing takes off the means and divides by the lengths, so offset and positive gain do not count.",
            ),
            (
                2,
                "All three search over shifts only. They fail under rotation or zoom, or on a featureless template.",
            ),
        ],
    ),
]

DERIVE = [
    Essay(
        2,
        "`N` frames hold one scene, each with independent noise of mean 0 and deviation `σ`. Derive the deviation "
        "of the noise in their mean. How many frames bring `σ = 12` down to 2? How noisy is the "
        "difference of two frames?",
        [
            (2, "The mean is the scene plus `(n_1 + … + n_N)/N`."),
            (
                4,
                "In the square of the sum, the cross terms average 0, which leaves `Nσ^2`. So the mean has `σ/√N`.",
            ),
            (2, "`√N = 6`, so 36 frames."),
            (2, "Variances add for a difference too, which gives `√2·σ`."),
        ],
    ),
    Essay(
        3,
        "Along a path, error diffusion sets `w_k = f_k + e_(k−1)`, rounds `w_k` to the nearer of 0 and 1 to get `g_k`, "
        "and keeps `e_k = w_k − g_k`, with `e_0 = 0`. For grays from 0 to 1, prove that the number of white pixels "
        "is always within ½ of the sum of the grays.",
        [
            (2, "Eliminate `w_k` to get `f_k − g_k = e_k − e_(k−1)`."),
            (3, "The sum over `k` telescopes, and leaves `Σf − Σg = e_N`."),
            (3, "If `|e_(k−1)| ≤ ½`, then `−½ ≤ w_k ≤ 1½`, and so `w_k` is within ½ of 0 or of 1."),
            (2, "Since `e_0 = 0`, induction gives `|e_N| ≤ ½`."),
        ],
    ),
    Essay(
        6,
        "Starting from `F[k] = Σ f[x]·W^(kx)` with `W = e^(−i2π/N)`, derive `F[k]` and `F[k + N/2]` from the DFTs of "
        "the even and the odd samples. Then count the multiplications of the whole FFT, for `N` a power of two.",
        [
            (3, "Split the sum into `x = 2m` and `x = 2m + 1`, and take `W^k` out of the second part."),
            (2, "`W^2` belongs to the length `N/2`, so `F[k] = E[k] + W^k·O[k]`."),
            (2, "`E` and `O` repeat after `N/2`, and `W^(N/2) = −1`, so `F[k + N/2] = E[k] − W^k·O[k]`."),
            (3, "Each of `log_2 N` depths costs `N/2`, which makes `(N/2)·log_2 N`."),
        ],
    ),
    Essay(
        7,
        "Derive the transfer function `H(u)` of the centered kernel `[−1, 3, −1]`, with `u` in cycles per pixel. Find "
        "its gain for a flat gray and for the finest stripes. What is the filter good for, and at what price?",
        [
            (3, "`H(u) = Σ h[m]·e^(−i2πum) = −e^(i2πu) + 3 − e^(−i2πu)`."),
            (2, "By Euler's formula, `H(u) = 3 − 2 cos 2πu`."),
            (2, "`H(0) = 1` and `H(½) = 5`."),
            (3, "It keeps the mean and sharpens. It also amplifies noise, and overshoots beside edges."),
        ],
    ),
]
