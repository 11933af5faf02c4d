import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import ndimage
from skimage.feature import match_template

from pixelcourse import InputError, matching, sample

PHOTO = sample("astronaut", 128)


def slide(score, image, template):
    rows, columns = template.shape[:2]
    scores = np.empty((image.shape[0] - rows + 1, image.shape[1] - columns + 1))
    for y, x in np.ndindex(scores.shape):
        scores[y, x] = score(image[y : y + rows, x : x + columns], template)
    return scores


def pearson(window, template):
    return np.corrcoef(window.ravel(), template.ravel())[0, 1] if np.ptp(window) and np.ptp(template) else 0


@pytest.mark.parametrize("size", [(1, 1), (2, 3), (5, 4), (99, 99)])
@pytest.mark.parametrize(
    ("ours", "score"),
    [
        (matching.correlation, lambda w, t: np.sum(w * t)),
        (matching.squared_difference, lambda w, t: np.sum((w - t) ** 2)),
        (matching.normalized_correlation, pearson),
    ],
)
def test_scores_equal_their_definitions(awkward_image, size, ours, score):
    template = np.random.default_rng(3).random(awkward_image.shape)[: size[0], : size[1]]
    assert_allclose(ours(awkward_image, template), slide(score, awkward_image, template), atol=1e-9)


@pytest.mark.parametrize("shape", [(3, 4), (9, 14), (8, 7, 3)])
@pytest.mark.parametrize("rho", [0, 0.7, 1])
def test_edge_enhancement_equals_its_definition(shape, rho):
    def differences(w):
        return np.array([(w - rho * np.roll(w, 1, axis))[1:, 1:] for axis in (0, 1)])

    image, template = np.random.default_rng(4).random((2, *shape))
    expected = slide(lambda w, t: pearson(differences(w), differences(t)), image, template[:3, :4])
    assert_allclose(matching.edge_enhanced_correlation(image, template[:3, :4], rho=rho), expected, atol=1e-9)


def test_agrees_with_scikit_image():
    image = sample("camera", 96)
    assert_allclose(
        matching.normalized_correlation(image, image[20:41, 30:46]),
        match_template(image, image[20:41, 30:46]),
        atol=1e-7,
    )


def test_flat_parts_of_a_picture_score_zero():
    image = PHOTO.copy()
    image[60:, 60:] = 0.37
    for method in (matching.normalized_correlation, matching.edge_enhanced_correlation):
        assert not method(image, PHOTO[20:30, 40:50])[60:, 60:].any()
        assert not method(image, np.full((7, 3), 0.1)).any()
        assert not method(np.full((20, 20), 0.1), PHOTO[20:30, 40:50]).any()


def test_only_normalization_survives_a_change_of_light():
    template, dim = PHOTO[20:36, 46:66], 0.1 + 0.3 * PHOTO
    scores = matching.normalized_correlation(dim, template)
    assert matching.best_match(scores) == (20, 46)
    assert scores[20, 46] == pytest.approx(1)
    assert matching.best_match(-matching.squared_difference(PHOTO, template)) == (20, 46)
    assert matching.best_match(-matching.squared_difference(dim, template)) != (20, 46)
    assert matching.best_match(matching.correlation(PHOTO, template)) != (20, 46)


def test_edges_sharpen_the_peak_and_tolerate_less_rotation():
    template = PHOTO[16:40, 44:68]
    plain, sharp = (matching.edge_enhanced_correlation(PHOTO, template, rho=rho) for rho in (0, 1))
    assert matching.runner_up(sharp, (16, 44), radius=1) < matching.runner_up(plain, (16, 44), radius=1) - 0.2
    turned = ndimage.rotate(template, 10, reshape=False, mode="nearest")
    plain, sharp = (matching.edge_enhanced_correlation(PHOTO, turned, rho=rho) for rho in (0, 1))
    assert sharp[16, 44] < plain[16, 44] - 0.2


def test_best_match_and_runner_up():
    scores = [[0, 0, 0, 9, 8], [5, 0, 0, 9, 0], [0, 0, 0, 6, 0]]
    assert matching.best_match(scores) == (0, 3)
    assert [matching.runner_up(scores, (0, 3), radius=r) for r in (0, 1, 2)] == [9, 6, 5]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: matching.correlation(np.ones((4, 4)), np.ones((5, 2))), "fit inside"),
        (lambda: matching.normalized_correlation(np.ones((4, 4, 3)), np.ones((2, 2))), "both be gray"),
        (lambda: matching.edge_enhanced_correlation(np.ones((4, 4)), np.ones((1, 2))), "2×2"),
        (lambda: matching.edge_enhanced_correlation(np.ones((4, 4)), np.ones((2, 2)), rho=2), "rho"),
        (lambda: matching.runner_up(np.ones((3, 3)), (1, 1)), "larger image"),
        (lambda: matching.runner_up(np.ones((3, 3)), 1), "pair"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
