"""Fitting a lab's figures into a pane."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from chapters.figures import Figure, Formula, Note, Picture, Table, Verdict
from companion.display.gallery import GAP, NARROWEST, SHORTEST, draw_gallery, fewest_rows
from companion.display.lines import block_width, side_by_side
from companion.display.look import Line, Look
from companion.display.statements import draw_formula, draw_note, draw_verdict
from companion.display.table import draw_table

_TABLE_GAP = 3
_NARROWEST_TEXT = 30
# A pane scrolls, so a table is cut short only when it is far longer than anyone would read.
_TABLE_ROWS_IN_PANE, _TABLE_ROWS_PRINTED = 40, 200


@dataclass(frozen=True)
class _Pictures:
    run: list[Picture]


# Text is laid out at once; pictures wait to learn how much height is left.
_Block = list[Line] | _Pictures


def render_figures(
    figures: Sequence[Figure], *, width: int, height: int | None, look: Look
) -> list[Line]:
    """The figures in order, as lines no wider than `width`.

    They fit in `height` if they can do so legibly; otherwise there are more lines, to scroll.
    With no height, each picture takes a pleasant one.
    """
    if width < 1:
        return []
    most_rows = _TABLE_ROWS_PRINTED if height is None else max(_TABLE_ROWS_IN_PANE, height - 4)
    blocks = _blocks(figures, width, most_rows, look)
    if height is not None and _is_cramped(blocks, width, height):
        beside = _beside(figures, width, height, most_rows, look)
        if beside is not None:
            return beside
    return _stack(blocks, width, height, look)


def _blocks(figures: Sequence[Figure], width: int, most_rows: int, look: Look) -> list[_Block]:
    blocks: list[_Block] = []
    for _, group in groupby(figures, key=lambda f: None if isinstance(f, Picture) else type(f)):
        run = list(group)
        if pictures := [figure for figure in run if isinstance(figure, Picture)]:
            blocks.append(_Pictures(pictures))
        elif tables := [figure for figure in run if isinstance(figure, Table)]:
            blocks += _table_rows(tables, width, most_rows, look)
        elif verdicts := [figure for figure in run if isinstance(figure, Verdict)]:
            blocks.append([line for v in verdicts for line in draw_verdict(v, width, look)])
        else:
            blocks += [draw_note(f, width, look) for f in run if isinstance(f, Note)]
            blocks += [draw_formula(f, width, look) for f in run if isinstance(f, Formula)]
    return [block for block in blocks if block]


def _table_rows(tables: list[Table], width: int, most_rows: int, look: Look) -> list[list[Line]]:
    """Tables side by side for as long as they fit."""
    rows: list[list[list[Line]]] = []
    used = 0
    for table in tables:
        lines = draw_table(table, width, most_rows, look)
        size = block_width(lines)
        if rows and used + _TABLE_GAP + size <= width:
            rows[-1].append(lines)
            used += _TABLE_GAP + size
        else:
            rows.append([lines])
            used = size
    return [side_by_side(row, [block_width(lines) for lines in row], _TABLE_GAP) for row in rows]


def _least_height(blocks: Sequence[_Block], width: int) -> int:
    return sum(
        SHORTEST * fewest_rows(len(block.run), width)
        if isinstance(block, _Pictures)
        else len(block)
        for block in blocks
    )


def _is_cramped(blocks: Sequence[_Block], width: int, height: int) -> bool:
    """Whether the blocks overflow, or text leaves little height to a picture with room beside."""
    spare = height - _least_height(blocks, width)
    pictures = sum(len(block.run) for block in blocks if isinstance(block, _Pictures))
    return spare < 0 or (pictures == 1 and spare < 4 and height - spare >= SHORTEST + 4)


def _stack(blocks: list[_Block], width: int, height: int | None, look: Look) -> list[Line]:
    claims = [fewest_rows(len(b.run), width) if isinstance(b, _Pictures) else 0 for b in blocks]
    spare = 0 if height is None else height - _least_height(blocks, width)
    if spare < 0:
        # The reader has to scroll in any case, so the pictures may as well be legible.
        spare = len(blocks) - 1 + sum(claims) * max(min(13, height or 0) - SHORTEST, 0)
        spaced = True
    else:
        spaced = height is None or spare >= len(blocks) - 1 + 5 * sum(claims)
    spare -= (len(blocks) - 1) * spaced
    lines: list[Line] = []
    for index, block in enumerate(blocks):
        lines += [[]] if index and spaced else []
        if not isinstance(block, _Pictures):
            lines += block
        elif height is None:
            lines += draw_gallery(block.run, width, None, look)
        else:
            least = SHORTEST * claims[index]
            extra = max(spare, 0) * claims[index] // sum(claims[index:])
            drawn = draw_gallery(block.run, width, least + extra, look)
            spare -= len(drawn) - least
            lines += drawn
    return lines


def _beside(
    figures: Sequence[Figure], width: int, height: int, most_rows: int, look: Look
) -> list[Line] | None:
    """Pictures in one column and text in another, if everything then fits."""
    pictures = [figure for figure in figures if isinstance(figure, Picture)]
    texts = [figure for figure in figures if not isinstance(figure, Picture)]
    if not pictures or not texts:
        return None
    # Tables and formulas must not lose anything by moving into a column.
    rigid = [figure for figure in texts if isinstance(figure, Table | Formula)]
    sizes = [
        block_width(_stack(_blocks([f], width, most_rows, look), width, None, look)) for f in rigid
    ]
    least = max([_NARROWEST_TEXT, *sizes])
    widest = min(width - GAP - least, (NARROWEST + GAP) * len(pictures) + 4)
    for picture_width in range(widest, NARROWEST - 5, -2):
        text_width = width - GAP - picture_width
        blocks = _blocks(texts, text_width, most_rows, look)
        needed = SHORTEST * fewest_rows(len(pictures), picture_width)
        if max(_least_height(blocks, text_width), needed) <= height:
            columns = [
                _stack(blocks, text_width, height, look),
                draw_gallery(pictures, picture_width, height, look),
            ]
            order = -1 if isinstance(figures[0], Picture) else 1
            return side_by_side(columns[::order], [text_width, picture_width][::order], GAP)
    return None
