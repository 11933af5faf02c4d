import math

import numpy as np
import scipy.fft
import scipy.linalg

from pixelcourse import unitary
from tools.assignments import right, wrong


@right("dct_matrix")
def by_normalizing_rows(size):
    rows = [[math.cos(math.pi * k * (n + 0.5) / size) for n in range(size)] for k in range(size)]
    return [[value / math.hypot(*row) for value in row] for row in rows]


@wrong("dct_matrix", named="Row 0")
def one_factor_for_all(size):
    return np.sqrt(2 / size) * np.cos(np.outer(np.arange(size), np.arange(size) + 0.5) * np.pi / size)


@wrong("dct_matrix", named="columns")
def transposed(size):
    return np.transpose(by_normalizing_rows(size))


@wrong("dct_matrix", named="forbids")
def asks_scipy(size):
    return scipy.fft.dct(np.eye(size), axis=0, norm="ortho")


def butterflies(signal, copy=list):
    values, passes, gap = list(signal), [], 1
    while gap < len(values):
        for start in range(0, len(values), 2 * gap):
            for i in range(start, start + gap):
                values[i], values[i + gap] = values[i] + values[i + gap], values[i] - values[i + gap]
        passes.append(copy(values))
        gap *= 2
    return passes, np.array(values) / math.sqrt(len(values))


def reversed_bits(number, bits):
    return int(f"{number:0{bits}b}"[::-1], 2)


@right("fast_walsh")
def by_gray_code(signal, copy=list):
    passes, natural = butterflies(signal, copy)
    return passes, [natural[reversed_bits(k ^ k >> 1, len(passes))] for k in range(len(signal))]


@wrong("fast_walsh", named="natural order")
def never_reorders(signal):
    return butterflies(signal)


@wrong("fast_walsh", named="Paley")
def only_reverses_bits(signal):
    passes, natural = butterflies(signal)
    return passes, [natural[reversed_bits(k, len(passes))] for k in range(len(signal))]


@wrong("fast_walsh")
def records_the_same_list_each_time(signal):
    return by_gray_code(signal, copy=lambda values: values)


@wrong("fast_walsh", named="forbids")
def multiplies_by_scipys_matrix(signal):
    return butterflies(signal)[0], scipy.linalg.hadamard(len(signal)) @ signal


def from_covariance(covariance, sign=-1):
    values, vectors = np.linalg.eig(covariance)
    order = np.argsort(sign * values)
    return [vectors[:, k] * np.sign(max(vectors[:, k], key=abs)) for k in order], values[order]


@right("klt")
def by_the_general_eigensolver(samples):
    return from_covariance(np.cov(samples, rowvar=False, bias=True))


@wrong("klt", named="M − 1")
def takes_numpys_covariance(samples):
    return from_covariance(np.cov(samples.T))


@wrong("klt", named="not subtracted")
def forgets_the_mean(samples):
    return from_covariance(samples.T @ samples / len(samples))


@wrong("klt", named="smallest to largest")
def sorts_upward(samples):
    return from_covariance(np.cov(samples.T, bias=True), sign=1)


@right("drop_small")
def by_summing_basis_images(block, A, threshold):
    images = [np.outer(down, across) for down in A for across in A]
    return sum(np.sum(block * B) * B * (abs(np.sum(block * B)) >= threshold) for B in images)


@wrong("drop_small", named="wrong basis")
def changes_the_forward_step(block, A, threshold):
    return by_summing_basis_images(block, A.T, threshold)


@wrong("drop_small")
def drops_every_negative(block, A, threshold):
    F = A @ block @ A.T
    return A.T @ np.where(threshold > F, 0, F) @ A


@wrong("drop_small")
def transposes_only_one_side(block, A, threshold):
    F = A @ block @ A.T
    return A.T @ np.where(abs(F) < threshold, 0, F) @ A.T


def analyzed(image):
    blocks = [unitary.transform(image, block=size) for size in (32, 8)]
    return np.array([*blocks, unitary.haar_pyramid(image, 7)])


def decoded(layers):
    blocks = [unitary.inverse_transform(layers[k], block=size) for k, size in enumerate((32, 8))]
    return sum(blocks) + unitary.inverse_haar_pyramid(layers[2], 7)


def largest(layers, count=819):
    return layers * (abs(layers) > np.sort(abs(layers), axis=None)[-count - 1])


@right("encode")
def as_the_hint_says(image):
    layers = np.zeros((3, 128, 128))
    for count in [*np.linspace(8, 819, 100).astype(int), *[819] * 20]:
        layers = largest(layers + 0.5 * analyzed(image - decoded(layers)), count)
    return layers


@wrong("encode", named="1 of the 3")
def uses_one_layer(image):
    return largest(analyzed(image) * np.array([0, 1, 0])[:, None, None])


@wrong("encode")
def describes_everything_three_times(image):
    return largest(analyzed(image))


@wrong("encode", named="only 819")
def spends_the_budget_in_each_layer(image):
    return np.array([largest(layer) for layer in analyzed(image)]) / 3
