"""Random formulas: nothing overflows, nothing is lost, and the one-line form keeps its value."""

import math
import random
import re
import unicodedata
from collections import Counter

import pytest
from rich.cells import cell_len

from companion.display.maths import display, inline
from companion.display.maths.faces import unmarked
from companion.display.maths.typeset import marked_chunks

# None of these occurs in a word that the typesetter adds, such as "choose" or "if".
SYMBOLS = "jkmnpuvxyzβθ3579"
TEMPLATES = [
    "@ + @",
    "@ - @ + @",
    "@ = @",
    "@ @",
    r"@, \quad @",
    r"\frac{@}{@}",
    r"\tfrac{@}{@}",
    r"\sqrt{@}",
    r"\binom{@}{@}",
    r"(@)^{@}",
    r"{@}_{@}",
    r"\log\left(@ \mid @\right)",
    r"\left\{@\right\}",
    r"\sum_{@}^{@} @",
    r"\int_{@} @",
    r"\mathbf{@}",
    r"\overline{@}",
    r"\underbrace{@}_{@}",
    r"\begin{pmatrix} @ & @ \\ @ & @ \end{pmatrix}",
    r"\begin{cases} @ & @ \\ @ & @ \end{cases}",
    r"\begin{aligned} @ &= @ \\ &= @ \end{aligned}",
]


def random_formula(rng, depth):
    if depth == 0 or rng.random() < 0.1:
        return rng.choice(SYMBOLS) + " "
    return re.sub("@", lambda _: random_formula(rng, depth - 1), rng.choice(TEMPLATES))


def symbols_in(text):
    return Counter(c for c in unicodedata.normalize("NFKD", text) if c in SYMBOLS)


@pytest.mark.parametrize("seed", range(6))
def test_nothing_overflows_and_no_symbol_is_lost(seed):
    rng = random.Random(seed)
    for _ in range(40):
        latex = random_formula(rng, rng.randint(2, 4))
        written = symbols_in(re.sub(r"\\(begin|end)\{\w+\}|\\[a-z]+", "", latex))
        assert symbols_in(inline(latex)) == written, latex
        for width in (30, rng.randint(31, 76)):
            rows = display(latex, width)
            assert max(map(cell_len, rows)) <= width, latex
            assert symbols_in("".join(rows)) == written, latex
            chunks = marked_chunks(latex, width)
            assert max(cell_len(chunk.lstrip()) for chunk in chunks) <= width, latex
            assert unmarked("".join(chunks)) == inline(latex)


def random_arithmetic(rng, depth):
    """A product's worth of LaTeX, with its value."""
    if depth == 0:
        digit = rng.randint(2, 9)
        return f"({digit})", digit
    (a, x), (b, y) = random_arithmetic(rng, depth - 1), random_arithmetic(rng, rng.randrange(depth))
    return rng.choice(
        [
            (f"{a} {b}", x * y),
            (f"({a} + {b})", x + y),
            (rf"\frac{{{a}}}{{{b}}}", x / y),
            (rf"\frac{{{a} + {b}}}{{{b}}}", (x + y) / y),
            (rf"\frac{{{a}}}{{{a} + {b}}}", x / (x + y)),
            (rf"\frac{{-{a}}}{{-{b}}}", x / y),
            (rf"\sqrt{{{a} + {b}}}", math.sqrt(x + y)),
            (f"{{{a}}}^2" if a.startswith(r"\frac") else f"({a})^2", x**2),
        ]
    )


def test_inline_form_keeps_its_value():
    rng = random.Random(0)
    for _ in range(400):
        latex, value = random_arithmetic(rng, 4)
        python = re.sub(r"(?<=[)²]) ?(?=[(√])", "*", inline(latex))
        python = python.replace("²", "**2").replace("√", "sqrt").replace("−", "-")
        assert eval(python, {"sqrt": math.sqrt}) == pytest.approx(value), latex
