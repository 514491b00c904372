from typing import Annotated

from chapters.controls import Entry, OpenChoice
from chapters.figures import Frame
from chapters.hammersley_clifford.report import joint_report
from chapters.labs import lab
from engine.graphs import load_graph
from engine.hammersley_clifford import factorize, load_joint
from engine.hammersley_clifford.examples import EXAMPLES

_JOINT = OpenChoice("joint", "A table of probabilities", list(EXAMPLES), "a CSV file of your own")


@lab()
def factor_joint(
    joint: Annotated[str, _JOINT] = "hard-core",
    graph: Annotated[
        str, Entry("on graph", "Blank finds one; or test one, such as path:3", belongs_to="joint")
    ] = "",
) -> Frame:
    """The graph of any joint table, with its G functions, its factors or why it has none."""
    return joint_report(factorize(load_joint(joint), graph=load_graph(graph) if graph else None))
