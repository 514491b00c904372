"""Sets of sites and polynomials, as plain text."""

from collections.abc import Iterable

from engine.wording import number

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def braced(sites: Iterable[str]) -> str:
    return "{" + ", ".join(sites) + "}"


def monomial(sites: Iterable[str]) -> str:
    """x₁x₂ for the sites 1 and 2, and x[AL] for a site with a name."""
    return "".join(f"x{s.translate(_LOWERED)}" if s.isdecimal() else f"x[{s}]" for s in sites)


def signed_sum(terms: Iterable[tuple[float, str]]) -> str:
    """Coefficients with their symbols, as in −1 + x₂ − 0.5x₂x₃."""
    text = ""
    for coefficient, symbol in terms:
        size = number(abs(coefficient))
        text += (
            f" {'−' if coefficient < 0 else '+'} {'' if symbol and size == '1' else size}{symbol}"
        )
    return ("−" * text.startswith(" −") + text[3:]) or "0"
