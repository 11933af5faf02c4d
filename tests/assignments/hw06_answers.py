import cmath

import numpy as np
import scipy.fft
from numpy.fft import fft as renamed

from tools.assignments import right, wrong


def summed(signal, sign, divisor):
    n = len(signal)
    return [
        sum(value * cmath.exp(sign * 2j * cmath.pi * k * x / n) for x, value in enumerate(signal)) / divisor
        for k in range(n)
    ]


@right("dft")
def by_plain_loops(signal, inverse):
    return summed(signal, 1, len(signal)) if inverse else summed(signal, -1, 1)


@wrong("dft", named="does not divide")
def never_divides(signal, inverse):
    return summed(signal, 1 if inverse else -1, 1)


@wrong("dft", named="swapped")
def turns_the_other_way(signal, inverse):
    return summed(signal, -1, len(signal)) if inverse else summed(signal, 1, 1)


@wrong("dft", named="imaginary part")
def keeps_real_parts(signal, inverse):
    return np.real(by_plain_loops(signal, inverse))


@wrong("dft", named="forbids")
def asks_numpy(signal, inverse):
    return renamed(signal.conj()).conj() / len(signal) if inverse else renamed(signal)


@wrong("dft", named="forbids")
def asks_scipy(signal, inverse):
    return scipy.fft.ifft(signal) if inverse else scipy.fft.fft(signal)


@right("fft_stages")
def by_recursion(signal):
    if len(signal) == 1:
        return np.array([signal], complex)
    even, odd = by_recursion(signal[::2]), by_recursion(signal[1::2])
    turned = odd[-1] * np.exp(-2j * np.pi * np.fft.fftfreq(len(signal))[: len(signal) // 2])
    return np.vstack([np.hstack([even, odd]), np.hstack([even[-1] + turned, even[-1] - turned])])


def in_place(signal, keep, period):
    data, rows, size = by_recursion(signal)[0], [], 2
    rows.append(keep(data))
    while size <= len(data):
        for top in (place for place in range(len(data)) if place % size < size // 2):
            turned = data[top + size // 2] * cmath.exp(-2j * cmath.pi * (top % size) / period(size))
            data[top], data[top + size // 2] = data[top] + turned, data[top] - turned
        rows.append(keep(data))
        size *= 2
    return rows


@right("fft_stages")
def one_butterfly_at_a_time(signal):
    return in_place(signal, np.copy, lambda size: size)


@wrong("fft_stages", named="Store a copy")
def keeps_one_array_many_times(signal):
    return in_place(signal, np.asarray, lambda size: size)


@wrong("fft_stages", named="block's length")
def uses_one_twiddle_table(signal):
    return in_place(signal, np.copy, lambda size: len(signal))


@wrong("fft_stages", named="shape")
def returns_only_the_dft(signal):
    return summed(signal, -1, 1)


def scaled(image):
    shown = np.log(1 + abs(scipy.fft.fft2(image)))
    return shown / shown.max() if image.any() else shown


@right("centered_spectrum")
def by_indexing(image):
    return scaled(image)[np.ix_(*((np.arange(side) - side // 2) % side for side in image.shape))]


@wrong("centered_spectrum", named="odd sides")
def swaps_quadrants(image):
    shown, (row, column) = scaled(image), (side // 2 for side in image.shape)
    return np.block(
        [[shown[row:, column:], shown[row:, :column]], [shown[:row, column:], shown[:row, :column]]]
    )


@wrong("centered_spectrum", named="only even sides")
def alternates_signs(image):
    y, x = np.indices(image.shape)
    return scaled(image * np.cos(np.pi * (x + y)))


@wrong("centered_spectrum", named="NaN")
def divides_black_by_zero(image):
    with np.errstate(invalid="ignore"):
        return by_indexing(image) / by_indexing(image).max()


@wrong("centered_spectrum", named="forbids")
def calls_fftshift(image):
    return np.fft.fftshift(scaled(image))


@right("delay")
def by_half_the_spectrum(signal, distance):
    turns = np.arange(len(signal) // 2 + 1) * distance / len(signal)
    return np.fft.irfft(np.fft.rfft(signal) * np.exp(-2j * np.pi * turns), len(signal))


@wrong("delay", named="Rounding")
def rounds(signal, distance):
    return np.roll(signal, round(distance))


@wrong("delay")
def takes_the_magnitude(signal, distance):
    u = np.arange(len(signal)) / len(signal)
    return abs(np.fft.ifft(np.fft.fft(signal) * np.exp(-2j * np.pi * u * distance)))


@wrong("delay")
def mends_the_frequencies_but_loses_the_signs(signal, distance):
    return abs(by_half_the_spectrum(signal, distance))


@wrong("delay", named="centered")
def centers_only_the_frequencies(signal, distance):
    u = np.fft.fftshift(np.fft.fftfreq(len(signal)))
    return np.fft.ifft(np.fft.fft(signal) * np.exp(-2j * np.pi * u * distance)).real


def strongest(image, times, lowest=0.09):
    faded = (image - image.mean()) * np.outer(np.hamming(96), np.hamming(128))
    u, v = np.meshgrid(np.fft.rfftfreq(128 * times), np.fft.fftfreq(96 * times))
    best = np.argmax(abs(np.fft.rfft2(faded, (96 * times, 128 * times))) * (np.hypot(u, v) > lowest))
    return u.flat[best], v.flat[best]


def as_pair(u, v):
    return 1 / np.hypot(u, v), np.degrees(np.arctan2(v, u))


@right("measure_ribs")
def by_parabolas(image):
    u, v = strongest(image, 2)
    y, x = np.indices(image.shape)
    faded = (image - image.mean()) * np.outer(np.hamming(96), np.hamming(128))

    def offset(du, dv):
        a, b, c = (
            abs(np.sum(faded * np.exp(-2j * np.pi * ((u + k * du) * x + (v + k * dv) * y))))
            for k in (-1, 0, 1)
        )
        return (a - c) / (2 * (a - 2 * b + c))

    return as_pair(u + 0.003 * offset(0.003, 0), v + 0.003 * offset(0, 0.003))


@wrong("measure_ribs", named="2 of the 4")
def stops_at_the_nearest_bin(image):
    return as_pair(*strongest(image, 1))


@wrong("measure_ribs", named="3 of the 4")
def pads_a_little(image):
    return as_pair(*strongest(image, 4))


@wrong("measure_ribs")
def finds_the_scene(image):
    return as_pair(*strongest(image, 1, lowest=0))


@wrong("measure_ribs")
def gives_the_direction_along_the_ribs(image):
    return as_pair(*np.multiply(strongest(image, 1)[::-1], (1, -1)))
