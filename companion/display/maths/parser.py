"""Parse the LaTeX subset into a tree. Whatever is not understood is an error."""

import re
from dataclasses import replace
from functools import lru_cache

from companion.display.maths import symbols
from companion.display.maths.faces import BOLD, ITALIC
from companion.display.maths.nodes import (
    Accent,
    Atom,
    Brace,
    Fenced,
    Fraction,
    Grid,
    GridKind,
    Group,
    Node,
    Root,
    Row,
    Scripts,
    kind_of,
    parenthesised,
    text_of,
)
from companion.display.maths.scanner import Scanner
from companion.display.maths.structure import structured

_ROW_ENDS = ("", "}", "&", "\\\\", "\\right", "\\end")
_SIZED_DELIMITER = re.compile(r"[bB]igg?[lrm]?")
_STYLE_HINTS = ("\\displaystyle", "\\textstyle", "\\nonumber", "\\notag")
_ALPHABETS = ("mathbf", "boldsymbol", "bm", "mathcal", "mathscr", "mathbb")
_ENVIRONMENTS: dict[str, tuple[GridKind, str]] = {
    "matrix": ("matrix", ""),
    "array": ("matrix", ""),
    "pmatrix": ("matrix", "()"),
    "bmatrix": ("matrix", "[]"),
    "Bmatrix": ("matrix", "{}"),
    "vmatrix": ("matrix", "||"),
    "Vmatrix": ("matrix", "‖‖"),
    "cases": ("cases", ""),
    **dict.fromkeys(("aligned", "align", "align*", "split"), ("aligned", "")),
    **dict.fromkeys(("gathered", "gather", "gather*"), ("gathered", "")),
}


@lru_cache(maxsize=2048)
def parse(latex: str) -> Row:
    return _Parser(latex).formula()


class _Parser:
    def __init__(self, latex: str) -> None:
        self._scanner = Scanner(latex)
        self._alphabet = ""
        self._plain_letters: set[str] = set()
        self._stand_ins: dict[str, str] = {}

    def formula(self) -> Row:
        lines = self._cells("gathered")
        if leftover := self._scanner.peek():
            raise self._scanner.error(f"Unmatched {leftover}")
        for letter, command in self._stand_ins.items():
            if letter in self._plain_letters:
                raise self._scanner.error(f"{command} and {letter} would look alike; rename one")
        if len(lines) > 1:
            return (Grid("gathered", lines),)
        return _with_full_stop_inside(lines[0][0])

    def _row(self, *, until: str = "", continues: bool = False) -> Row:
        nodes: list[Node] = []
        while (token := self._scanner.peek()) not in _ROW_ENDS and token != until:
            if token in _STYLE_HINTS:
                self._scanner.take()
                continue
            if token in ("^", "_", "'"):
                raise self._scanner.error(f"{token} has nothing to attach to")
            node = self._with_scripts(self._primary(whole_number=True))
            nodes.extend(node.body if isinstance(node, Group) else [node])
        return structured(nodes, continues=continues)

    def _with_scripts(self, base: Node) -> Node:
        scanner = self._scanner
        if isinstance(base, Scripts) and not base.limits:
            base = Group((base,))
        node = base if isinstance(base, Scripts) else Scripts(base, limits=_takes_limits(base))
        while (token := scanner.peek()) in ("^", "_", "'", "\\limits", "\\nolimits"):
            scanner.take()
            if token == "'":
                node = replace(node, primes=node.primes + 1)
            elif token.endswith("limits"):
                node = replace(node, limits=token == "\\limits")
            elif node.sup if token == "^" else node.sub:
                raise scanner.error(f"Two {token} on one symbol; add braces")
            elif token == "^":
                node = replace(node, sup=self._script())
            else:
                node = replace(node, sub=self._script())
        return node if node.sub or node.sup or node.primes else base

    def _script(self) -> Row:
        first = self._scanner.peek()
        script = self._argument()
        if first in ("-", "+") and self._scanner.take_adjacent(r"[A-Za-z0-9]"):
            raise self._scanner.error("A signed script needs braces, as in x^{-1}")
        if first.isdigit() and self._scanner.take_adjacent(r"\.?[0-9]"):
            raise self._scanner.error("A script of several digits needs braces, as in x^{10}")
        return script

    def _argument(self) -> Row:
        if self._scanner.accept("{"):
            body = self._row()
            self._scanner.expect("}")
            return body
        if self._scanner.peek() in (*_ROW_ENDS, "^", "_"):
            raise self._scanner.error("Missing argument")
        node = self._primary(whole_number=False)
        return node.body if isinstance(node, Group) else structured([node])

    def _optional_argument(self) -> Row:
        if not self._scanner.accept("["):
            return ()
        body = self._row(until="]")
        self._scanner.expect("]")
        return body

    def _primary(self, *, whole_number: bool) -> Node:
        if self._scanner.peek() == "{":
            return _braced(self._argument())
        token = self._scanner.take()
        if token.startswith("\\"):
            return self._command(token[1:])
        if token.isascii() and token.isalnum():
            if token.isdigit() and whole_number:
                token += self._scanner.take_adjacent(r"[0-9]*(\.[0-9]+)?")
            return self._in_alphabet(Atom(token))
        if token == "." and self._scanner.take_adjacent(r"\.\."):
            return symbols.COMMANDS["dots"]
        if token in symbols.CHARACTERS:
            return self._in_alphabet(symbols.CHARACTERS[token])
        raise self._scanner.error(f"Unexpected character {token}")

    def _in_alphabet(self, atom: Atom) -> Atom:
        letter = atom.text
        if atom.kind != "ordinary" or not letter.replace(".", "").isalnum():
            return atom
        if not self._alphabet:
            self._plain_letters.add(letter)
            return atom
        if self._alphabet == "mathbb" and letter in symbols.BLACKBOARD:
            return Atom(symbols.BLACKBOARD[letter])
        if self._alphabet in ("mathcal", "mathscr", "mathbb") and letter.isalpha():
            self._stand_ins[letter] = f"\\{self._alphabet}{{{letter}}}"
        mark = ITALIC if self._alphabet in ("mathcal", "mathscr") else BOLD
        return Atom("".join(character + mark for character in letter))

    def _command(self, name: str) -> Node:
        if name in symbols.COMMANDS:
            return self._in_alphabet(symbols.COMMANDS[name])
        if name in symbols.ACCENTS or name in symbols.WIDE_ACCENTS:
            return _accented(symbols.WIDE_ACCENTS.get(name, name), self._argument())
        if name in _ALPHABETS:
            outer, self._alphabet = self._alphabet, name
            body = self._argument()
            self._alphabet = outer
            return _braced(body)
        if _SIZED_DELIMITER.fullmatch(name):
            return self._delimiter()
        return self._construct(name)

    def _construct(self, name: str) -> Node:
        scanner = self._scanner
        match name:
            case "frac" | "dfrac" | "tfrac":
                return Fraction(self._operand(), self._operand(), small=name == "tfrac")
            case "binom" | "dbinom" | "tbinom":
                return parenthesised(Grid("binomial", ((self._operand(),), (self._operand(),))))
            case "sqrt":
                index = self._optional_argument()
                return Root(self._operand(), index)
            case "text" | "textrm" | "textit" | "textbf" | "mbox":
                return Atom(scanner.take_text(), "text")
            case "operatorname":
                scanner.accept("*")
                return Atom(scanner.take_text(), "function")
            case "mathrm" | "mathit" | "mathsf" | "mathtt":
                word = scanner.take_adjacent(r"\{[A-Za-z]{2,}\}")
                return Atom(word[1:-1], "text") if word else _braced(self._argument())
            case "ell":
                self._stand_ins["l"] = "\\ell"
                return Atom("l" + ITALIC)
            case "left":
                left, body = self._delimiter().text, self._row()
                scanner.expect("\\right")
                return Fenced(left, body, self._delimiter().text)
            case "middle":
                return Atom(self._delimiter().text, "relation")
            case "not":
                return self._negated()
            case "underbrace" | "overbrace":
                return Brace(self._operand(), under=name == "underbrace")
            case "overset" | "stackrel":
                return Scripts(sup=self._operand(), base=self._single(), limits=True)
            case "underset":
                return Scripts(sub=self._operand(), base=self._single(), limits=True)
            case "xrightarrow":
                arrow = symbols.COMMANDS["to"]
                return Scripts(arrow, self._optional_argument(), self._argument(), limits=True)
            case "substack":
                scanner.expect("{")
                lines = self._cells("substack")
                scanner.expect("}")
                return Grid("substack", lines)
            case "pmod":
                modulus = parenthesised(Atom("mod ", "text"), *self._operand())
                return Group((symbols.COMMANDS[","], modulus))
            case "tag":
                return Group((symbols.COMMANDS["qquad"], Atom(f"({scanner.take_text()})", "text")))
            case "begin":
                return self._environment()
        raise scanner.error(f"Unknown command \\{name}")

    def _operand(self) -> Row:
        body = self._argument()
        if all(kind_of(node) == "space" for node in body):
            raise self._scanner.error("Empty argument")
        return body

    def _single(self) -> Node:
        body = self._operand()
        return body[0] if len(body) == 1 else Group(body)

    def _delimiter(self) -> Atom:
        token = self._scanner.take()
        if token == ".":
            return Atom("")
        is_command = token.startswith("\\")
        atom = symbols.COMMANDS.get(token[1:]) if is_command else symbols.CHARACTERS.get(token)
        if atom is None or not (atom.kind in ("open", "close", "bar", "slash") or atom.text == "|"):
            raise self._scanner.error(f"Expected a bracket, not {token or 'the end'}")
        return atom

    def _negated(self) -> Atom:
        relation = self._single()
        if not isinstance(relation, Atom) or relation.kind != "relation":
            raise self._scanner.error("\\not must be followed by a relation")
        # A terminal that dropped a combining slash would reverse the meaning, so use the word.
        return Atom(symbols.NEGATED.get(relation.text, f"not {relation.text}"), "relation")

    def _environment(self) -> Node:
        scanner = self._scanner
        name = scanner.take_text()
        if name not in _ENVIRONMENTS:
            raise scanner.error(f"Unknown environment {name}")
        kind, brackets = _ENVIRONMENTS[name]
        columns = scanner.take_text().replace(" ", "") if name == "array" else ""
        rows = self._cells(kind)
        scanner.expect("\\end")
        if (closed := scanner.take_text()) != name:
            raise scanner.error(f"\\begin{{{name}}} is closed by \\end{{{closed}}}")
        if name == "array" and (
            not re.fullmatch(r"[lcr](\|?[lcr])*", columns)
            or max(map(len, rows)) > len(columns.replace("|", ""))
        ):
            raise scanner.error("An array needs l, c or r for each column, with | only between")
        grid = Grid(kind, rows, columns)
        return Fenced(brackets[0], (grid,), brackets[1]) if brackets else grid

    def _cells(self, kind: GridKind) -> tuple[tuple[Row, ...], ...]:
        rows: list[tuple[Row, ...]] = []
        while True:
            cells = [self._row()]
            while self._scanner.accept("&"):
                if kind in ("gathered", "substack"):
                    raise self._scanner.error("& needs an environment such as aligned")
                cells.append(self._row(continues=kind == "aligned" and len(cells) % 2 == 1))
            if any(cells) or not rows:
                rows.append(tuple(cells))
            if not self._scanner.accept("\\\\"):
                return tuple(rows)
            self._scanner.take_adjacent(r"\[[0-9.]+(pt|ex|em|mm)\]")


def _takes_limits(base: Node) -> bool:
    return isinstance(base, Brace) or text_of(base).replace(" ", "") in symbols.TAKES_LIMITS


def _braced(body: Row) -> Node:
    """Braces round one symbol take away its spacing, as in 1{,}000."""
    if not body:
        return Atom("")
    if len(body) > 1 or isinstance(body[0], Scripts):
        return Group(body)
    if kind_of(body[0]) in ("relation", "punctuation", "sign"):
        return Atom(text_of(body[0]))
    return body[0]


def _accented(name: str, body: Row) -> Node:
    match body:
        case (Scripts(base=Atom() as letter, sup=(), primes=0) as scripted,):
            return replace(scripted, base=Accent(name, (letter,)))
    return Accent(name, body)


def _with_full_stop_inside(row: Row) -> Row:
    """Punctuation after several lines belongs to the last of them."""
    match row:
        case (*start, Grid("aligned" | "gathered" | "cases") as grid, Atom("." | ",") as stop):
            *cells, last = grid.rows[-1]
            return (
                *start,
                replace(grid, rows=(*grid.rows[:-1], (*cells, (*last, stop)))),
            )
    return row
