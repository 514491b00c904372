"""Arithmetic as people type it, read and evaluated without `eval`."""

from engine.expressions.expression import Expression, parse_expression

__all__ = ["Expression", "parse_expression"]
