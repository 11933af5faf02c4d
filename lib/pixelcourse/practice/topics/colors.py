"""Week 4: conversions between color models."""

import math
from fractions import Fraction

from ..draws import Draws
from ..problems import Drill, Problem
from ..typeset import factor, lines, number, point, products, result

_TENTHS = [Fraction(k, 10) for k in range(11)]


def _convert(rgb: list[Fraction], model: str) -> str:
    return f"Convert `(R, G, B) = {point(rgb)}` to {model}"


def cmyk(draws: Draws) -> Problem:
    largest = Fraction(draws.choice([2, 4, 5, 6, 8]), 10)
    amounts = [Fraction(k, 20) for k in range(1, 21) if (largest * k * 5).denominator == 1]
    inks = draws.distinct(3, [Fraction(0), *draws.distinct(2, amounts)])
    rgb = [largest * (1 - ink) for ink in inks]
    cmy, black = [1 - light for light in rgb], 1 - largest
    k = number(black)
    return Problem(
        {"rgb": rgb},
        [
            f"{_convert(rgb, 'CMYK')}, all from 0 to 1. Use as much black `K` as possible. The inks multiply, "
            "so that `R = (1 − C′)(1 − K)`, and likewise for the others. Find `C′`, `M′`, `Y′` and `K`."
        ],
        [
            [f"Each ink holds back one light: `(C, M, Y) = (1 − R, 1 − G, 1 − B) = {point(cmy)}`."],
            [f"Black replaces what all three have in common: `K = min{point(cmy)} = {k}`."],
            [
                "The colored inks act on the light that the black leaves.",
                lines(
                    f"{name}′ = ({number(amount)} − {k}) / (1 − {k}) = {number(ink)}"
                    for name, amount, ink in zip("CMY", cmy, inks, strict=True)
                ),
            ],
        ],
        [*inks, black],
        mistakes={"After subtracting K, divide by 1 − K.": [*(amount - black for amount in cmy), black]},
    )


def hsv(draws: Draws) -> Problem | None:
    rgb = draws.distinct(3, _TENTHS)
    top, bottom = max(rgb), min(rgb)
    first = rgb.index(top)
    ahead, behind = (first + 1) % 3, (first + 2) % 3
    angle = 120 * first + 60 * (rgb[ahead] - rgb[behind]) / (top - bottom)
    saturation = 1 - bottom / top
    if angle.denominator > 1 or 100 % saturation.denominator:
        return None
    wrapped = f" Add a full turn to get `{number(angle + 360)}°`." * (angle < 0)
    return Problem(
        {"rgb": rgb},
        [
            f"{_convert(rgb, 'HSV')}. Find the hue `H` in degrees from 0 up to 360, measured around the "
            "hexagon with red at 0 and green at 120. Then find `S` and `V`, from 0 to 1."
        ],
        [
            [
                f"The value is the largest channel, `V = {number(top)}`, and the smallest is `{number(bottom)}`."
            ],
            [f"So `S = 1 − min/V = 1 − {number(bottom)}/{number(top)} = {number(saturation)}`."],
            [
                f"`{'RGB'[first]}` is largest, so start from its axis at {120 * first}°, and move by "
                f"`60°·({'RGB'[ahead]} − {'RGB'[behind]})/(max − min)`. That gives `H = {120 * first}° + "
                f"60°·{factor(rgb[ahead] - rgb[behind])}/{number(top - bottom)} = {number(angle)}°`.{wrapped}"
            ],
        ],
        [angle % 360, saturation, top],
    )


def hsi(draws: Draws) -> Problem | None:
    rgb = red, green, blue = draws.row(3, _TENTHS)
    up, across = green - blue, 2 * red - green - blue
    angle = math.degrees(math.atan2(math.sqrt(3) * up, across)) % 360
    hue = round(angle)
    if up == across == 0 or abs(angle - hue) > 1e-6:
        return None
    intensity = (red + green + blue) / 3
    saturation = 1 - min(rgb) / intensity
    if up and across:
        side = f"{'upper' if up > 0 else 'lower'} {'right' if across > 0 else 'left'}"
        slant = min(hue % 180, -hue % 180)
        reason = f"It lies in the {side} quarter, {slant}° from the horizontal axis"
    else:
        reason = f"It lies straight {({0: 'right', 90: 'up', 180: 'left', 270: 'down'})[hue]} from the origin"
    return Problem(
        {"rgb": rgb},
        [
            f"{_convert(rgb, 'HSI')}. Find the hue `H = atan2(√3·(G − B), 2R − G − B)` in degrees from 0 up to "
            "360, and then `S` and `I`, from 0 to 1. Recall that `tan 30° = 1/√3` and `tan 60° = √3`."
        ],
        [
            [f"The intensity is the mean: `I = {number(sum(rgb))}/3 {result(intensity)}`."],
            [
                "The smallest channel is the gray in the color, so `S = 1 − min/I = "
                f"1 − 3·{number(min(rgb))}/{number(sum(rgb))} {result(saturation)}`."
            ],
            [
                f"Plot the point that is `2R − G − B = {number(across)}` across and `√3·(G − B) = "
                f"√3·{factor(up)}` up. {reason}, so `H = {hue}°`."
            ],
        ],
        [hue, saturation, intensity],
        decimals=2,
    )


def yuv(draws: Draws) -> Problem:
    rgb = red, _, blue = draws.distinct(3, _TENTHS)
    weights = [Fraction(weight, 1000) for weight in (299, 587, 114)]
    luma = sum(weight * light for weight, light in zip(weights, rgb, strict=True))
    u, v = Fraction(492, 1000) * (blue - luma), Fraction(877, 1000) * (red - luma)
    return Problem(
        {"rgb": rgb},
        [
            f"{_convert(rgb, 'YUV')}. Find the luma `Y = 0.299R + 0.587G + 0.114B`, and then "
            "`U = 0.492·(B − Y)` and `V = 0.877·(R − Y)`."
        ],
        [
            [f"The luma is `Y = {products(weights, rgb)} = {number(luma)}`."],
            [
                f"Blue differs from it by `{number(blue - luma)}`, so `U = 0.492·{factor(blue - luma)} {result(u)}`."
            ],
            [
                f"Red differs from it by `{number(red - luma)}`, so `V = 0.877·{factor(red - luma)} {result(v)}`."
            ],
        ],
        [luma, u, v],
        decimals=2,
        mistakes={"U comes from blue, and V from red.": [luma, v, u]},
    )


DRILLS = [
    Drill(draw, f"RGB to {draw.__name__.upper()}", "week04_color/1_color_models")
    for draw in (cmyk, hsv, hsi, yuv)
]
