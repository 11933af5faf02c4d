"""What a lesson is made of: explorers, their controls and panels, questions, and source listings."""

from .caching import remember
from .controls import Choice, DragPoints, NumberGrid, Range, Slider, Steps, Toggle
from .explorer import Explorer, explore, show
from .marks import Backdrop, Bars, Box, Circle, Guide, Handles, Label, Line, Pins, Points, Segments
from .picture_choice import PictureChoice
from .pictures import Halftone, Heatmap, Picture, Signed, Spectrum
from .plots import Curve, Histogram, Plot, Stems
from .questions import question
from .source import show_source
from .tables import Numbers, Readout

__all__ = [
    "Backdrop",
    "Bars",
    "Box",
    "Choice",
    "Circle",
    "Curve",
    "DragPoints",
    "Explorer",
    "Guide",
    "Halftone",
    "Handles",
    "Heatmap",
    "Histogram",
    "Label",
    "Line",
    "NumberGrid",
    "Numbers",
    "Picture",
    "PictureChoice",
    "Pins",
    "Plot",
    "Points",
    "Range",
    "Readout",
    "Segments",
    "Signed",
    "Slider",
    "Spectrum",
    "Stems",
    "Steps",
    "Toggle",
    "explore",
    "question",
    "remember",
    "show",
    "show_source",
]
