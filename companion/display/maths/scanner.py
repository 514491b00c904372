"""Read LaTeX one token at a time."""

import re

from companion.display.maths.nodes import MathsError

_TOKEN = re.compile(r"\s*(\\[A-Za-z]+|\\.|\S|$)", re.DOTALL)
_TEXT_ESCAPE = re.compile(r"\\[A-Za-z]+|\\.|[{}~$]", re.DOTALL)
_TEXT_MEANINGS = {
    **{"\\" + character: character for character in "%#&_${}"},
    **dict.fromkeys(("\\,", "\\;", "\\ ", "~"), " "),
    "{": "",
    "}": "",
}


class Scanner:
    """A token is a command with its backslash, or one character. The end is the empty token."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._position = 0

    def error(self, problem: str) -> MathsError:
        return MathsError(f"{problem} in: {' '.join(self._source.split())}")

    def peek(self) -> str:
        return self._next()[1]

    def take(self) -> str:
        match = self._next()
        self._position = match.end()
        return match[1]

    def accept(self, token: str) -> bool:
        found = self.peek() == token
        if found:
            self.take()
        return found

    def expect(self, token: str) -> None:
        if not self.accept(token):
            found = self.peek()
            raise self.error(f"Expected {token} before {found}" if found else f"Missing {token}")

    def take_adjacent(self, pattern: str) -> str:
        """Whatever matches right here, with no space skipped."""
        match = re.compile(pattern).match(self._source, self._position)
        if match is None:
            return ""
        self._position = match.end()
        return match[0]

    def take_text(self) -> str:
        """A braced argument read as words, keeping its spaces."""
        self.expect("{")
        start, depth = self._position, 1
        while depth:
            token = self.take()
            if not token:
                raise self.error("Missing }")
            depth += (token == "{") - (token == "}")
        words = re.sub(r"\s+", " ", self._source[start : self._position - 1])
        return _TEXT_ESCAPE.sub(self._text_meaning, words)

    def _text_meaning(self, match: re.Match[str]) -> str:
        if match[0] not in _TEXT_MEANINGS:
            raise self.error(f"{match[0]} cannot be used inside text; close the text first")
        return _TEXT_MEANINGS[match[0]]

    def _next(self) -> re.Match[str]:
        match = _TOKEN.match(self._source, self._position)
        assert match is not None
        return match
