"""The kinds of answer that an exercise can ask for."""

from exercises.answers.base import Answer
from exercises.answers.construct import Construct
from exercises.answers.formula import Formula
from exercises.answers.lettered import Choice, Order
from exercises.answers.numeric import Matrix, Number, Vector
from exercises.answers.sets import Set, SetOfSets

__all__ = [
    "Answer",
    "Choice",
    "Construct",
    "Formula",
    "Matrix",
    "Number",
    "Order",
    "Set",
    "SetOfSets",
    "Vector",
]
