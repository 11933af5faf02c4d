import numpy as np
import scipy.fft
from scipy import ndimage, optimize, signal
from skimage.feature import match_template

from tools.assignments import right, wrong


@right("butterworth")
def entry_by_entry(shape, cutoff, order, high_pass):
    response = np.empty(shape)
    for y, x in np.ndindex(*shape):
        squared = (min(y, shape[0] - y) / shape[0]) ** 2 + (min(x, shape[1] - x) / shape[1]) ** 2
        stopped, passed = squared**order, cutoff ** (2 * order)
        response[y, x] = (stopped if high_pass else passed) / (stopped + passed)
    return response


@wrong("butterworth", named="centered")
def leaves_it_centered(*arguments):
    return np.fft.fftshift(entry_by_entry(*arguments))


@wrong("butterworth", named="should be 2n")
def forgets_the_two(shape, cutoff, order, high_pass):
    return entry_by_entry(shape, cutoff, order / 2, high_pass)


@wrong("butterworth")
def shifts_twice(*arguments):
    return np.fft.fftshift(np.fft.fftshift(entry_by_entry(*arguments)))


def cut(full, image, kernel, part):
    same = full[kernel.shape[0] // 2 :, kernel.shape[1] // 2 :][: image.shape[0], : image.shape[1]]
    return same if part == "same" else full


@right("convolve")
def at_a_power_of_two(image, kernel, part):
    rows, columns = np.add(image.shape, kernel.shape) - 1
    size = [2 ** int(np.ceil(np.log2(max(rows, columns))))] * 2
    full = scipy.fft.ifft2(scipy.fft.fft2(image, size) * scipy.fft.fft2(kernel, size)).real
    return cut(full[:rows, :columns], image, kernel, part)


@wrong("convolve", named="magnitude")
def takes_the_magnitude(image, kernel, part):
    return abs(at_a_power_of_two(image, kernel, part))


@wrong("convolve")
def never_pads(image, kernel, part):
    return np.fft.ifft2(np.fft.fft2(image) * np.fft.fft2(kernel, image.shape)).real


@wrong("convolve")
def sums_directly(image, kernel, part):
    full = np.zeros(np.add(image.shape, kernel.shape) - 1)
    for (y, x), weight in np.ndenumerate(kernel):
        full[y : y + image.shape[0], x : x + image.shape[1]] += weight * image
    return cut(full, image, kernel, part)


@wrong("convolve", named="slower")
def sums_window_by_window(image, kernel, part):
    padded = np.pad(image, [(side - 1, side - 1) for side in kernel.shape])
    full = window_by_window(padded, kernel[::-1, ::-1], lambda w, h: np.sum(w * h))
    return cut(np.array(full), image, kernel, part)


@wrong("convolve", named="slower")
def lays_the_kernel_at_each_pixel(image, kernel, part):
    return cut(sums_directly(kernel, image, "full"), image, kernel, part)


@wrong("convolve", named="forbids")
def asks_scipy(image, kernel, part):
    return cut(signal.fftconvolve(image, kernel), image, kernel, part)


def window_by_window(image, template, score):
    rows, columns = template.shape
    return [
        [score(image[y : y + rows, x : x + columns], template) for x in range(image.shape[1] - columns + 1)]
        for y in range(image.shape[0] - rows + 1)
    ]


def coefficient(w, t):
    if min(w.var(), t.var()) * t.size < 1e-9:
        return 0
    return np.mean((w - w.mean()) * (t - t.mean())) / (w.std() * t.std())


@right("normalized_correlation")
def by_plain_loops(image, template):
    return window_by_window(image, template, coefficient)


@right("normalized_correlation")
def by_three_ffts(image, template):
    def correlate(f, t):
        wrapped = np.fft.ifft2(np.fft.fft2(f) * np.fft.fft2(t, f.shape).conj()).real
        return wrapped[: f.shape[0] - t.shape[0] + 1, : f.shape[1] - t.shape[1] + 1]

    t, ones = template - template.mean(), np.ones(template.shape)
    energy = correlate(image**2, ones) - correlate(image, ones) ** 2 / t.size
    usable = (energy >= 1e-9) & (np.sum(t * t) >= 1e-9)
    return usable * correlate(image, t) / np.sqrt(np.where(usable, energy * np.sum(t * t), 1))


@wrong("normalized_correlation", named="means are not taken off")
def takes_the_plain_cosine(image, template):
    return window_by_window(
        image, template, lambda w, t: np.sum(w * t) / np.sqrt(np.sum(w**2) * np.sum(t**2))
    )


@wrong("normalized_correlation", named="factor of P·Q")
def sums_where_it_should_average(image, template):
    return window_by_window(image, template, lambda w, t: t.size * coefficient(w, t))


@wrong("normalized_correlation", named="NaN")
def ignores_flat_windows(image, template):
    with np.errstate(invalid="ignore", divide="ignore"):
        return window_by_window(
            image, template, lambda w, t: np.mean((w - w.mean()) * (t - t.mean())) / (w.std() * t.std())
        )


@wrong("normalized_correlation", named="forbids")
def asks_scikit_image(image, template):
    return match_template(image, template)


def rolled_sum(image, kernel, center):
    top, left = map(center, kernel.shape)
    return sum(h * np.roll(image, (y - top, x - left), (0, 1)) for (y, x), h in np.ndenumerate(kernel))


@right("circular_filter")
def by_rolling(image, kernel):
    return rolled_sum(image, kernel, lambda side: side // 2)


@wrong("circular_filter", named="even ones have moved")
def adds_one(image, kernel):
    return rolled_sum(image, kernel, lambda side: -(-side // 2 + 1))


@wrong("circular_filter", named="no longer rolled")
def drops_the_roll(image, kernel):
    return rolled_sum(image, kernel, lambda side: 0)


@wrong("circular_filter")
def rolls_the_other_way(image, kernel):
    return rolled_sum(image, kernel, lambda side: -(side // 2))


U, V = np.meshgrid(np.fft.fftfreq(160), np.fft.fftfreq(128))
Y, X = np.indices((128, 160))
WINDOW = np.outer(np.hanning(128), np.hanning(160))


def peaks(image):
    amplitude = 2 * abs(np.fft.fft2(WINDOW * (image - image.mean()))) / WINDOW.sum()
    is_peak = (amplitude == ndimage.maximum_filter(amplitude, 7, mode="wrap")) & (amplitude > 0.035)
    is_peak &= np.hypot(U, V) > 0.14
    return list(zip(U[is_peak], V[is_peak], strict=True))


@right("remove_stripes")
def by_least_squares(image):
    faded, waves = WINDOW * (image - image.mean()), []

    def weakness(point):
        return -abs(np.exp(-2j * np.pi * point[1] * Y[:, 0]) @ faded @ np.exp(-2j * np.pi * point[0] * X[0]))

    for start in (point for point in peaks(image) if point[::-1] > (0, 0)):
        options = {"initial_simplex": start + 0.002 * np.eye(3, 2), "xatol": 1e-6}
        u, v = optimize.minimize(weakness, start, method="Nelder-Mead", options=options).x
        waves += [wave(2 * np.pi * (u * X + v * Y)).ravel() for wave in (np.cos, np.sin)]
    basis = np.transpose(waves)
    weights = np.linalg.lstsq(basis * WINDOW.reshape(-1, 1), faded.ravel(), rcond=None)[0]
    return image - (basis @ weights).reshape(image.shape)


@right("remove_stripes")
def one_wave_at_a_time(image):
    y, x, distance = Y[:, 0], X[0], np.hypot(U, V)
    for _ in range(4):
        faded = WINDOW * (image - image.mean())
        best = np.argmax(abs(np.fft.fft2(faded)) * (distance >= 0.15) * (distance <= 0.4))
        u, v = U.flat[best], V.flat[best]
        for steps in (np.linspace(-1, 1, 21), np.linspace(-0.1, 0.1, 21)):
            us, vs = u + steps / 160, v + steps / 128
            G = np.exp(-2j * np.pi * np.outer(vs, y)) @ faded @ np.exp(-2j * np.pi * np.outer(x, us))
            row, column = np.unravel_index(abs(G).argmax(), G.shape)
            u, v, phasor = us[column], vs[row], 2 * G[row, column] / WINDOW.sum()
        if abs(phasor) < 0.03:
            break
        image = image - abs(phasor) * np.cos(2 * np.pi * (u * X + v * Y) + np.angle(phasor))
    return image


@wrong("remove_stripes", named="2 of the 4")
def stops_at_notches(image):
    spectrum = np.fft.fft2(image)
    for u, v in peaks(image):
        spectrum *= 1 - np.exp(-((U - u) ** 2 + (V - v) ** 2) / (2 * 0.025**2))
    return np.fft.ifft2(spectrum).real


@wrong("remove_stripes")
def blurs(image):
    return ndimage.gaussian_filter(image, 1.3)


@wrong("remove_stripes")
def zeroes_single_bins(image):
    spectrum = np.fft.fft2(image)
    for u, v in peaks(image):
        spectrum[round(128 * v), round(160 * u)] = 0
    return np.fft.ifft2(spectrum).real
