"""The models and methods on offer, and which options go with which."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Literal

from numpy.typing import ArrayLike

from engine.errors import InputError
from engine.gmrf.validation import Islands
from engine.wording import listed

DISCRETE = ("ising", "autologistic", "autobinomial", "autopoisson")
AUTO = (*DISCRETE, "autonormal")
MARKOV_NORMAL = ("autonormal", "car", "sar", "leroux")
MODELS = (*DISCRETE, *MARKOV_NORMAL, "independent", "exponential")
BAYESIAN = ("abc", "abc-chain", "auxiliary", "exchange")
SIMULATED = ("mc-newton", "mc-likelihood", *BAYESIAN)
METHODS = ("ml", "pseudo", "coding", *SIMULATED)
SE_KINDS = ("naive", "sandwich", "bootstrap")

Missing = Literal["keep", "drop"]
Prior = Mapping[str, tuple[float, float]]

_FOR_MODELS = {
    "field": ("ising",),
    "centered": ("autologistic", "autobinomial", "autopoisson"),
    "trials": ("autobinomial",),
    "truncate": ("autopoisson",),
    "exposure": ("autopoisson",),
    "variance": ("sar",),
    "coordinates": ("exponential",),
    "nugget": ("exponential",),
}
_FOR_METHODS = {
    "se": ("pseudo", "coding"),
    "steps": SIMULATED,
    "samples": ("mc-newton", "mc-likelihood", "bootstrap"),
    "sweeps": (*SIMULATED, "bootstrap"),
    "tolerance": ("abc", "abc-chain"),
    "prior": BAYESIAN,
}
_WORDS = {
    "method": METHODS,
    "se": SE_KINDS,
    "variance": ("constant", "degree"),
    "islands": ("drop", "keep"),
    "missing": ("keep", "drop"),
}
_COUNTS = {"steps": 2, "samples": 20, "sweeps": 1}
_MOST_COUNT = 10**7


@dataclass(frozen=True, eq=False, kw_only=True)
class Options:
    """The keywords of `fit`, which describes them."""

    method: str | None = None
    se: str | None = None
    field: bool = False
    centered: bool = False
    trials: ArrayLike | None = None
    truncate: int | None = None
    exposure: ArrayLike | None = None
    variance: str | None = None
    coordinates: ArrayLike | None = None
    nugget: bool = False
    islands: Islands | None = None
    missing: Missing = "keep"
    steps: int | None = None
    samples: int | None = None
    sweeps: int | None = None
    tolerance: float | None = None
    prior: Prior | None = None

    @property
    def given(self) -> list[str]:
        values = {item.name: getattr(self, item.name) for item in fields(self)}
        return [name for name, value in values.items() if value is not None and value is not False]

    def check_model(self, model: str) -> None:
        check_model_name(model)
        for name in self.given:
            value = getattr(self, name)
            if model not in _FOR_MODELS.get(name, MODELS):
                raise InputError(f"--{name} is for {listed(_FOR_MODELS[name])}, not {model}.")
            if name in _WORDS and value not in _WORDS[name]:
                choices = listed(_WORDS[name], conjunction="or")
                raise InputError(f"There is no {name} '{value}'. Choose {choices}.")
            if name in _COUNTS and not (_COUNTS[name] <= value <= _MOST_COUNT and value % 1 == 0):
                raise InputError(
                    f"--{name} is {value}. Give a whole number from {_COUNTS[name]} to ten million."
                )
        if self.tolerance is not None and not 0 <= self.tolerance < float("inf"):
            raise InputError("The tolerance is a distance, in standard errors. Give 0 or more.")
        if model not in AUTO and self.method not in (None, "ml"):
            raise InputError(
                f"{model} has an exact likelihood, so use --method ml. The method {self.method} is "
                f"for the auto-models: {listed(AUTO)}."
            )

    def check_method(self, method: str) -> None:
        for name in self.given:
            users = _FOR_METHODS.get(name, METHODS)
            if method not in users and self.se not in users:
                methods = listed([user for user in users if user in METHODS], conjunction="or")
                also = ", or --se bootstrap" if "bootstrap" in users else ""
                raise InputError(
                    f"--{name} goes with --method {methods}{also}. The method here is {method}."
                )


def check_model_name(model: str) -> None:
    if model in ("icar", "bym"):
        raise InputError(
            f"{model} is a prior, with no proper likelihood for the data's level. Fit leroux, "
            "which tends to the ICAR as λ nears 1, or use `mrf bayes`."
        )
    if model not in MODELS:
        choices = listed(MODELS, conjunction="or")
        advice = " For births, use `mrf birth fit`." if model == "birth" else ""
        raise InputError(f"There is no model '{model}' to fit. Choose {choices}.{advice}")
