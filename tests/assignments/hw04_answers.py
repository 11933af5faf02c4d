import math

import numpy as np
import skimage.color

from pixelcourse import color, spatial
from pixelcourse.intensity import linear_to_srgb, srgb_to_linear
from tools.assignments import right, wrong


def each_pixel(function, image):
    return [[function(*pixel) for pixel in row] for row in image.tolist()]


@right("rgb_to_hsi")
def by_the_arccosine(image, lower_half=True, turn=1):
    def convert(r, g, b):
        if r == g == b:
            return 0, 0, r
        cosine = (r - g / 2 - b / 2) / math.sqrt((r - g) ** 2 + (r - b) * (g - b))
        hue = math.acos(max(-1, min(1, cosine))) / math.tau
        return (
            turn * (1 - hue if b > g and lower_half else hue),
            1 - 3 * min(r, g, b) / (r + g + b),
            (r + g + b) / 3,
        )

    return each_pixel(convert, image)


@wrong("rgb_to_hsi", named="never passes half")
def forgets_the_lower_half(image):
    return by_the_arccosine(image, lower_half=False)


@wrong("rgb_to_hsi", named="degrees")
def answers_in_degrees(image):
    return by_the_arccosine(image, turn=360)


@wrong("rgb_to_hsi", named="NaN")
def divides_by_black(image):
    hsi = np.array(by_the_arccosine(image))
    with np.errstate(invalid="ignore"):
        hsi[..., 1] = 1 - image.min(axis=2) / image.mean(axis=2)
    return hsi


@wrong("rgb_to_hsi", named="forbids")
def asks_for_hsv(image):
    return skimage.color.rgb2hsv(image)


@right("hsi_to_rgb")
def by_sectors(hsi, trade=1):
    def convert(h, s, i):
        sector, angle = divmod(math.tau * h, math.tau / 3)
        first, last = i * (1 + s * math.cos(angle) / math.cos(math.pi / 3 - angle)), i * (1 - s)
        return np.roll([first, 3 * i - first - last, last], trade * int(sector))

    return each_pixel(convert, hsi)


@wrong("hsi_to_rgb", named="trade places")
def stays_in_one_sector(hsi):
    return by_sectors(hsi, trade=0)


@wrong("hsi_to_rgb")
def trades_backward(hsi):
    return by_sectors(hsi, trade=-1)


@wrong("hsi_to_rgb", named="You clip")
def clips(hsi):
    return np.clip(by_sectors(hsi), 0, 1)


@right("rgb_to_cmyk")
def by_way_of_cmy(image, pick=min, rescale=True):
    def convert(*inks):
        k = pick(inks)
        return [(ink - k) / (1 - k if rescale and k < 1 else 1) for ink in inks] + [k]

    return each_pixel(convert, 1 - image)


@wrong("rgb_to_cmyk", named="greatest")
def takes_the_most_ink(image):
    return by_way_of_cmy(image, pick=max)


@wrong("rgb_to_cmyk", named="do not divide")
def only_subtracts(image):
    return by_way_of_cmy(image, rescale=False)


@wrong("rgb_to_cmyk")
def uses_no_black(image):
    return np.dstack([1 - image, np.zeros(image.shape[:2])])


@right("equalize_value")
def by_counting(image, counted=np.less_equal, black=1):
    values = image.max(axis=2)

    def convert(*rgb):
        share = counted(values, max(rgb)).mean()
        return [share * (channel / max(rgb) if max(rgb) else black) for channel in rgb]

    return each_pixel(convert, image)


@wrong("equalize_value", named="those at V too")
def counts_strictly_below(image):
    return by_counting(image, counted=np.less)


@wrong("equalize_value", named="stay black")
def leaves_black_alone(image):
    return by_counting(image, black=0)


@wrong("equalize_value", named="its own histogram")
def equalizes_each_channel(image):
    return each_pixel(lambda *rgb: (image <= rgb).mean(axis=(0, 1)), image)


@right("to_gray")
def by_the_standards_matrix(image):
    red, green, blue = np.moveaxis(srgb_to_linear(image), 2, 0)
    return linear_to_srgb(0.212639 * red + 0.715169 * green + 0.072192 * blue)


@wrong("to_gray", named="luminance itself")
def forgets_to_encode(image):
    return srgb_to_linear(image) @ [0.2126, 0.7152, 0.0722]


@wrong("to_gray", named="luma's weights")
def changes_the_weights(image):
    return image @ [0.299, 0.587, 0.114]


@wrong("to_gray")
def takes_the_mean(image):
    return linear_to_srgb(srgb_to_linear(image).mean(axis=2))


def without_glints(image):
    return np.where(image.min(axis=2, keepdims=True) == 1, 0, image)


@right("remove_cast")
def finds_the_card_by_a_box(image):
    brightness = spatial.box_filter(without_glints(image).sum(axis=2), 8, mode="constant")
    y, x = np.unravel_index(brightness.argmax(), brightness.shape)
    card = np.median(image[y - 4 : y + 4, x - 4 : x + 4], axis=(0, 1))
    return color.correct_cast(image, srgb_to_linear(card) / 0.8)


@wrong("remove_cast", named="0 of the 4")
def trusts_the_glints(image):
    return color.correct_cast(image, color.estimate_light(image, method="white patch", percentile=100))


@wrong("remove_cast", named="0 of the 4")
def assumes_a_gray_world(image):
    return color.correct_cast(image, color.estimate_light(image))


@wrong("remove_cast")
def trusts_the_brightest_pixel(image):
    return color.correct_cast(image, srgb_to_linear(without_glints(image).max(axis=(0, 1))) / 0.8)


@wrong("remove_cast")
def scales_stored_values(image):
    card = np.percentile(without_glints(image), 99.25, axis=(0, 1))
    return image * card.max() / card
