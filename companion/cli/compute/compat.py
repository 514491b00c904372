"""Do two conditional distributions have a joint?"""

import os
import re
from typing import TYPE_CHECKING, Annotated

import typer

from companion.cli.options import Json, Out, Plot, command_line, examples
from companion.cli.results import check_destinations, present
from engine.errors import InputError

if TYPE_CHECKING:
    from engine.formats import Matrix

app = command_line()

_LAW = re.compile(r"\s*(?:[^~]*~)?\s*[^\W\d]\w*\s*[(\[].*", re.DOTALL)
_TYPED_TABLE = re.compile(r"[-−+\d\s.,;/%eE()\[\]{}]+")
_FILE_ENDING = re.compile(r"\.[A-Za-z]{3,4}$")


@app.command(
    epilog=examples(
        'mrf compat "Normal(0.5*y, 1)" "Normal(0.5*x, 1)"',
        'mrf compat "1/4 1/3; 3/4 2/3" "1/3 2/3; 3/7 4/7" --out joint.csv',
    )
)
def compat(
    x_given_y: Annotated[
        str, typer.Argument(metavar="X_GIVEN_Y", help="A table whose columns sum to 1, or a law.")
    ],
    y_given_x: Annotated[
        str, typer.Argument(metavar="Y_GIVEN_X", help="A table whose rows sum to 1, or a law.")
    ],
    tolerance: Annotated[
        float | None,
        typer.Option(
            metavar="T",
            help="How far rounding may have moved a table's entry. By default, half a unit of "
            "the last decimal: 0.005 for two. Fractions and single decimals count as exact.",
        ),
    ] = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Find the joint of two conditionals, or a witness that they have none.

    Give two tables, as files or typed with ';' between rows. Both have X down and Y across.

    Or give two laws, whose parameters are formulas in the other variable: Normal(mean, variance),
    Uniform(a, b), Exponential(rate), Gamma(shape, rate), Beta(a, b), Poisson(mean), Bernoulli(p),
    Binomial(n, p).
    """
    from chapters.compatibility.law_report import law_report
    from chapters.compatibility.table_report import table_report
    from companion.cli.terminal import tell

    check_destinations(out, plot)
    laws = [_is_law(argument) for argument in (x_given_y, y_given_x)]
    if all(laws):
        if tolerance is not None:
            raise InputError("--tolerance is for rounded tables. Leave it out for laws.")
        frame = law_report(x_given_y, y_given_x)
    elif any(laws):
        other = y_given_x if laws[0] else x_given_y
        raise InputError(
            f"One argument is a law and '{other}' is not. Give two tables, or two laws such as "
            '"Normal(y/2, 1)" "Normal(x/2, 1)".'
        )
    else:
        frame = table_report(_table(x_given_y), _table(y_given_x), tolerance=tolerance)
    if out is not None and frame.data is None:
        tell(f"There is no joint to write, so {out} was left alone.")
        out = None
    present(frame, as_json=as_json, out=out, plot=plot)


def _is_law(argument: str) -> bool:
    is_file = os.path.lexists(argument) or _FILE_ENDING.search(argument)
    return not is_file and bool(_LAW.fullmatch(argument))


def _table(argument: str) -> "Matrix":
    from engine.formats import parse_matrix, read_matrix

    if not os.path.lexists(argument) and _TYPED_TABLE.fullmatch(argument):
        return parse_matrix(argument)
    return read_matrix(argument)
