from typing import Annotated

import numpy as np

from chapters.controls import Site, SiteSet
from chapters.figures import Curves, Frame, Network, Note, Series
from chapters.gmrf.settings import Rho, SmallGraph, chosen_pair, lab_graph
from chapters.graph_settings import chosen_sites
from chapters.labs import lab
from engine.arrays import Floats
from engine.gmrf import car
from engine.gmrf.summaries import pair_covariance
from engine.wording import fixed

_TURN = np.linspace(0, 2 * np.pi, 121)
# The radius within which a standard normal pair falls 95% of the time.
_CIRCLE = np.sqrt(-2 * np.log(0.05)) * np.array([np.cos(_TURN), np.sin(_TURN)])


def _ellipse(covariance: Floats) -> Floats:
    return np.asarray(np.linalg.cholesky(covariance) @ _CIRCLE)


@lab()
def hold_fixed(
    graph: SmallGraph = "book-six",
    rho: Rho = 0.9,
    first: Annotated[str, Site("i", "One site of the pair")] = "",
    second: Annotated[str, Site("j", "The other site of the pair")] = "",
    known: Annotated[str, SiteSet("known", "Click the sites whose values are held fixed")] = "2",
) -> Frame:
    """Hold some sites fixed, and see how much correlation two others keep."""
    sites, notes = lab_graph(graph)
    i, j = chosen_pair(sites, first, second, prefer=("1", "3"))
    held = [site for site in chosen_sites(sites, known) if site not in (i, j)]
    field = car(sites, rho=rho, islands="keep")
    free, left = pair_covariance(field, i, j, []), pair_covariance(field, i, j, held)
    marginal, partial = field.correlation(i, j), field.partial_correlation(i, j)
    kept = float(left[0, 1] / np.sqrt(left.diagonal().prod()))
    cut = sites.separates(i, j, given=held)
    reason = "The known sites block every path." if cut else "A path avoids the known sites."
    ellipses = [Series("given known", *_ellipse(left)), Series("marginal", *_ellipse(free))]
    return Frame(
        [
            Network(
                "", sites, notes={i: "i", j: "j"}, marked=held, marked_label="known", picks="known"
            ),
            Curves("Where 95% of draws fall", ellipses, f"site {i}", f"site {j}", square=True),
            Note(
                f"Correlation: marginal {fixed(marginal)}, given the known {fixed(kept)}, given "
                f"all {fixed(partial)}.\n{reason}"
            ),
            *notes,
        ],
        {
            "correlation": marginal,
            "given_known": kept,
            "partial_correlation": partial,
            "separated": cut,
        },
        settled={"first": i, "second": j},
    )
