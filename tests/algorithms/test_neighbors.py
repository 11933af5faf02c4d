from itertools import pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from scipy.sparse import csgraph
from scipy.spatial.distance import cdist

from pixelcourse import InputError, neighbors

STRUCTURES = {4: ndimage.generate_binary_structure(2, 1), 8: np.ones((3, 3)), "m": np.ones((3, 3))}


def graph_by_definition(mask, adjacency):
    pixels = np.argwhere(mask)
    sides, touching = cdist(pixels, pixels, "cityblock") == 1, cdist(pixels, pixels, "chebyshev") == 1
    share_a_neighbor = sides @ sides
    edges = {4: sides, 8: touching, "m": sides | (touching & ~share_a_neighbor)}[adjacency]
    return [tuple(pixel) for pixel in pixels.tolist()], edges


@pytest.mark.parametrize("adjacency", neighbors.ADJACENCIES)
def test_adjacency_and_paths_agree_with_the_graph(awkward_gray, adjacency):
    mask = awkward_gray > 0.38
    pixels, edges = graph_by_definition(mask, adjacency)
    assert len(neighbors.links(mask, adjacency=adjacency)) == edges.sum() // 2
    for pixel, row in zip(pixels, edges, strict=True):
        found = neighbors.adjacent(mask, pixel, adjacency=adjacency)
        assert sorted(found) == [pixels[k] for k in np.flatnonzero(row)]
    lengths = csgraph.shortest_path(edges, unweighted=True)
    for i, j in np.random.default_rng(0).integers(len(pixels), size=(20, 2)):
        path = neighbors.shortest_path(mask, pixels[i], pixels[j], adjacency=adjacency)
        assert (len(path) - 1 if path else np.inf) == lengths[i, j]
        assert not path or (path[0], path[-1]) == (pixels[i], pixels[j])
        assert all(edges[pixels.index(p), pixels.index(q)] for p, q in pairwise(path))


def test_no_path_starts_or_ends_outside_the_mask():
    for start, goal in [((0, 0), (0, 1)), ((0, 1), (0, 0)), ((0, 0), (0, 0))]:
        assert neighbors.shortest_path([[0, 1]], start, goal) == []
    assert neighbors.adjacent([[0, 1]], (0, 0)) == []


@pytest.mark.parametrize("adjacency", neighbors.ADJACENCIES)
@pytest.mark.parametrize("level", [0, 0.4, 0.6, 1])
def test_labels_agree_with_scipy(awkward_gray, adjacency, level):
    mask = awkward_gray >= level
    expected, count = ndimage.label(mask, STRUCTURES[adjacency])
    labels, found = neighbors.label(mask, adjacency=adjacency)
    assert found == count
    assert_array_equal(labels, expected)
    assert_array_equal(mask, awkward_gray >= level)


@pytest.mark.parametrize("adjacency", [4, 8])
def test_the_boundary_is_what_erosion_removes(awkward_gray, adjacency):
    mask = awkward_gray > 0.1
    expected = mask & ~ndimage.binary_erosion(mask, STRUCTURES[adjacency])
    assert_array_equal(neighbors.boundary(mask, adjacency=adjacency), expected)


@pytest.mark.parametrize(
    ("metric", "name"), [("euclidean", "euclidean"), ("city-block", "cityblock"), ("chessboard", "chebyshev")]
)
def test_distances_agree_with_scipy(metric, name):
    pixels = np.argwhere(np.ones((5, 8)))
    expected = cdist(pixels, [(1, 6)], name).ravel()
    assert_allclose(neighbors.distance(pixels.astype(np.uint8), (1, 6), metric=metric), expected)
    assert_allclose(neighbors.distance_map((5, 8), (1, 6), metric=metric).ravel(), expected)


def test_superposition_tells_a_sum_from_a_maximum(awkward_image):
    assert_allclose(*neighbors.superposition(np.cumsum, awkward_image, 1 - awkward_image, 2, 3))
    assert neighbors.superposition(np.max, [[1, 0]], [[0, 1]], 2, 3) == (3, 5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: neighbors.label(np.ones((2, 2, 3), bool)), "2-dimensional"),
        (lambda: neighbors.label([[1]], adjacency=6), "adjacency"),
        (lambda: neighbors.boundary([[1]], adjacency="m"), "4 or 8"),
        (lambda: neighbors.shortest_path([[1]], (0, 0), (0, -1)), "column of goal"),
        (lambda: neighbors.distance((0, 0), (1, 1), metric="taxi"), "metric"),
        (lambda: neighbors.superposition(abs, [[1]], [[1, 2]], 1, 1), "one shape"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
