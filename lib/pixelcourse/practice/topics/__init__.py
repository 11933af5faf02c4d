"""Every drill, in the order of the course.

A drill works its answer out step by step, and never calls the library, which the tests compare it with.
A released drill must keep its name and make the same draws in the same order, or its seeds would change.
"""

from . import colors, filters, halftones, histograms, maps, pixels, samples, spectra, transforms, warps

DRILLS = {
    drill.name: drill
    for topic in (pixels, histograms, halftones, colors, filters, spectra, transforms, samples, maps, warps)
    for drill in topic.DRILLS
}
