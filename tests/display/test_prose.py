from textwrap import dedent

import pytest
from rich.cells import cell_len
from rich.style import Style

from companion.display.look import Look
from companion.display.maths import MathsError
from companion.display.prose import plain_prose, render_prose, wrap_plain

LOOK = Look()
LESSON = r"""
## Two *conditionals*

With $2x$ and `a_flag`, the ratio $\frac{f(x \mid y)}{f(y \mid x)} = u(x)v(y) \propto e^{-\beta x}$
is **separable**.

> **Theorem.** If
> $$\int_0^\infty u(x)\,dx = \frac{1}{1 - \rho^2} + \sum_{i=1}^n \alpha_i x_i < \infty$$
>
> 1. then a joint exists,
>    - and it is $\mathbf{x}^\top Q \mathbf{x}$.

| law | conditional | remark |
| --- | ---: | --- |
| Ising | $1/(1 + e^{-2\beta s})$ | a remark that is long enough to wrap |

```
mrf lab compatibility.slices --set rho=0.97 --set model=normal
```
"""


def texts(lines):
    return ["".join(segment.text for segment in line) for line in lines]


def drawn(markdown, width=40, look=LOOK):
    return texts(render_prose(dedent(markdown), width=width, look=look))


def style_of(text, markdown):
    lines = render_prose(markdown, width=60, look=LOOK)
    return next(segment.style for line in lines for segment in line if text in segment.text)


def test_paragraphs_wrap_and_are_set_apart():
    assert drawn("one two\nthree four\n\nfive", 13) == ["one two three", "four", "", "five"]


@pytest.mark.parametrize(
    ("markdown", "style"),
    [
        ("## x", LOOK.style("accent", bold=True)),
        ("a **x**", LOOK.style("text", bold=True)),
        ("a *x*", LOOK.style("text", italic=True)),
        ("a `x`", LOOK.style("accent")),
        ("a $2x$", LOOK.style("maths")),
        ("$$x$$", LOOK.style("maths")),
        ("**a $x$**", LOOK.style("maths")),
        (r"$Q\mathbf{x}$", LOOK.style("maths", bold=True)),
        (r"$Q\mathcal{x}$", LOOK.style("maths", italic=True)),
    ],
)
def test_styles(markdown, style):
    assert style_of("x", markdown) == style


@pytest.mark.parametrize(
    ("lead", "role"),
    [
        ("**Predict, then try.**", "good"),
        ("**Erratum.**", "warning"),
        ("**Theorem.**", "accent"),
        ("Erratum.", "accent"),
    ],
)
def test_a_callout_takes_its_colour_from_its_first_words(lead, role):
    assert style_of("▌", f"> {lead} Text.") == LOOK.style(role)


def test_a_short_formula_keeps_its_punctuation_and_is_not_broken():
    assert drawn("The sum of them is ($a + b = c$).", 24) == ["The sum of them is", "(a + b = c)."]


def test_a_long_formula_breaks_at_a_relation():
    assert drawn("So $a + b + c + d + e = p + q + r + s + t$.", 30) == [
        "So a + b + c + d + e",
        "= p + q + r + s + t.",
    ]


@pytest.mark.parametrize(
    "markdown", ["So\n\n$$a - b$$\n\nthen", "So\n$$\na\n- b\n$$\nthen", "So $$a - b$$ then"]
)
def test_a_display_is_centred_however_it_is_typed(markdown):
    assert drawn(markdown, 15) == ["So", "", "     a − b", "", "then"]


def test_a_display_inside_a_quote_does_not_read_the_quote_marks():
    assert drawn("> So\n> $$\n> a\n> + b\n> $$", 13) == ["▌ So", "▌", "▌    a + b"]


def test_lists_hang_and_nest():
    assert drawn("9. one two three\n10. four\n    - $$x$$", 13) == [
        " 9. one two",
        "    three",
        "10. four",
        "    •    x",
    ]


def test_bars_in_a_table_stay_inside_their_formula():
    table = r"""
    | a | value |
    | --- | ---: |
    | $f(x|y)$ | $\|x\|$ |
    | $x \mid y$ | 1 |
    """
    assert drawn(table) == [
        "a          value",
        "────────────────",
        "f(x | y)     ‖x‖",
        "x | y          1",
    ]


def test_a_table_too_wide_to_wrap_becomes_records():
    table = "| first | second |\n| - | - |\n| separability | integrability |"
    assert drawn(table, 24) == ["first: separability", "second: integrability"]


def test_code_is_literal():
    assert drawn("```\n$ mrf  *x*\n| $a|b$\n```") == ["  $ mrf  *x*", "  | $a|b$"]
    assert drawn(r"[bold]a[/] <b> costs \$2") == ["[bold]a[/] <b> costs $2"]


def test_without_colour_headings_and_code_still_stand_out():
    look = Look(depth="none")
    assert drawn("## Title\n\nRun `mrf`.", look=look) == ["Title", "─────", "", "Run `mrf`."]
    lines = render_prose(LESSON, width=60, look=look)
    assert not any(segment.style and segment.style.color for line in lines for segment in line)


@pytest.mark.parametrize("markdown", [r"a $\nope$", r"$$\nope$$", "an open $x + y", "$$\nx"])
def test_bad_maths_is_an_error(markdown):
    with pytest.raises(MathsError):
        plain_prose(markdown)


def test_no_line_overflows_and_no_letter_is_lost_at_any_width():
    for width in range(1, 100):
        lines = render_prose(LESSON, width=width, look=LOOK)
        assert max(map(cell_len, texts(lines))) <= width
        assert not any(
            segment.style and segment.style.bgcolor for line in lines for segment in line
        )
        page = "".join(texts(lines))
        assert [page.count(letter) for letter in "βρ∞Qw\n"] == [2, 1, 2, 1, 3, 0]


def test_plain_prose_is_unwrapped():
    words = "word " * 40
    assert plain_prose(f"## T\n\n{words}**$\\mathbf{{x}}^2$**\n\n$$\\frac{{a}}{{b}}$$") == (
        f"T\n\n{words}x²\n\n     a\n    ───\n     b"
    )


def test_wrap_plain_reads_no_markup_and_passes_no_control_codes():
    style = Style(bold=True)
    lines = wrap_plain("[red]*a* $x\x1b[2J\n\n  abcdefghijklmnop", width=12, style=style)
    assert texts(lines) == ["[red]*a*", "$x�[2J", "", "  abcdefghij", "  klmnop"]
    assert {segment.style for line in lines for segment in line} == {style}


def test_wrap_plain_counts_cells():
    assert texts(wrap_plain("日本語です", width=5, style=Style())) == ["日本", "語で", "す"]
