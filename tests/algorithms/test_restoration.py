import numpy as np
import pytest
import scipy.linalg
import scipy.optimize
import skimage.restoration
from numpy.testing import assert_allclose
from scipy import ndimage

from pixelcourse import InputError, frequency, noise, restoration, sample
from pixelcourse.metrics import isnr, mse
from pixelcourse.scenes.bar_target import bar_target

# Lopsided and of even width, so that a missing conjugate or a wrong center shows. Its response has no zero.
PSF = np.array([[0, 1, 0, 0], [1, 0, 12, 2], [0, 3, 0, 1]]) / 20
SMALL = np.random.default_rng(1).random((6, 7))


def convolved(image, kernel):
    return ndimage.convolve(image, kernel if image.ndim == 2 else kernel[..., None], mode="wrap")


def matrix_of(kernel, shape):
    return np.array([convolved(unit.reshape(shape), kernel).ravel() for unit in np.eye(np.prod(shape))]).T


def matrices(shape):
    return matrix_of(PSF, shape), matrix_of(restoration.LAPLACIAN, shape)


def close(actual, expected, tolerance=1e-9):
    assert_allclose(np.ravel(actual), np.ravel(expected), atol=tolerance)


@pytest.mark.parametrize(
    ("length", "angle"), [(0.5, 0), (5, 0), (6, 90), (7.3, 25), (9, -45), (8, 200), (4, 120)]
)
def test_motion_blur_is_the_time_spent_in_each_pixel(length, angle):
    psf = restoration.motion_psf(length, angle)
    along = length * ((np.arange(20000) + 0.5) / 20000 - 0.5)
    edges = [np.arange(side + 1) - side / 2 for side in psf.shape]
    y, x = -along * np.sin(np.radians(angle)), along * np.cos(np.radians(angle))
    close(psf, np.histogram2d(y, x, edges)[0] / 20000, 1e-4)


def test_defocus_disk_has_height_one_over_its_area():
    assert restoration.defocus_psf(6).max() == pytest.approx(1 / (np.pi * 36), rel=0.002)


def test_turbulence_has_its_stated_response_and_width():
    psf = restoration.turbulence_psf(6)
    H = frequency.transfer_function(psf, (128, 128))
    close(H[0], np.exp(-3.44 * np.abs(6 * np.fft.fftfreq(128)) ** (5 / 3)), 0.01)
    assert psf[30, 33] / psf.max() == pytest.approx(0.5, abs=0.03)


@pytest.mark.parametrize("shape", [(32, 32), (33, 40)])
@pytest.mark.parametrize(
    "psf",
    [
        restoration.motion_psf(6, 30),
        restoration.defocus_psf(2.2),
        restoration.uniform_psf(3),
        restoration.turbulence_psf(2),
    ],
)
def test_symmetric_blurs_and_their_restorations_shift_nothing(psf, shape):
    assert psf.sum() == pytest.approx(1)
    point = np.zeros(shape)
    point[15, 15] = 1
    blurred = restoration.degrade(point, psf)
    for result in (
        blurred,
        restoration.wiener(blurred, psf, 0.01),
        restoration.wiener(blurred, psf, 0.01, margin=3),
    ):
        close(result[11:20, 11:20], result[19:10:-1, 19:10:-1], 1e-4)


@pytest.mark.parametrize("mode", ["wrap", "reflect"])
def test_noise_is_added_after_the_blur(mode):
    blurred = ndimage.convolve(SMALL, PSF, mode=mode)
    close(restoration.degrade(SMALL, PSF, 0.1, mode=mode, rng=3), noise.add_noise(blurred, 0.1, rng=3))


@pytest.mark.parametrize("size", [2, 7, 8])
def test_the_dft_diagonalizes_a_circulant(size):
    matrix, dft = restoration.circulant([1, 5, 2, 3], size), scipy.linalg.dft(size, scale="sqrtn")
    close(matrix, ndimage.convolve1d(np.eye(size), [1, 5, 2, 3], axis=0, mode="wrap"))
    close(dft @ matrix @ dft.conj().T, np.diag(np.fft.fft(matrix[:, 0])))


def test_inverse_filter_undoes_a_noiseless_blur(awkward_image):
    close(restoration.inverse_filter(convolved(awkward_image, PSF), PSF), awkward_image)


@pytest.mark.parametrize("threshold", [0, 0.25])
def test_pseudo_inverse_equals_that_of_the_matrix(threshold):
    box, image = np.ones((1, 3)) / 3, np.random.default_rng(0).random((2, 12))
    expected = np.linalg.pinv(matrix_of(box, image.shape), max(threshold, 1e-10)) @ image.ravel()
    close(restoration.pseudo_inverse_filter(image, box, threshold), expected)


@pytest.mark.parametrize("shape", [(16, 16), (15, 22), (12, 9)])
def test_wiener_and_constrained_least_squares_equal_scikit_images(shape):
    image = np.random.default_rng(0).random(shape)
    close(
        restoration.wiener(image, PSF, 0.1),
        skimage.restoration.wiener(image, PSF, 0.1, np.eye(1), clip=False),
    )
    expected = skimage.restoration.wiener(image, PSF, 0.1, clip=False)
    close(restoration.constrained_least_squares(image, PSF, 0.1), expected)
    close(restoration.wiener(image, PSF, 0.1 * restoration.roughness(shape)), expected)


def test_regularized_methods_solve_the_normal_equations(awkward_image):
    H, C = matrices(awkward_image.shape)
    expected = np.linalg.solve(H.T @ H + 0.02 * C.T @ C, H.T @ awkward_image.ravel())
    close(restoration.constrained_least_squares(awkward_image, PSF, 0.02), expected)
    close(restoration.tikhonov_miller(awkward_image, PSF, alpha=0.02).after(400), expected)
    weights = np.random.default_rng(2).uniform(0.2, 1, awkward_image.shape[:2])
    W = np.diag(weights.repeat(awkward_image.size // weights.size))
    expected = np.linalg.solve(H.T @ H + 0.02 * C.T @ W @ C, H.T @ awkward_image.ravel())
    close(restoration.adaptive_restoration(awkward_image, PSF, 0.02, weights).after(100), expected)


def test_wiener_smoothing_scales_each_frequency_by_the_scenes_share():
    power = restoration.power_spectrum(SMALL)
    assert power.mean() == pytest.approx(np.mean(SMALL**2))
    close(
        restoration.wiener_smoothing(SMALL, 0.3, power),
        np.fft.ifft2(np.fft.fft2(SMALL) * power / (power + 0.09)),
    )


@pytest.mark.parametrize("shape", [(9, 14), (12, 11, 3)])
def test_alpha_from_noise_leaves_that_residual(shape):
    image = np.random.default_rng(0).random(shape)
    for sigma in (0.001, 0.2):
        restored = restoration.constrained_least_squares(
            image, PSF, restoration.alpha_from_noise(image, PSF, sigma)
        )
        assert mse(image, convolved(restored, PSF)) == pytest.approx(sigma**2)
    assert restoration.alpha_from_noise(np.ones(shape), PSF, 0.1) == pytest.approx(1e12)


def test_bias_and_variance_equal_their_matrix_forms():
    H, _ = matrices(SMALL.shape)
    R = np.linalg.solve(H.T @ H + 0.1 * np.eye(42), H.T)
    response = frequency.transfer_function(PSF, SMALL.shape)
    parts = restoration.bias_and_variance(
        restoration.power_spectrum(SMALL), response, restoration.wiener_response(response, 0.1), 0.2
    )
    close(parts, [np.mean((R @ H @ SMALL.ravel() - SMALL.ravel()) ** 2), 0.04 * np.sum(R**2) / 42])


def test_isnr_curve_equals_restoring_and_measuring(awkward_image):
    f, strengths = awkward_image, [0.001, 0.1]
    g = restoration.degrade(f, PSF, 0.05, rng=0)
    methods = {
        restoration.wiener: None,
        restoration.constrained_least_squares: restoration.roughness(f.shape),
    }
    for method, penalty in methods.items():
        expected = [isnr(f, g, method(g, PSF, strength)) for strength in strengths]
        close(restoration.isnr_curve(f, g, PSF, strengths, penalty=penalty), expected)


def test_extended_borders_run_straight_from_one_edge_to_the_other(awkward_image):
    extended = restoration.extend_borders(awkward_image, 3)
    close(extended[3:-3, 3:-3], awkward_image)
    for array in (extended, extended.swapaxes(0, 1)):
        close(np.concatenate([array[-4:], array[:4]]), np.linspace(array[-4], array[3], 8))


def test_tikhonov_miller_takes_gradient_steps_up_to_its_limit():
    (H, C), g = matrices(SMALL.shape), SMALL.ravel()
    limit = 2 / np.linalg.eigvalsh(H.T @ H + 0.1 * C.T @ C).max()
    assert restoration.step_size_limit(PSF, SMALL.shape, alpha=0.1) == pytest.approx(limit)
    f = g
    for _ in range(5):
        f = f + 0.9 * limit * (H.T @ (g - H @ f) - 0.1 * C.T @ C @ f)
    close(restoration.tikhonov_miller(SMALL, PSF, alpha=0.1, step_size=0.9 * limit).after(5), f)
    with pytest.raises(InputError, match="converge"):
        restoration.tikhonov_miller(SMALL, PSF, alpha=0.1, step_size=limit)


@pytest.mark.parametrize("corrected", [False, True])
def test_iterative_wiener_equals_its_definition(corrected, awkward_gray):
    H, G = frequency.transfer_function(PSF, awkward_gray.shape), np.fft.fft2(awkward_gray)
    power = np.abs(G) ** 2 / G.size
    for _ in range(3):
        W = H.conj() * power / (np.abs(H) ** 2 * power + 0.01)
        power = np.abs(W * G) ** 2 / G.size + corrected * (1 - W * H).real * power
    close(
        restoration.iterative_wiener(awkward_gray, PSF, 0.1, corrected=corrected).after(3),
        np.fft.ifft2(W * G),
    )


@pytest.mark.parametrize("shape", [(4, 5), (5, 4), (2, 4, 3)])
def test_one_projection_finds_the_nearest_picture_that_fits(shape):
    g, (H, _) = np.random.default_rng(0).random(shape).ravel(), matrices(shape)
    fits = {"type": "ineq", "fun": lambda f: g.size * 0.03**2 - np.sum((g - H @ f) ** 2)}
    nearest = scipy.optimize.minimize(lambda f: np.sum((f - g) ** 2), g, constraints=fits, tol=1e-12).x
    close(restoration.convex_projections(g.reshape(shape), PSF, 0.03, bounds=None).after(1), nearest, 1e-5)


def test_projections_end_in_every_set(awkward_image):
    support = np.indices(awkward_image.shape[:2])[1] < 5
    image = convolved((awkward_image.T * support.T).T, PSF)
    result = restoration.convex_projections(image, PSF, 0.02, support=support).after(100)
    assert 0 <= result.min() <= result.max() <= 1 and not result[~support].any()
    assert mse(image, convolved(result, PSF)) <= 1.001 * 0.02**2


def test_robust_restoration_ends_where_hubers_cost_is_level(awkward_image):
    (H, C), g = matrices(awkward_image.shape), awkward_image.ravel()
    f = restoration.robust_restoration(awkward_image, PSF, 0.05, 0.1).after(300).ravel()
    close(H.T @ np.clip(g - H @ f, -0.1, 0.1), 0.05 * C.T @ C @ f, 1e-6)


def test_smoothness_weights_equal_their_definition(awkward_gray):
    variance = ndimage.generic_filter(awkward_gray, np.var, 3, mode="wrap")
    close(restoration.smoothness_weights(awkward_gray, 50, size=3), 1 / (1 + 50 * variance))


def test_an_iteration_resumes_and_keeps_its_own_states():
    taken = []
    counting = restoration.Iteration(np.zeros(1), lambda state: taken.append(1) or state + 1)
    counting.after(10)[0] = -1
    assert [counting.after(steps)[0] for steps in (10, 12, 11)] == [10, 12, 11]
    assert len(taken) == 13
    crowded = restoration.Iteration(np.zeros(1 << 19), lambda state: state + 1)
    assert [crowded.after(steps)[0] for steps in (1, 2, 3, 4, 5, 6, 1, 0)] == [1, 2, 3, 4, 5, 6, 1, 0]


def test_orderings_that_the_lessons_claim():
    f, psf, sigma = sample("camera", 256), restoration.motion_psf(11, 20), 0.005
    g = restoration.degrade(f, psf, sigma, rng=0)

    def best(method, settings):
        return max(isnr(f, g, method(g, psf, setting)) for setting in settings)

    pseudo = best(restoration.pseudo_inverse_filter, np.geomspace(0.02, 0.3, 12))
    constant = best(restoration.wiener, np.geomspace(1e-3, 0.1, 12))
    true, borrowed = (
        best(restoration.wiener, [restoration.noise_to_signal(sigma, restoration.power_spectrum(scene))])
        for scene in (f, sample("astronaut", 256))
    )
    assert isnr(f, g, restoration.inverse_filter(g, psf)) < 0 < pseudo < constant < borrowed < true
    alpha = restoration.alpha_from_noise(g, psf, sigma)
    from_noise, tuned = (best(restoration.constrained_least_squares, a) for a in ([alpha], [alpha / 4]))
    assert constant < from_noise < tuned < true
    weights = restoration.smoothness_weights(
        restoration.constrained_least_squares(g, psf, alpha), 3000, size=3
    )
    assert isnr(f, g, restoration.adaptive_restoration(g, psf, 0.01, weights).after(30)) > true
    landweber = restoration.tikhonov_miller(g, psf)
    assert isnr(f, g, landweber.after(100)) > max(isnr(f, g, landweber.after(steps)) for steps in (10, 2000))

    basic, corrected = (restoration.iterative_wiener(g, psf, sigma, corrected=flag) for flag in (False, True))
    assert isnr(f, g, corrected.after(20)) > max(
        isnr(f, g, basic.after(20)), isnr(f, g, corrected.after(200))
    )

    uncircular = restoration.degrade(f, psf, sigma, mode="reflect", rng=0)
    plain, extended = (
        isnr(f, uncircular, restoration.wiener(uncircular, psf, 0.006, margin=m)) for m in (0, 32)
    )
    assert plain < 0 < constant - 1 < extended

    spoiled = noise.impulse_noise(np.clip(g, 0, 1), salt=0.01, pepper=0.01, rng=0)
    robust = restoration.robust_restoration(spoiled, psf, 0.003, 0.01)
    assert isnr(f, g, robust.after(0)) < 0 < isnr(f, g, robust.after(30))


def test_each_constraint_helps_on_the_bar_target():
    (f, support), psf = bar_target(), restoration.defocus_psf(3)
    g = restoration.degrade(f, psf, 0.005, rng=0)
    known = [{"bounds": None}, {"bounds": None, "support": support}, {}, {"support": support}]
    gains = [isnr(f, g, restoration.convex_projections(g, psf, 0.005, **sets).after(30)) for sets in known]
    assert gains == sorted(gains)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: restoration.motion_psf(0), "length"),
        (lambda: restoration.wiener(SMALL, PSF, -1), "negative"),
        (lambda: restoration.wiener(SMALL, PSF, np.ones((3, 3))), r"shape \(6, 7\)"),
        (lambda: restoration.wiener(SMALL, [[1, -1]], 0.1), "add up to 0"),
        (lambda: restoration.wiener(SMALL, PSF, 0.1, margin=-1), "margin"),
        (lambda: restoration.alpha_from_noise(SMALL, np.ones((3, 1)) / 3, 1e-4), "sigma is too small"),
        (lambda: restoration.adaptive_restoration(SMALL, PSF, 0.1, 2 + SMALL), "converge"),
        (lambda: restoration.convex_projections(SMALL, PSF, 0.1, bounds=(1, 0)), "bounds"),
        (lambda: restoration.convex_projections(SMALL, PSF, 0.1, support=np.eye(2)), "support"),
        (
            lambda: restoration.convex_projections(SMALL, PSF, 0.1, bounds=(1, 2), support=SMALL > 0.5),
            "No picture",
        ),
        (lambda: restoration.tikhonov_miller(SMALL, PSF).after(-1), "steps"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
