import pytest

from companion.display.maths import MathsError, display, inline

SPACING = [
    (r"a+b-c=-d", "a + b − c = −d"),
    (r"(-1, +1) \times \pm 2", "(−1, +1) × ±2"),
    (r"\alpha\beta \le \Sigma \cdot \infty", "αβ ≤ Σ · ∞"),
    (r"f(x \mid y) \propto g(x|y)", "f(x | y) ∝ g(x | y)"),
    (r"P(|X| > 1 | Y) = |-x|", "P(|X| > 1 | Y) = |−x|"),
    (r"X|Y \sim Y|X", "X | Y ∼ Y | X"),
    (r"\|x\| + f(\cdot) + |\cdot|", "‖x‖ + f(·) + |·|"),
    (r"X \perp\!\!\!\perp Y \iff X \not\perp Z", "X ⊥⊥ Y ⇔ X not ⊥ Z"),
    (r"i \not\sim j \implies i \notin A \setminus B", "i ≁ j ⇒ i ∉ A \\ B"),
    (r"A \cup B \subseteq \emptyset \cap C", "A ∪ B ⊆ ∅ ∩ C"),
    (r"\{1, \dots, n\} := [0, 1)", "{1, …, n} := [0, 1)"),
    (r"x_1 \cdots x_n, ...", "x₁ ⋯ xₙ, …"),
    (r"2\log x + \exp(-y) - \det Q", "2 log x + exp(−y) − det Q"),
    (r"\arg\min_\theta -\log L", "arg min_θ −log L"),
    (r"\operatorname{Var}(X) = \mathrm{SSE} - 1", "Var(X) = SSE − 1"),
    (r"x \text{ if } -1 < x", "x if −1 < x"),
    (r"a\,b\;c\quad d\qquad e\!f", "a b c   d      ef"),
    (r"1{,}000 + 0.25 + 5\%", "1,000 + 0.25 + 5%"),
    (r"\big(a\Big] \left\lfloor x \right\rfloor", "(a]⌊x⌋"),
    (r"ρ ≤ 1", "ρ ≤ 1"),
    (r"a \equiv b \pmod{2} \tag{3}", "a ≡ b (mod 2)      (3)"),
]
SCRIPTS = [
    (r"x_i^2 + Q_{ij}^{-1} + x^{(t+1)}", "xᵢ² + Qᵢⱼ⁻¹ + x⁽ᵗ⁺¹⁾"),
    (r"A^\top f''(x) x_i'", "Aᵀf′′(x)x′ᵢ"),
    (r"f_Y(y) f_{X|Y}", "f_Y(y)f_{X|Y}"),
    (r"x_A y", "x_A y"),
    (r"\sigma_Y^2", "σ²_Y"),
    (r"e^{-x^2/2}", "e^(−x²/2)"),
    (r"e^\beta x + e^\beta (1+x)", "e^β x + e^β (1 + x)"),
    (r"e^\beta/2", "e^β / 2"),
    (r"x^* y", "x* y"),
    (r"{x^2}^3 + {a+b}^2 + \frac{a}{b}^2", "(x²)³ + (a + b)² + (a/b)²"),
    (r"\sum_{i=1}^n x_i + \prod_{j \sim i}^n x_j", "∑ᵢ₌₁ⁿ xᵢ + ∏_{j∼i}^n xⱼ"),
    (r"\int_0^\infty f\,dx", "∫₀^∞ f dx"),
    (r"\sum_{\substack{i<j \\ i \sim j}} 1", "∑_{i<j,i∼j} 1"),
    (r"X \overset{iid}{\sim} F", "X ∼ⁱⁱᵈ F"),
]
FRACTIONS = [
    (r"\frac{a+b}{2c}", "(a + b)/(2c)"),
    (r"\frac{ab}{c} - \frac12", "ab/c − 1/2"),
    (r"\frac{1}{2}x", "(1/2)x"),
    (r"\frac{1}{2}\,x", "(1/2) x"),
    (r"2\frac{1}{3}", "2(1/3)"),
    (r"\tfrac12 x", "½x"),
    (r"\frac{a}{b} \cdot c", "(a/b) · c"),
    (r"a/\frac{b}{c}", "a/(b/c)"),
    (r"\frac{\frac{a}{b}}{\frac{c}{d}}", "(a/b)/(c/d)"),
    (r"\frac{-x}{-y}", "−x/(−y)"),
    (r"\log\frac{p}{1-p}", "log(p/(1 − p))"),
    (r"\frac{\log x}{\log y}", "(log x)/(log y)"),
    (r"\frac{\sum_i x_i}{n!}", "(∑ᵢ xᵢ)/n!"),
    (r"\frac{f(x,y)}{f_Y(y)}", "f(x, y)/f_Y(y)"),
    (r"\frac{1}{n(n-1)} + \frac{1}{n(2k)}", "1/(n(n − 1)) + 1/(n(2k))"),
    (r"\frac{1}{{xy}^2}", "1/(xy²)"),
    (r"\frac{e^\beta}{2}", "e^β / 2"),
    (r"\frac{\partial f}{\partial x} + \frac{a}{dx}", "∂f/∂x + a/(dx)"),
    (r"\left.\frac{a}{b}\right. c", "(a/b)c"),
    (r"\frac{\text{all pairs}}{n}", "(all pairs)/n"),
]
STRUCTURES = [
    (r"\sqrt{2\pi} + \sqrt{n_i} + \sqrt{x^2}", "√(2π) + √nᵢ + √(x²)"),
    (r"\sqrt{n} x + \frac{\sqrt2}{2}", "(√n)x + (√2)/2"),
    (r"\sqrt[3]{x} + y\sqrt[n]{x}", "∛x + y ⁿ√x"),
    (r"\hat\beta_1 + \bar x + \hat y", "β\u0302₁ + x\u0304 + ŷ"),
    (r"n\overline{xy}", "n bar(xy)"),
    (r"\mathbf{x} \in \mathbb{R}^n, \mathcal{N}_i, \mathbb{E}", "x ∈ ℝⁿ, Nᵢ, E"),
    (r"2\mathbf{1}", "2 1"),
    (r"\binom{n}{k}", "(n choose k)"),
    (r"\begin{bmatrix} 1 & -a \\ b & 2 \end{bmatrix}", "[1, −a; b, 2]"),
    (
        r"\begin{cases} 1, & x > 0, \\ 0 & \text{otherwise} \end{cases}.",
        "{1 if x > 0; 0 otherwise}.",
    ),
    (r"\begin{aligned} a &= b \\ &\quad - c \\ d &= e \end{aligned}", "a = b − c;   d = e"),
    (r"\underbrace{a+b}_{n} c", "(a + b)_n c"),
]


@pytest.mark.parametrize(("latex", "expected"), SPACING + SCRIPTS + FRACTIONS + STRUCTURES)
def test_inline_form(latex, expected):
    assert inline(latex) == expected


@pytest.mark.parametrize(
    ("latex", "message"),
    [
        (r"\alhpa", r"Unknown command \alhpa"),
        (r"\frac{a}{b", "Missing }"),
        (r"a}", "Unmatched }"),
        (r"\frac{a}", "Missing argument"),
        (r"\frac{}{2}", "Empty argument"),
        (r"x^", "Missing argument"),
        (r"^2", "nothing to attach to"),
        (r"x^a^b", "Two ^"),
        (r"x^10", "needs braces"),
        (r"x^-1", "needs braces"),
        (r"\left( x", r"Missing \right"),
        (r"x \right)", r"Unmatched \right"),
        (r"\left x \right)", "Expected a bracket"),
        (r"a & b", "& needs an environment"),
        (r"5% of x", "Unexpected character %"),
        (r"\text{for \alpha}", "inside text"),
        (r"\text{open", "Missing }"),
        (r"\not x", "followed by a relation"),
        (r"\begin{tabular} a \end{tabular}", "Unknown environment"),
        (r"\begin{pmatrix} a \end{bmatrix}", "is closed by"),
        (r"\begin{array}{c} a & b \end{array}", "for each column"),
        (r"C \in \mathcal{C}", "would look alike"),
        (r"\ell + l", "would look alike"),
        (r"a \underbrace{-b}_{c}", "cannot start with a sign"),
        ("\\", "Unknown command"),
    ],
)
def test_what_could_be_misread_is_refused(latex, message):
    for draw in (inline, lambda source: display(source, 60)):
        with pytest.raises(MathsError) as refusal:
            draw(latex)
        assert message in str(refusal.value)
