"""Draw a subset of LaTeX in Unicode, on one line or in two dimensions."""

from companion.display.maths.nodes import MathsError
from companion.display.maths.typeset import display, inline

__all__ = ["MathsError", "display", "inline"]
