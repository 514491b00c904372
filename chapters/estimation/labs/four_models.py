from typing import Annotated

from chapters.controls import Choice
from chapters.estimation.books import FOUR_MODELS, state_fit
from chapters.estimation.fit_report import fit_results
from chapters.estimation.pictures import dependence_name, residual_map
from chapters.figures import Cell, Frame, Note, Table
from chapters.labs import lab
from engine.estimation import Fit
from engine.wording import fixed


def _column(fit: Fit) -> dict[str, Cell]:
    name, slope, test = dependence_name(fit), fit.covariates.get("graduates"), fit.independence
    left = fit.moran_left if name else fit.moran and fit.moran.statistic
    return {
        **({"slope": fixed(slope.estimate, 4), "its se": fixed(slope.se, 4)} if slope else {}),
        "φ or ρ": fixed(fit.parameters[name].estimate) if name else "–",
        "σ²": fixed(fit.parameters["sigma2"].estimate),
        "log L": fixed(fit.log_likelihood or 0, 2),
        "AIC": fixed(fit.aic or 0, 2),
        "LR test p": fixed(test.p_value, 4) if test else "–",
        "Moran's I": fixed(left or 0),
    }


@lab()
def four_models(
    response: Annotated[
        str, Choice("response", "What to explain", ("log_income", "life_expectancy"))
    ] = "log_income",
    covariate: Annotated[
        str, Choice("covariate", "The share of adults who finished school", ("graduates", "none"))
    ] = "graduates",
    residuals: Annotated[str, Choice("map", "Whose residuals to map", list(FOUR_MODELS))] = "IID",
) -> Frame:
    """Krainski's Table 1.1: one regression on the US states, under four models for its errors."""
    fits = {name: state_fit(response, name, covariate != "none") for name in FOUR_MODELS}
    columns = [_column(fit) for fit in fits.values()]
    labels, best = list(columns[0]), min(fits, key=lambda name: fits[name].aic or 0)
    table = Table(
        "",
        list(fits),
        [[column[label] for column in columns] for label in labels],
        labels,
        frozenset({(labels.index("AIC"), list(fits).index(best))}),
    )
    return Frame(
        [
            residual_map(fits[residuals], f"Residuals of {residuals}"),
            table,
            Note(f"{best} has the lowest AIC. Moran's I is of what each model leaves."),
        ],
        {"fits": {name: fit_results(fit) for name, fit in fits.items()}, "best": best},
        {"id": fits["IID"].graph.ids, **{name: fit.residuals for name, fit in fits.items()}},
    )
