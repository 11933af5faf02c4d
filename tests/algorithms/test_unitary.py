import numpy as np
import pytest
import scipy.fft
import scipy.linalg
from numpy.testing import assert_allclose, assert_array_equal

from pixelcourse import InputError, sample, unitary
from pixelcourse.metrics import mse, psnr

KINDS = list(unitary.TRANSFORMS)
ORDERS = ["natural", "sequency", "dyadic"]


def random(*shape):
    values = np.random.default_rng(0).random(shape)
    values.flags.writeable = False
    return values


def close(actual, expected):
    assert_allclose(actual, expected, atol=1e-11)


def test_classroom_hadamard():
    close(unitary.transform([[1, 2], [8, 4]], "Hadamard"), [[7.5, 1.5], [-4.5, -2.5]])


@pytest.mark.parametrize("size", [1, 2, 4, 8, 64])
@pytest.mark.parametrize("kind", KINDS)
def test_matrices_are_unitary(kind, size):
    matrix = unitary.TRANSFORMS[kind](size)
    close(matrix @ matrix.conj().T, np.eye(size))


@pytest.mark.parametrize("size", [1, 2, 7, 12])
def test_sinusoidal_matrices_equal_scipys(size):
    close(unitary.dft_matrix(size), scipy.linalg.dft(size, scale="sqrtn"))
    close(unitary.dct_matrix(size), scipy.fft.dct(np.eye(size), axis=0, norm="ortho"))
    close(unitary.dst_matrix(size), scipy.fft.dst(np.eye(size), type=1, axis=0, norm="ortho"))


def test_hadamard_orders():
    close(unitary.hadamard_matrix(16), scipy.linalg.hadamard(16) / 4)
    walsh = unitary.walsh_matrix(16)
    close(np.abs(walsh), 0.25)
    assert np.count_nonzero(np.diff(walsh), axis=1).tolist() == list(range(16))
    paley = [
        [(-1) ** sum((k >> b & 1) * (n >> (3 - b) & 1) for b in range(4)) for n in range(16)]
        for k in range(16)
    ]
    close(4 * unitary.hadamard_matrix(16, order="dyadic"), paley)


def test_haar_rows_are_the_sampled_haar_functions():
    t = (np.arange(16) + 0.5) / 16
    rows = [np.ones(16)]
    for p in range(4):
        for q in range(2**p):
            x = 2**p * t - q
            rows.append(2 ** (p / 2) * ((x > 0) & (x < 1)) * np.sign(0.5 - x))
    close(unitary.haar_matrix(16), np.array(rows) / 4)


def test_slant_equals_the_published_matrix():
    rows = np.array([
        [1, 1, 1, 1, 1, 1, 1, 1], [7, 5, 3, 1, -1, -3, -5, -7], [3, 1, -1, -3, -3, -1, 1, 3],
        [7, -1, -9, -17, 17, 9, 1, -7], [1, -1, -1, 1, 1, -1, -1, 1], [1, -1, -1, 1, -1, 1, 1, -1],
        [1, -3, 3, -1, -1, 3, -3, 1], [1, -3, 3, -1, 1, -3, 3, -1],
    ])  # fmt: skip
    close(unitary.slant_matrix(8), rows / np.linalg.norm(rows, axis=1, keepdims=True))
    large = unitary.slant_matrix(64)
    assert unitary.sequency(large).tolist() == list(range(64))
    close((large @ np.arange(64))[2:], 0)


@pytest.mark.parametrize("shape", [(1, 1), (8, 8), (4, 16), (16, 2, 3)])
@pytest.mark.parametrize("kind", KINDS)
def test_transform_is_the_double_sum_keeps_energy_and_inverts(kind, shape):
    image = random(*shape)
    down, across = (unitary.TRANSFORMS[kind](side) for side in shape[:2])
    coefficients = unitary.transform(image, kind)
    close(coefficients, np.einsum("km,ln,mn...->kl...", down, across, image))
    close(np.sum(np.abs(coefficients) ** 2), np.sum(image**2))
    close(unitary.inverse_transform(coefficients, kind), image)


@pytest.mark.parametrize("kind", ["DFT", "DCT", "DST"])
def test_sinusoidal_transforms_take_any_shape(kind, awkward_image):
    close(unitary.threshold_coding(awkward_image, 1, kind=kind), awkward_image)


@pytest.mark.parametrize("kind", KINDS)
def test_blocks_are_transformed_one_by_one(kind):
    image = random(12, 20, 3)
    coefficients = unitary.transform(image, kind, block=4)
    for top, left in np.ndindex(3, 5):
        block = np.s_[4 * top : 4 * top + 4, 4 * left : 4 * left + 4]
        close(coefficients[block], unitary.transform(image[block], kind))
    close(unitary.inverse_transform(coefficients, kind, block=4), image)


@pytest.mark.parametrize("kind", KINDS)
def test_an_image_is_the_sum_of_its_weighted_basis_images(kind):
    image = random(4, 4)
    coefficients = unitary.transform(image, kind)
    close(sum(coefficients[at] * unitary.basis_image(kind, 4, *at) for at in np.ndindex(4, 4)), image)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("shape", [(1,), (2,), (128,), (3, 16)])
def test_fast_hadamard_equals_its_matrix_and_undoes_itself(shape, order):
    signal = np.asfortranarray(random(*shape))
    result = unitary.fast_hadamard(signal, order=order)
    close(result, signal @ unitary.hadamard_matrix(shape[-1], order=order).T)
    close(unitary.fast_hadamard(result, order=order), signal)


def test_haar_pyramid_applies_one_haar_step_to_each_corner():
    image = random(8, 24, 3)
    expected = image.copy()
    for level in range(3):
        corner = expected[: 8 >> level, : 24 >> level]
        down, across = (
            np.vstack([np.kron(np.eye(n // 2), pair) for pair in ([1, 1], [1, -1])]) for n in corner.shape[:2]
        )
        corner[:] = np.einsum("km,ln,mnc->klc", down, across, corner) / 2
        close(unitary.haar_pyramid(image, level + 1), expected)
    close(unitary.inverse_haar_pyramid(expected, 3), image)


def test_principal_components_agree_with_the_singular_value_decomposition():
    samples = random(50, 4) @ random(4, 4) + 3
    matrix, variances, mean = unitary.principal_components(samples)
    _, singular, rows = np.linalg.svd(samples - samples.mean(axis=0))
    close(matrix, rows * np.sign(rows[:, :1]))
    close(variances, singular**2 / 50)
    close(np.cov(matrix @ (samples - mean).T, bias=True), np.diag(variances))


def test_identical_samples_still_give_an_orthogonal_matrix():
    matrix, variances, _ = unitary.principal_components(np.full((5, 3), 0.4))
    close(matrix @ matrix.T, np.eye(3))
    close(variances, 0)


@pytest.mark.parametrize("rho", [-0.6, 0, 0.5, 0.95])
@pytest.mark.parametrize("kind", KINDS)
def test_no_transform_beats_the_klt(kind, rho):
    covariance = unitary.markov_covariance(16, rho)
    close(covariance, scipy.linalg.toeplitz(rho ** np.arange(16.0)))
    best, other = (
        unitary.basis_restriction_error(unitary.coefficient_variances(matrix, covariance))
        for matrix in (unitary.klt_matrix(covariance), unitary.TRANSFORMS[kind](16))
    )
    close(best[1:], 1 - np.cumsum(np.linalg.eigvalsh(covariance)[::-1]) / 16)
    assert (best <= other + 1e-12).all()


def test_the_klt_of_a_markov_signal_tends_to_the_dct():
    assert_allclose(
        unitary.klt_matrix(unitary.markov_covariance(8, 0.9999)), unitary.dct_matrix(8), atol=1e-3
    )


def test_keep_largest_keeps_exactly_that_many_and_the_first_of_equals(awkward_image):
    values = np.round(4 * np.atleast_3d(awkward_image)[..., 0]) - 1.5
    for count in {0, 1, values.size // 2, values.size}:
        expected = values.copy()
        expected.flat[np.argsort(-np.abs(values), axis=None, kind="stable")[count:]] = 0
        assert_array_equal(unitary.keep_largest(values, count), expected)


def test_the_error_of_coding_is_the_energy_that_was_dropped():
    image = random(16, 24, 3)
    blocks = scipy.fft.dctn(image.reshape(4, 4, 6, 4, 3), axes=(1, 3), norm="ortho") ** 2
    by_size = np.sort(blocks.reshape(-1, 3), axis=0)[: 384 * 3 // 4].sum()
    by_place = np.sort(blocks.sum(axis=(0, 2)).reshape(16, 3), axis=0)[:12].sum()
    close(mse(image, unitary.threshold_coding(image, 0.25, block=4)) * image.size, by_size)
    close(mse(image, unitary.zonal_coding(image, 0.25, block=4)) * image.size, by_place)


def test_orderings_that_the_lessons_claim():
    photo = sample("camera", 256)
    whole = {kind: psnr(photo, unitary.threshold_coding(photo, 0.05, kind=kind)) for kind in KINDS}
    assert whole["Haar"] > whole["DCT"] > max(whole["DFT"], whole["DST"], whole["Walsh"])
    assert whole["Walsh"] == pytest.approx(whole["Hadamard"])
    blocks = {n: psnr(photo, unitary.threshold_coding(photo, 0.05, block=n)) for n in (4, 8, 16, 64)}
    assert min(blocks[8], blocks[16]) > max(blocks[4], blocks[64], whole["DCT"])
    assert blocks[8] > psnr(photo, unitary.zonal_coding(photo, 0.05))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: unitary.transform(np.ones((6, 8)), "Haar"), "power of two"),
        (lambda: unitary.fast_hadamard(np.ones(12)), "Crop to 8 or pad to 16"),
        (lambda: unitary.transform(np.ones((8, 8)), "cosine"), "kind"),
        (lambda: unitary.transform(np.ones((8, 12)), block=8), "divide"),
        (lambda: unitary.inverse_transform(np.ones(4)), "shape"),
        (lambda: unitary.hadamard_matrix(4, order="gray"), "order"),
        (lambda: unitary.haar_pyramid(np.ones((12, 12)), 3), "divisible by 8"),
        (lambda: unitary.klt_matrix([[1, 2], [0, 1]]), "transpose"),
        (lambda: unitary.keep_largest(np.ones((2, 2)), 5), "count"),
        (lambda: unitary.basis_restriction_error([1, -1]), "negative"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
