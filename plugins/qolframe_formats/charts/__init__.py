"""The report's charts, drawn by matplotlib. A new kind of chart is a function and a row in kinds.py."""

import os
import sys
from contextlib import suppress

# A notebook hands its MPLBACKEND to the commands that it starts, and matplotlib refuses to load where that backend is
# not installed. Charts need none, so it is set afterwards, if it can be.
if "matplotlib" not in sys.modules and (_backend := os.environ.pop("MPLBACKEND", "")):
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = _backend
    with suppress(ValueError):
        matplotlib.rcParams["backend"] = _backend
