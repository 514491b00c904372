import numpy as np
from scipy.special import expit

from chapters.estimation.books import BOOK_FIELD, BinaryData, fitted, lattice_data
from chapters.figures import Cell, Curves, Frame, Note, Series, Table
from chapters.labs import lab
from engine.errors import InputError
from engine.estimation.tables import tabulate
from engine.wording import fixed


@lab()
def count_table(data: BinaryData = BOOK_FIELD) -> Frame:
    """Sort the sites by their neighbours' sum, and pseudo-likelihood is a logistic regression."""
    sites = lattice_data(data)
    if np.isnan(sites.response).any():
        raise InputError("This lab needs a value at every site. `mrf fit` takes gaps.")
    fit = fitted("autologistic", sites, se="naive")
    alpha, beta = (fit.parameters[name].estimate for name in ("alpha", "beta"))
    levels, (counts,), (ones,) = tabulate(sites.graph, [sites.response > 0], spins=False)
    levels, counts, ones = (column[counts > 0] for column in (levels, counts, ones))
    shares, fitted_shares = ones / counts, expit(alpha + beta * levels)
    rows: list[list[Cell]] = [
        [int(s), int(count), int(one), share, chance]
        for s, count, one, share, chance in zip(
            levels, counts, ones, shares, fitted_shares, strict=True
        )
    ]
    line = np.linspace(levels[0] - 0.2, levels[-1] + 0.2, 50)
    plot = Curves(
        "Share of ones",
        [
            Series("fitted", line, expit(alpha + beta * line)),
            Series("data", levels, shares, "points"),
        ],
        "s",
        y_range=(0, min(1.0, 1.25 * max(shares.max(), fitted_shares.max()))),
    )
    words = (
        f"α = {fixed(alpha, 4)} and β = {fixed(beta, 4)}: each neighbour that is 1 multiplies the "
        f"odds by {fixed(np.exp(beta), 2)}."
    )
    return Frame(
        [plot, Table("", ["s", "sites", "ones", "share", "fitted"], rows), Note(words)],
        {"alpha": alpha, "beta": beta, "sums": levels, "sites": counts, "ones": ones},
        {"s": levels, "sites": counts, "ones": ones, "fitted": fitted_shares},
    )
