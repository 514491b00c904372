"""Parse lesson Markdown into blocks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from companion.display.look import Role
from companion.display.maths import MathsError
from companion.display.prose.blocks import (
    Block,
    Blocks,
    Callout,
    Code,
    Display,
    Heading,
    Listing,
    Paragraph,
    Rule,
    Span,
    Spans,
    Table,
)

# markdown-it is imported on first use, so a screen with no lesson on it does not wait for it.
if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock
    from markdown_it.tree import SyntaxTreeNode

_CALLOUT_ROLES: dict[str, Role] = {"Predict, then try": "good", "Erratum": "warning"}
_CODE_OR_MATHS = re.compile(r"`[^`]*`|\\.|(\$(?:\\.|[^$\\])+\$)")


@lru_cache(maxsize=256)
def parse(markdown: str) -> Blocks:
    from markdown_it.tree import SyntaxTreeNode

    return _blocks(SyntaxTreeNode(_parser().parse(_with_table_bars_named(markdown))))


@cache
def _parser() -> MarkdownIt:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.use(dollarmath_plugin, double_inline=True)
    # Unjoined, an escaped dollar stays distinct from a stray one.
    parser.disable(["math_block", "text_join"])
    interrupts = ["paragraph", "blockquote", "list"]
    parser.block.ruler.before("table", "display", _display_rule, {"alt": interrupts})
    return parser


def _display_rule(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """A display that, unlike the plug-in's, may follow a line of text with no blank between.

    Otherwise a line of it that began with + or - would start a list.
    """

    def line(number: int) -> str:
        return state.src[state.bMarks[number] + state.tShift[number] : state.eMarks[number]]

    if not line(start).startswith("$$") or state.sCount[start] - state.blkIndent >= 4:
        return False
    latex, last = line(start)[2:], start
    while "$$" not in latex and last + 1 < end and not state.isEmpty(last + 1):
        last += 1
        latex += "\n" + line(last)
    latex, closing, rest = latex.partition("$$")
    if not closing or rest.strip() not in ("", ".", ",", ";"):
        return False
    if not silent:
        state.push("display", "math", 0).content = latex + rest
        state.line = last + 1
    return True


def _with_table_bars_named(markdown: str) -> str:
    r"""In a table row, | inside maths would end the cell and \| would lose its backslash."""

    def named(match: re.Match[str]) -> str:
        return match[1].replace("\\|", "\\Vert ").replace("|", "\\vert ") if match[1] else match[0]

    lines, in_code = [], False
    for line in markdown.split("\n"):
        content = line.lstrip("> ")
        in_code ^= content.startswith(("```", "~~~"))
        is_row = content.startswith("|") and not in_code
        lines.append(_CODE_OR_MATHS.sub(named, line) if is_row else line)
    return "\n".join(lines)


def _blocks(parent: SyntaxTreeNode) -> Blocks:
    return tuple(block for node in parent.children for block in _read(node))


def _read(node: SyntaxTreeNode) -> Iterator[Block]:
    match node.type:
        case "paragraph":
            yield from _paragraphs(node.children[0])
        case "heading":
            yield Heading(_spans(node), int(node.tag[1]))
        case "display":
            yield Display(node.content)
        case "fence" | "code_block":
            yield Code(node.content.rstrip("\n"), node.info.strip())
        case "hr":
            yield Rule()
        case "blockquote":
            yield _callout(_blocks(node))
        case "bullet_list" | "ordered_list":
            start = int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None
            yield Listing(tuple(_blocks(item) for item in node.children), start)
        case "table":
            rows = [row for section in node.children for row in section.children]
            styles = [str(cell.attrs.get("style", "left")) for cell in rows[0].children]
            yield Table(
                tuple(tuple(_spans(cell) for cell in row.children) for row in rows),
                tuple(style.removeprefix("text-align:") for style in styles),
            )


def _paragraphs(inline: SyntaxTreeNode) -> Iterator[Block]:
    """A display in mid-paragraph parts the text before it from the text after."""
    spans: list[Span] = []
    for node in (*inline.children, None):
        if node is not None and node.type != "math_inline_double":
            spans += _read_inline(node, Span(""))
            continue
        if any(span.text.strip() for span in spans):
            yield Paragraph(tuple(spans))
        if node is not None:
            yield Display(node.content)
        spans = []


def _callout(blocks: Blocks) -> Callout:
    match blocks:
        case (Paragraph((Span(bold=True) as lead, *_)), *_):
            for words, role in _CALLOUT_ROLES.items():
                if lead.text.startswith(words):
                    return Callout(blocks, role)
    return Callout(blocks, "accent")


def _spans(node: SyntaxTreeNode) -> Spans:
    return tuple(_read_inline(node, Span("")))


def _read_inline(node: SyntaxTreeNode, style: Span) -> Iterator[Span]:
    match node.type:
        case "text" | "text_special":
            if node.type == "text" and "$" in node.content:
                raise MathsError(f"Unmatched $ (write \\$ for a dollar sign) in: {node.content}")
            if node.content:
                yield replace(style, text=node.content)
        case "softbreak":
            yield replace(style, text=" ")
        case "hardbreak":
            yield replace(style, text="\n")
        case "code_inline":
            yield replace(style, text=node.content, kind="code")
        case "math_inline" | "math_inline_double":
            yield replace(style, text=node.content, kind="maths")
        case _:
            bold, italic = style.bold or node.type == "strong", style.italic or node.type == "em"
            for child in node.children:
                yield from _read_inline(child, replace(style, bold=bold, italic=italic))
            if node.type == "link" and node.markup != "autolink":
                yield replace(style, text=f" ({node.attrs['href']})")
