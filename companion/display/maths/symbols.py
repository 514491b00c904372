"""What each command draws. Every glyph here is in DejaVu Sans Mono."""

from companion.display.maths.nodes import QUAD, Atom, Kind


def _pairs(table: str) -> dict[str, str]:
    words = table.split()
    return dict(zip(words[::2], words[1::2], strict=True))


_GLYPHS: dict[Kind, str] = {
    "ordinary": """
        alpha α  beta β  gamma γ  delta δ  epsilon ε  varepsilon ε  zeta ζ  eta η  theta θ
        vartheta ϑ  iota ι  kappa κ  lambda λ  mu μ  nu ν  xi ξ  pi π  varpi ϖ  rho ρ  varrho ϱ
        sigma σ  varsigma ς  tau τ  upsilon υ  phi ϕ  varphi φ  chi χ  psi ψ  omega ω
        Gamma Γ  Delta Δ  Theta Θ  Lambda Λ  Xi Ξ  Pi Π  Sigma Σ  Upsilon Υ  Phi Φ  Psi Ψ  Omega Ω
        infty ∞  partial ∂  nabla ∇  emptyset ∅  varnothing ∅  forall ∀  exists ∃  nexists ∄
        neg ¬  lnot ¬  top ⊤  intercal ⊤  bot ⊥  prime ′  dagger †  Box □  square □
        blacksquare ■  triangle △  vdots :  ddots ˙·.  % %  # #  & &  _ _  $ $
    """,
    "binary": r"""
        pm ±  mp ∓  times ×  cdot ·  div ÷  ast *  star ⋆  circ ∘  bullet ∙  cup ∪  cap ∩
        setminus \  backslash \  wedge ∧  land ∧  vee ∨  lor ∨  oplus ⊕  otimes ⊗  odot ⊙
        bmod mod  mod mod
    """,
    "relation": """
        le ≤  leq ≤  leqslant ≤  ge ≥  geq ≥  geqslant ≥  ne ≠  neq ≠  lt <  gt >  ll <<  gg >>
        approx ≈  equiv ≡  sim ∼  nsim ≁  simeq ≃  cong ≅  asymp ≍  propto ∝  doteq ≐
        coloneqq :=  triangleq ≜  prec ≺  succ ≻  preceq ≼  succeq ≽  mid |  parallel ‖  perp ⊥
        in ∈  notin ∉  ni ∋  subset ⊂  subseteq ⊆  subsetneq ⊊  nsubseteq ⊈  supset ⊃  supseteq ⊇
        to →  rightarrow →  longrightarrow →  gets ←  leftarrow ←  leftrightarrow ↔  mapsto ↦
        uparrow ↑  downarrow ↓  nearrow ↗  searrow ↘
        implies ⇒  Rightarrow ⇒  Longrightarrow ⇒  impliedby ⇐  Leftarrow ⇐  Longleftarrow ⇐
        iff ⇔  Leftrightarrow ⇔  Longleftrightarrow ⇔  nRightarrow ⇏
    """,
    "big": "sum ∑  prod ∏  int ∫  iint ∬  iiint ∭  bigcup ⋃  bigcap ⋂",
    "open": "{ {  lbrace {  lbrack [  langle ⟨  lfloor ⌊  lceil ⌈  lvert |  lVert ‖",
    "close": "} }  rbrace }  rbrack ]  rangle ⟩  rfloor ⌋  rceil ⌉  rvert |  rVert ‖",
    "bar": "vert |  Vert ‖  | ‖",
    "dots": "dots …  ldots …  cdots ⋯",
    "punctuation": "colon :",
}
_FUNCTIONS = """
    exp log ln sin cos tan sinh cosh tanh arcsin arccos arctan det dim ker deg gcd arg Pr
    max min sup inf lim limsup liminf argmax argmin
"""
_SPACES = {",": 1, ":": 1, ";": 1, " ": 1, "\n": 1, "!": 0, "quad": QUAD, "qquad": 2 * QUAD}

COMMANDS: dict[str, Atom] = {
    **{
        name: Atom(glyph, kind)
        for kind, table in _GLYPHS.items()
        for name, glyph in _pairs(table).items()
    },
    **{name: Atom(name, "function") for name in _FUNCTIONS.split()},
    **{name: Atom(" " * cells, "space") for name, cells in _SPACES.items()},
}

_TYPED: dict[Kind, str] = {
    "ordinary": ".?°ℂℍℕℙℚℝℤ",
    "binary": "+−*",
    "relation": "=<>:",
    "punctuation": ",;",
    "open": "([",
    "close": ")]",
    "bar": "|‖",
    "slash": "/",
    "postfix": "!",
}
CHARACTERS: dict[str, Atom] = {
    **{atom.text: atom for atom in COMMANDS.values() if not atom.text.isascii()},
    **{glyph: Atom(glyph, kind) for kind, typed in _TYPED.items() for glyph in typed},
    "-": Atom("−", "binary"),
    "~": Atom(" ", "space"),
}

TAKES_LIMITS = frozenset(
    ("∑", "∏", "⋃", "⋂", "max", "min", "sup", "inf", "lim", "limsup", "liminf", "argmax", "argmin")
)
ADDITIVE = frozenset("+−±∓")
IMPLICATIONS = frozenset("⇒⇐⇔⇏")
NEGATED = _pairs("= ≠  ∈ ∉  ∼ ≁  ≡ ≢  ≈ ≉  ⊂ ⊄  ⊆ ⊈  < ≮  > ≯  ≤ ≰  ≥ ≱  ⇒ ⇏  ⇐ ⇍  ⇔ ⇎  → ↛")
BLACKBOARD = dict(zip("CHNPQRZ", "ℂℍℕℙℚℝℤ", strict=True))
VULGAR_FRACTIONS = _pairs("1/2 ½  1/4 ¼  3/4 ¾")

# The combining mark for one letter, and the glyph that a display sets over anything wider.
ACCENTS = {
    "hat": ("\u0302", "^"),
    "bar": ("\u0304", "_"),
    "tilde": ("\u0303", "~"),
    "dot": ("\u0307", "."),
    "ddot": ("\u0308", ".."),
    "check": ("\u030c", "ˇ"),
}
WIDE_ACCENTS = {"widehat": "hat", "overline": "bar", "widetilde": "tilde"}

SUBSCRIPTS = dict(
    zip("0123456789+−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True)
)
SUPERSCRIPTS = {
    **dict(zip("0123456789+−=()⊤∘′*†", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵀ°′*†", strict=True)),
    **dict(zip("abcdefghijklmnoprstuvwxyz", "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ", strict=True)),
    **dict(zip("ABDEGHIJKLMNOPRTUW", "ᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁᵂ", strict=True)),
}
