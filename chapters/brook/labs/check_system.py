from dataclasses import replace
from typing import Annotated

from chapters.brook.report import system_report
from chapters.brook.settings import MODEL, read_parameters
from chapters.controls import Entry
from chapters.figures import Frame, Table
from chapters.labs import lab
from engine.brook import load_model
from engine.brook.model_file import model_text


@lab()
def check_system(
    model: Annotated[str, MODEL] = "neighbour-mean",
    parameters: Annotated[
        str, Entry("set", "Change the model's parameters, as in beta=0", 18, belongs_to="model")
    ] = "",
) -> Frame:
    """The joint of any finite system of full conditionals, or two walks that disagree."""
    frame = system_report(load_model(model, parameters=read_parameters([parameters])))
    lines = [[line] for line in model_text(model).splitlines() if line.partition("#")[0].strip()]
    return replace(frame, figures=[*frame.figures, Table("The model's file", [""], lines)])
