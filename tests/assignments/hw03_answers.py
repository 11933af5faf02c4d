import numpy as np
from PIL import Image
from scipy import ndimage

from pixelcourse import halftone
from tools.assignments import right, wrong


@right("bayer_matrix")
def by_kronecker_products(base, doublings):
    if doublings == 0:
        return base.tolist()
    bigger = np.tile(4 * base, (2, 2)) + np.kron([[0, 2], [3, 1]], np.ones_like(base))
    return by_kronecker_products(bigger, doublings - 1)


def stacked(base, doublings, a, b, c, d):
    for _ in range(doublings):
        base = np.vstack([np.hstack([4 * base + a, 4 * base + b]), np.hstack([4 * base + c, 4 * base + d])])
    return base


@wrong("bayer_matrix", named="transposes")
def transposed(base, doublings):
    return stacked(base, doublings, 0, 3, 2, 1)


@wrong("bayer_matrix", named="reading order")
def counts_in_reading_order(base, doublings):
    return stacked(base, doublings, 0, 1, 2, 3)


@wrong("bayer_matrix")
def doubles_once_at_most(base, doublings):
    return stacked(base, min(doublings, 1), 0, 2, 3, 1)


@right("ordered_dither")
def by_thresholds(image, matrix):
    tiles = np.tile(matrix, image.shape)[: image.shape[0], : image.shape[1]]
    return image * float(matrix.size + 1) >= 255 * (tiles + 1)


@wrong("ordered_dither", named="wraps around")
def stays_in_uint8(image, matrix):
    tiles = np.tile(matrix, image.shape)[: image.shape[0], : image.shape[1]]
    return np.minimum(image * (matrix.size + 1) // 255, matrix.size) > tiles


@wrong("ordered_dither", named="transposed")
def indexes_column_first(image, matrix):
    return by_thresholds(image, matrix.T)


@wrong("ordered_dither", named="modifies its input")
def writes_into_the_picture(image, matrix):
    image[:] = by_thresholds(image, matrix)
    return image


@wrong("ordered_dither", named="forbids")
def calls_the_library(image, matrix):
    return halftone.ordered_dither(image, matrix)


@right("error_diffusion")
def by_flipping_the_picture(image, kernel, serpentine, guard_left=True, pass_on=True):
    work, reach = image.copy(), kernel.shape[1] // 2
    for y in range(len(work)):
        view = work[:, ::-1] if serpentine and y % 2 else work
        for x in range(work.shape[1]):
            old = view[y, x]
            view[y, x] = int(old >= 0.5)
            for (i, j), share in np.ndenumerate(kernel):
                if (
                    pass_on
                    and y + i < len(work)
                    and (x + j >= reach or not guard_left)
                    and x + j - reach < work.shape[1]
                ):
                    view[y + i, max(x + j - reach, -work.shape[1])] += share * (old - int(old >= 0.5))
    return work.astype(np.uint8)


@wrong("error_diffusion", named="never passed on")
def keeps_the_error(image, kernel, serpentine):
    return by_flipping_the_picture(image, kernel, serpentine, pass_on=False)


@wrong("error_diffusion")
def lets_negative_indices_wrap(image, kernel, serpentine):
    return by_flipping_the_picture(image, kernel, serpentine, guard_left=False)


@wrong("error_diffusion", named="left to right")
def ignores_serpentine(image, kernel, serpentine):
    return by_flipping_the_picture(image, kernel, False)


@wrong("error_diffusion", named="not mirrored")
def never_mirrors_the_kernel(image, kernel, serpentine):
    depth, reach = len(kernel), kernel.shape[1] // 2
    wanted, dots = np.pad(image, ((0, depth), (reach, reach))), np.zeros(image.shape)
    for y in range(len(image)):
        for x in range(image.shape[1])[:: -1 if serpentine and y % 2 else 1]:
            dots[y, x] = wanted[y, x + reach] >= 0.5
            wanted[y : y + depth, x : x + 2 * reach + 1] += (wanted[y, x + reach] - dots[y, x]) * kernel
    return dots


def along_one_path(path):
    return np.diff(np.floor(np.cumsum([0, *path.ravel()]) + 0.5)).reshape(path.shape)


@right("zigzag")
def by_running_sums(image):
    path = image.copy()
    path[1::2] = image[1::2, ::-1]
    dots = along_one_path(path)
    dots[1::2] = dots[1::2, ::-1].copy()
    return dots


@wrong("zigzag", named="no longer turns")
def never_turns(image):
    return along_one_path(image)


@wrong("zigzag")
def lowers_the_threshold(image):
    return image >= 0.1


@wrong("zigzag")
def walks_down_the_columns(image):
    return by_running_sums(image.T).T


def floyd_steinberg(image):
    return by_flipping_the_picture(image, np.array([[0, 0, 7], [3, 5, 1]]) / 16, True).astype(float)


@right("best_halftone")
def one_pixel_at_a_time(image):
    size = len(image)
    blur = ndimage.gaussian_filter1d(np.eye(size), 2, axis=0)
    twice = blur @ blur  # The blur is separable: A[(y, x), (v, u)] = twice[y, v] * twice[x, u].
    own = np.outer(twice.diagonal(), twice.diagonal())

    dots = floyd_steinberg(image)
    c = twice @ (dots - image) @ twice
    for _ in range(2):
        for y, x in np.ndindex(size, size):
            a = 1 - 2 * dots[y, x]
            near = np.s_[max(y - 1, 0) : y + 2, max(x - 1, 0) : x + 2]
            flip = 2 * a * c[y, x] + own[y, x]
            swap = flip - 2 * a * c[near] + own[near] - 2 * twice[y, near[0], None] * twice[x, near[1]]
            swap[dots[near] == dots[y, x]] = np.inf
            if min(flip, swap.min()) < -1e-12:
                v, u = np.unravel_index(swap.argmin(), swap.shape)
                partner = [(near[0].start + v, near[1].start + u, -a)] if swap.min() < flip else []
                for row, column, change in [(y, x, a), *partner]:
                    dots[row, column] += change
                    c += change * np.outer(twice[row], twice[column])
    return dots


@right("best_halftone")
def by_the_table_in_the_hint(image):
    table = np.array([halftone.from_afar(halftone.from_afar([row]))[0] for row in np.eye(64)])
    dots = floyd_steinberg(image)
    c = halftone.from_afar(halftone.from_afar(dots - image))
    for _, y, x in np.ndindex(3, 64, 64):
        a = 1 - 2 * dots[y, x]
        best = flip = 2 * a * c[y, x] + table[y, y] * table[x, x]
        changes = [(y, x, a)]
        for v in range(max(y - 1, 0), min(y + 2, 64)):
            for u in range(max(x - 1, 0), min(x + 2, 64)):
                if dots[v, u] != dots[y, x]:
                    swap = flip - 2 * a * c[v, u] + table[v, v] * table[u, u] - 2 * table[y, v] * table[x, u]
                    if swap < best:
                        best, changes = swap, [(y, x, a), (v, u, -a)]
        for row, column, change in changes if best < 0 else ():
            dots[row, column] += change
            c += change * np.outer(table[row], table[column])
    return dots


@wrong("best_halftone", named="2 of the 4")
def stops_at_error_diffusion(image):
    return floyd_steinberg(image)


@wrong("best_halftone", named="1 of the 4")
def stops_at_ordered_dither(image):
    return by_thresholds(np.round(255 * image), stacked(np.array([[0]]), 3, 0, 2, 3, 1))


@wrong("best_halftone", named="other than 0 and 1")
def returns_the_grays(image):
    return image.copy()


@wrong("best_halftone", named="forbids")
def asks_pillow(image):
    return np.asarray(Image.fromarray((255 * image).astype(np.uint8)).convert("1"))
