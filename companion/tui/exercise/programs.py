"""The answer to a programming exercise is the name of a file."""

import os

from companion.tui.base import typed_path
from engine.errors import InputError
from exercises.problem import Grade, Problem
from exercises.programs.answer import Program
from exercises.programs.files import read_source, write_starter


def usual_name(problem: Problem) -> str:
    assert isinstance(problem.answer, Program)
    return problem.answer.file_name


def advice(text: str) -> str:
    if os.path.lexists(typed_path(text)):
        return "Enter runs this file and checks it. Save it in your editor first."
    return "Enter writes a starter file of this name, for you to finish in any editor."


def start_or_check(problem: Problem, text: str) -> tuple[Grade, str] | str:
    """The grade and the source; or, if the file had first to be written, what to do next."""
    assert isinstance(problem.answer, Program)
    path = typed_path(text)
    try:
        if not os.path.lexists(path):
            write_starter(problem.answer.starter_file, path)
            return f"Wrote {path.absolute()}. Finish it in any editor, then press enter here."
        source = read_source(path)
    except InputError as error:
        return Grade("invalid", None, str(error)), ""
    return problem.grade(source), source
