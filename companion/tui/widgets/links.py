"""Text that acts when it is clicked."""

from rich.segment import Segment
from rich.style import Style
from textual.dom import DOMNode
from textual.events import Click


def link(text: str, style: Style, action: str) -> Segment:
    """Textual's own links would restyle the text, so the action goes under a key of ours."""
    return Segment(text, style + Style(meta={"action": action}))


async def follow_link(node: DOMNode, click: Click) -> None:
    """Call this from `on_click` of the node whose actions the links name."""
    if action := click.style.meta.get("action"):
        click.stop()
        await node.app.run_action(action, node)
