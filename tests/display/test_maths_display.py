from textwrap import dedent

import pytest

from companion.display.maths import display

DRAWINGS = {
    "fraction": (
        r"r = -\frac{\rho}{\sqrt{n_i n_j}}",
        60,
        """
                 ρ
        r = − ───────
              √(nᵢnⱼ)
        """,
    ),
    "short rule is no minus sign": (
        r"-\frac12 x + \tfrac13 y",
        60,
        """
           1
        − ─── x + (1/3)y
           2
        """,
    ),
    "main rule is the longest": (
        r"\frac{\frac{a}{b}}{c}",
        60,
        """
          a
         ───
          b
        ─────
          c
        """,
    ),
    "lowered and raised scripts": (
        r"f_{X|Y}(x) = \sigma_Y^2 e^{-x^2/2}",
        60,
        """
                     −x²/2
        f   (x) = σ²e
         X|Y       Y
        """,
    ),
    "limits": (
        r"\sum_{i=1}^n x_i + \max_\theta \prod_{\substack{j<i \\ j \sim i}} y_j",
        60,
        """
         n
         ∑  xᵢ + max  ∏  yⱼ
        i=1       θ  j<i
                     j∼i
        """,
    ),
    "integral": (
        r"\int_0^\infty f(x)\,dx",
        60,
        """
        ⌠∞
        ⎮  f(x) dx
        ⌡0
        """,
    ),
    "sum inside a fraction": (
        r"\frac{\sum_i x_i}{n}",
        60,
        """
        ∑ᵢ xᵢ
        ─────
          n
        """,
    ),
    "brackets grow": (
        r"\exp\left\{ (\frac{a}{b})^2 + \left| \frac{x}{y} \right| \right\}",
        60,
        """
            ⎧⎛  a  ⎞²   │  x  │⎫
        exp ⎨⎜ ─── ⎟  + │ ─── │⎬
            ⎩⎝  b  ⎠    │  y  │⎭
        """,
    ),
    "brackets ignore scripts": (
        r"\left( x_A \right)^2",
        60,
        """
        (x )²
          A
        """,
    ),
    "root": (
        r"\sqrt{\frac{a}{b}}",
        60,
        """
         ┌────
         │  a
         │ ───
        ╲│  b
        """,
    ),
    "binomial": (
        r"\binom{n}{k} p^k",
        60,
        """
        ⎛n⎞
        ⎜ ⎟ pᵏ
        ⎝k⎠
        """,
    ),
    "wide accents": (
        r"\overline{xy} + \widehat{abc}",
        60,
        """
        __   ╭^╮
        xy + abc
        """,
    ),
    "underbrace": (
        r"\underbrace{a + b}_{\text{sum}} + c",
        60,
        """
        a + b + c
        ╰─┬─╯
         sum
        """,
    ),
    "two rows": (
        r"\begin{pmatrix} 1 & \rho \\ \rho & 1 \end{pmatrix}^{-1}",
        60,
        """
        ⎛1  ρ⎞⁻¹
        ⎜    ⎟
        ⎝ρ  1⎠
        """,
    ),
    "numbers align right": (
        r"Q = \begin{bmatrix} 1 & -1 & 0 \\ -1 & 2 & -1 \\ 0 & -1 & 1 \end{bmatrix}",
        60,
        """
            ⎡ 1  −1   0⎤
        Q = ⎢−1   2  −1⎥
            ⎣ 0  −1   1⎦
        """,
    ),
    "determinant": (
        r"\begin{vmatrix} a & b \\ c & d \end{vmatrix}",
        60,
        """
        │a  b│
        │    │
        │c  d│
        """,
    ),
    "array": (
        r"\begin{array}{l|r} a & 1 \\ bb & 22 \end{array}",
        60,
        """
        a  │  1
           │
        bb │ 22
        """,
    ),
    "cases": (
        r"f = \begin{cases} 2 & x < y \\ 0 & \text{otherwise} \end{cases}.",
        60,
        """
            ⎧ 2   x < y
        f = ⎨
            ⎩ 0   otherwise.
        """,
    ),
    "aligned": (
        r"\begin{aligned} f(x) &= a + b \\ &\le c \\ g &= -d \end{aligned}",
        60,
        """
        f(x) = a + b
             ≤ c
           g = −d
        """,
    ),
    "break at relations": (
        r"f(x) = a + b + c + d = p + q + r + s",
        30,
        """
        f(x) = a + b + c + d
             = p + q + r + s
        """,
    ),
    "break between equations": (
        r"a = b + c + d, \qquad p = q + r + s",
        30,
        """
        a = b + c + d,
          p = q + r + s
        """,
    ),
    "break at operators": (
        r"y = a_1 + a_2 + a_3 + a_4 + a_5 + a_6 + a_7 + a_8",
        30,
        """
        y = a₁ + a₂ + a₃ + a₄
            + a₅ + a₆ + a₇ + a₈
        """,
    ),
    "broken product shows its times sign": (
        r"p = \frac{f(a, b, c, d)}{g(a)} \frac{f(p, q, r, s)}{g(p)}",
        30,
        """
            f(a, b, c, d)
        p = ─────────────
                g(a)

              f(p, q, r, s)
            × ─────────────
                  g(p)
        """,
    ),
    "broken derivative does not": (
        r"\frac{\partial^2}{\partial x \partial y} f(a, b, c, d, e, p, q, r, s)",
        30,
        """
         ∂²
        ──── f(a, b, c, d,
        ∂x∂y

            e, p, q, r, s)
        """,
    ),
    "break above a rule": (
        r"\frac{a_1 + a_2 + a_3 + a_4 + a_5 + a_6 + a_7 + a_8}{n}",
        30,
        """
        a₁ + a₂ + a₃ + a₄ + a₅
            + a₆ + a₇ + a₈
        ──────────────────────
                  n
        """,
    ),
    "narrow aligned": (
        r"\begin{aligned} f(a, b, c, d) &= p + q + r + s + t \\ &= 1 \end{aligned}",
        30,
        """
        f(a, b, c, d)
          = p + q + r + s + t

          = 1
        """,
    ),
    "narrow cases": (
        r"\begin{cases} a + b + c + d + e & \text{if } x < y < z \\ 0 & x > z \end{cases}",
        30,
        """
        ⎧ a + b + c + d + e
        ⎪     if x < y < z
        ⎨
        ⎪ 0
        ⎩     x > z
        """,
    ),
    "matrix too wide to stack": (
        r"\begin{pmatrix} 0.125 & 0.25 & 0.375 & 0.625 & 0.875 \\ 1 & 2 & 3 & 4 & 5 \end{pmatrix}",
        30,
        """
        (0.125, 0.25, 0.375,
            0.625, 0.875;
            1, 2, 3, 4, 5)
        """,
    ),
}


@pytest.mark.parametrize(("latex", "width", "drawing"), DRAWINGS.values(), ids=DRAWINGS)
def test_drawing(latex, width, drawing):
    assert display(latex, width) == dedent(drawing).strip("\n").split("\n")
