"""The report on a joint table, for the lab and for `mrf factorize`."""

from collections.abc import Mapping
from itertools import islice, product

from numpy.typing import ArrayLike

from chapters.figures import Cell, Edges, Figure, Frame, Network, Note, Table, Verdict
from chapters.hammersley_clifford.notation import braced
from engine.brook.space import label, spelled
from engine.formats.remarks import counted
from engine.hammersley_clifford import Factorization
from engine.hammersley_clifford.factors import MAX_UNKNOWNS
from engine.wording import listed, number

MOST_LISTED = 10_000
_MOST_SHOWN = 40


def joint_report(result: Factorization) -> Frame:
    space, expansion, witness = result.joint.space, result.expansion, result.witness
    marked = []
    if witness and witness.kind == "edge":
        marked = [Edges("needed", [(witness.sites[0], witness.sites[1])], "negative")]
    figures: list[Figure] = [_verdict(result), Network("The graph", result.graph, edges=marked)]
    figures += [*_tables(result), Note(" ".join(_remarks(result)))]
    results = {
        "positive": result.positive,
        "edges": result.edges,
        "cliques": result.cliques,
        "potentials": expansion and expansion.terms(limit=MOST_LISTED),
        "n_potentials": expansion and expansion.n_terms,
        "factorizes": result.factorizes,
        "markov": result.markov,
        "witness": witness,
        "factors": result.factors,
        "doubtful_edges": result.doubtful_edges,
        "variables": dict(zip(space.names, space.states, strict=True)),
        "reference": expansion and expansion.reference,
    }
    return Frame(figures, results, columns(result, MOST_LISTED))


def columns(result: Factorization, limit: int | None) -> Mapping[str, ArrayLike] | None:
    """A row for each term of the expansion, or else for each entry of the factors."""
    if result.expansion:
        terms = result.expansion.terms(limit=limit)
        return {
            "sites": [" ".join(term.sites) for term in terms],
            "states": [" ".join(map(str, term.states)) for term in terms],
            "value": [term.value for term in terms],
            "g": [term.g for term in terms],
        }
    if not (entries := _factor_entries(result, limit)):
        return None
    return dict(zip(("sites", "states", "factor"), zip(*entries, strict=True), strict=True))


def _factor_entries(result: Factorization, limit: int | None) -> list[tuple[str, str, float]]:
    space = result.joint.space
    entries = (
        (" ".join(factor.sites), " ".join(map(str, states)), float(value))
        for factor in result.factors or ()
        for states, value in zip(
            product(*(space.states[space.axis(site)] for site in factor.sites)),
            factor.table.flat,
            strict=True,
        )
    )
    return list(islice(entries, limit))


def _verdict(result: Factorization) -> Verdict:
    witness = result.witness
    if result.factorizes is None:
        detail = (
            f"With zeros, the search for factors is limited to {MAX_UNKNOWNS:,} unknowns, and "
            "these cliques need more."
        )
        return Verdict("undecided", "Markov, but it may not factorise.", detail)
    if witness is None:
        detail = (
            "The joint is positive and Markov on this graph."
            if result.positive
            else "Positivity fails, so there are no G functions, but factors with zeros do the job."
        )
        return Verdict("yes", "It factorises.", detail)
    sites = listed(witness.sites)
    details = {
        "edge": f"{sites} are not joined, but they are dependent given all the others.",
        "neighbours": (
            f"Each unjoined pair is independent given the rest, yet {sites} depends on more than "
            "its neighbours. Only zeros allow this. A graph with more edges will fit."
        ),
        "support": (
            f"{spelled(witness.configuration or ())} is impossible, but each clique's part of it "
            "occurs elsewhere, so no factor can be the zero."
        ),
        "values": "The zeros fit the cliques, but no factors give the other probabilities.",
    }
    headline = "Markov, yet no factorisation." if result.markov else "Not Markov on this graph."
    return Verdict("no", headline, details[witness.kind])


def _tables(result: Factorization) -> list[Table]:
    rows: list[list[Cell]]
    if (expansion := result.expansion) is None:
        entries = _factor_entries(result, _MOST_SHOWN + 1)
        title = "The factors" if len(entries) <= _MOST_SHOWN else "The first entries of the factors"
        rows = [[sites, states, number(value)] for sites, states, value in entries[:_MOST_SHOWN]]
        return [Table(title, ["sites", "states", "factor"], rows)] if rows else []
    terms = expansion.terms(limit=_MOST_SHOWN)
    rows = [[" ".join(t.sites), " ".join(map(label, t.states)), t.value, t.g] for t in terms]
    title = "Besag's expansion"
    if expansion.n_terms > len(terms):
        title = f"The first {len(terms)} of {expansion.n_terms:,} terms"
    return [Table(title, ["sites", "states", "term", "G"], rows, decimals=4)] if rows else []


def _remarks(result: Factorization) -> list[str]:
    joint, cliques = result.joint, [braced(clique) for clique in result.cliques]
    remarks = [f"Maximal cliques: {listed(cliques, most=8)}."]
    if result.expansion:
        reference = spelled(result.expansion.reference)
        remarks.append(f"Terms are measured from {reference}; those not listed are 0.")
    else:
        zeros = int((joint.p == 0).sum())
        remarks.append(f"Probability 0: {zeros:,} of the {joint.space.size:,} configurations.")
        if joint.rounding.max() > 1e-9:
            remarks.append("If these are small numbers rounded to 0, give more digits.")
    if doubtful := result.doubtful_edges:
        pairs = listed([f"{a}–{b}" for a, b in doubtful], most=4)
        remarks.append(
            f"Rounding of up to {number(float(joint.rounding.max()), 1)} was allowed for. If the "
            f"numbers are exact, add {counted(len(doubtful), 'edge')} ({pairs}): `mrf factorize` "
            "does so with --tolerance 0."
        )
    return remarks
