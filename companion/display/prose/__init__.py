"""Draw lesson Markdown, with its maths, as lines of Rich segments."""

from companion.display.prose.render import plain_prose, render_prose
from companion.display.prose.wrapping import wrap_plain

__all__ = ["plain_prose", "render_prose", "wrap_plain"]
