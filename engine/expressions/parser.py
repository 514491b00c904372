"""A recursive-descent parser. Where people disagree about a reading, it asks for brackets."""

from collections.abc import Sequence

from engine.errors import InputError
from engine.expressions.tokens import CLOSING, OPENING, Token, tokenise
from engine.expressions.tree import COMPARISONS, Call, Name, Negation, Node, Number, Operation
from engine.expressions.vocabulary import FUNCTIONS

# Together these keep every walk over the tree far inside Python's recursion limit.
MAX_CHARACTERS = 2000
MAX_TOKENS = 400
MAX_DEPTH = 40


def parse(text: str, variables: Sequence[str]) -> Node:
    tokens = list(tokenise(text, variables)) if len(text) <= MAX_CHARACTERS else None
    if tokens is None or len(tokens) > MAX_TOKENS:
        raise InputError(f"The expression is too long. Keep it under {MAX_TOKENS} symbols.")
    if len(tokens) == 1:
        raise InputError("There is nothing to read yet. Type a number or a formula.")
    return _Parser(tokens).whole()


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.position = 0
        self.depth = 0
        self.inside_bars = False

    @property
    def ahead(self) -> Token:
        return self.tokens[self.position]

    def take(self) -> Token:
        token = self.ahead
        self.position += token.kind != "end"
        return token

    def at(self, symbols: Sequence[str]) -> bool:
        return self.ahead.kind == "symbol" and self.ahead.text in symbols

    def at_operand(self) -> bool:
        opens_bars = self.at("|") and not self.inside_bars
        return self.ahead.kind in ("number", "name", "function") or self.at(OPENING) or opens_bars

    def whole(self) -> Node:
        node = self.comparison()
        if self.at(CLOSING):
            raise InputError(f"A '{self.ahead.text}' has no opening bracket. Add one or remove it.")
        if self.at(",;"):
            raise InputError("Expected one value, not a list. Write decimals as 0.5 or 0,5.")
        if self.ahead.kind != "end":
            raise InputError(f"Did not expect '{self.ahead.text}' there. Check the formula.")
        return node

    def comparison(self) -> Node:
        """Comparisons give 0 or 1, and chain: 0 < x < 1 is (0 < x)(x < 1)."""
        left = self.sum()
        chain: Node | None = None
        while self.at(COMPARISONS):
            link = Operation(self.take().text, left, left := self.sum())
            chain = link if chain is None else Operation("*", chain, link)
        return chain or left

    def sum(self) -> Node:
        node = self.product()
        while self.at("+-"):
            node = Operation(self.take().text, node, self.product())
        return node

    def product(self) -> Node:
        node = self.signed()
        while self.at("*/") or self.at_operand():
            if self.at("*/"):
                operator = self.take().text
                right = self.signed()
                if operator == "/":
                    self.refuse_unclear_denominator(node, right)
                node = Operation(operator, node, right)
            elif self.ahead.kind == "number" and self.tokens[self.position - 1].kind == "number":
                raise InputError("Two numbers stand side by side. Put an operator between them.")
            else:
                node = Operation("*", node, self.power())
        return node

    def refuse_unclear_denominator(self, numerator: Node, denominator: Node) -> None:
        if isinstance(numerator, Negation):
            numerator = numerator.operand
        plain_fraction = isinstance(numerator, Number) and isinstance(denominator, Number)
        if self.at_operand() and not self.ahead.after_space and not plain_fraction:
            raise InputError("a/bc could mean a/(bc) or (a/b)c. Add brackets to say which.")

    def signed(self) -> Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise InputError("The expression is nested too deeply. Use fewer brackets.")
        if self.at("+-"):
            node = Negation(self.signed()) if self.take().text == "-" else self.signed()
        else:
            node = self.power()
        self.depth -= 1
        return node

    def power(self) -> Node:
        base = self.atom()
        while self.at("!%"):
            percent = self.take().text == "%"
            base = Operation("/", base, Number("100")) if percent else Call("factorial", (base,))
        if not self.at("^"):
            return base
        self.take()
        bracketed = self.at(OPENING)
        exponent = self.signed()
        if base == Name("e") and not bracketed and self.exponent_may_continue():
            raise InputError("It is unclear where the exponent ends. Write exp(…) or e^(…).")
        return Operation("^", base, exponent)

    def exponent_may_continue(self) -> bool:
        """True at the x of e^-2x and the /2 of e^-x/2, but not in e^x/(1 + e^x) or e^x(1 - x)."""
        if self.ahead.after_space:
            return False
        if self.at("/"):
            return self.tokens[self.position + 1].kind == "number"
        return self.ahead.kind == "name" and self.ahead.text != "e"

    def atom(self) -> Node:
        if not self.at_operand() and not self.at("|"):
            raise InputError(self.missing_operand())
        token = self.take()
        if token.kind == "number":
            return Number(token.text)
        if token.kind == "name":
            return Name(token.text)
        if token.kind == "function":
            return self.call(token.text)
        (inner,) = self.enclosed(token.text, several=False)
        return Call("abs", (inner,)) if token.text == "|" else inner

    def missing_operand(self) -> str:
        if self.ahead.kind == "end":
            return f"The formula stops after '{self.tokens[self.position - 1].text}'. Finish it."
        return f"A number or a name is missing before '{self.ahead.text}'. Add it."

    def enclosed(self, opening: str, *, several: bool) -> list[Node]:
        closing = "|" if opening == "|" else CLOSING[OPENING.index(opening)]
        outer, self.inside_bars = self.inside_bars, opening == "|"
        items = [self.comparison()]
        while several and self.at(",;"):
            self.take()
            items.append(self.comparison())
        if self.at(",;"):
            raise InputError("Expected one value inside the brackets, not a list.")
        if not self.at(closing):
            raise InputError(f"A '{opening}' is never closed. Add '{closing}'.")
        self.take()
        self.inside_bars = outer
        return items

    def call(self, function: str) -> Node:
        if function == "frac":
            return Operation("/", self.bracketed_argument(), self.bracketed_argument())
        arity = FUNCTIONS[function].arity
        if self.at("^"):
            inverse = f", or its inverse as a{function}(x)" if f"a{function}" in FUNCTIONS else ""
            raise InputError(f"Write a power of {function} as {function}(x)^2{inverse}.")
        if self.at(OPENING):
            arguments = self.enclosed(self.take().text, several=arity > 1)
        else:
            arguments = [self.signed()]
            if self.ahead.kind == "name" and not self.ahead.after_space and function != "sqrt":
                raise InputError(f"It is unclear where {function} ends. Write {function}(…).")
        if len(arguments) != arity:
            raise InputError(f"{function} takes {arity} values, as in {function}(x, 2).")
        return Call(function, tuple(arguments))

    def bracketed_argument(self) -> Node:
        if not self.at(OPENING):
            raise InputError("Write a fraction as a/b or \\frac{a}{b}.")
        return self.enclosed(self.take().text, several=False)[0]
