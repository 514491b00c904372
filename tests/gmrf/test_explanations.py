"""Walk series, posteriors, rewiring and the check of conditionals, against dense algebra."""

from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest

from engine import InputError
from engine.gmrf import (
    autonormal,
    car,
    from_conditionals,
    icar,
    leroux,
    posterior,
    sar,
    walk_series,
)
from engine.gmrf.puzzles import first_positive_share, lowest_mode, rank_agreement
from engine.gmrf.rewiring import Rewiring
from engine.gmrf.summaries import likeness
from engine.gmrf.updating import damped_eigenvalues
from engine.gmrf.walks import long_run_shares, tails, walk_distributions
from engine.graphs import Graph, load_graph

US = load_graph("us48")
A, W = US.adjacency.toarray(), US.weights.toarray()
AL, GA = US.index("AL"), US.index("GA")
power = np.linalg.matrix_power


@pytest.mark.parametrize(
    "field",
    [
        car(US, rho=-0.8, sigma2=3),
        sar(US, rho=0.8, sigma2=2),
        sar(US, rho=0.8, variance="degree"),
        leroux(US, lambda_=0.6),
        autonormal(US, beta=-0.15),
        posterior(US, rho=1, prior_precision=0.3, data_precision=0.7),
        posterior(US, rho=-1.3, prior_precision=0.2, data_precision=0.8),
    ],
)
def test_the_walks_add_up_to_the_covariance(field):
    series, covariance = walk_series(field, "AL", "GA", steps=300), field.covariance_matrix()
    assert series.converges and series.sums[-1] == pytest.approx(series.limit)
    assert series.scale * series.limit == pytest.approx(covariance[AL, GA])
    assert series.correlations[-1] == pytest.approx(field.correlation("AL", "GA"))


def test_each_term_is_a_power_of_w():
    lengths = np.arange(6)
    terms = np.array([0.7**k * power(W, k)[AL, GA] for k in lengths])
    assert walk_series(car(US, rho=0.7), "AL", "GA", steps=5).terms == pytest.approx(terms)
    by_degree = walk_series(sar(US, rho=0.7, variance="degree"), "AL", "GA", steps=5)
    assert by_degree.terms == pytest.approx((lengths + 1) * terms)
    assert walk_distributions(US, "AL", 5)[5] == pytest.approx(power(W, 5)[AL])
    assert long_run_shares(US, "AL") == pytest.approx(power(W, 2000)[AL])


@pytest.mark.parametrize("simultaneous", [False, True])
def test_a_tail_is_the_sum_that_it_stands_for(simultaneous):
    later = np.arange(8, 2000)
    expected = (0.1 * 0.9**later * (later + 1 if simultaneous else 1)).sum()
    assert tails(0.1, 0.9, 7, simultaneous=simultaneous)[7] == pytest.approx(expected)


def test_divergence_is_told_and_never_overflows():
    for field in (car(US, rho=-1), sar(US, rho=-1.2), autonormal(US, beta=-0.3)):
        assert not walk_series(field, "AL", "GA", steps=20).converges
    with pytest.raises(InputError, match="fewer steps"):
        walk_series(car(US, rho=-1.39), "AL", "GA", steps=3000)
    with pytest.raises(InputError, match="intrinsic"):
        walk_series(icar(US), "AL", "GA", steps=3)


def test_the_posterior_is_bayes_rule_in_covariance_form():
    prior, y = np.linalg.inv(2 * (np.diag(US.degrees) - 0.9 * A)), np.arange(48.0)
    gain = prior @ np.linalg.inv(prior + np.eye(48) / 3)
    field = posterior(US, rho=0.9, prior_precision=2, data_precision=3, data=y)
    assert field.mean == pytest.approx(gain @ y)
    assert field.covariance_matrix() == pytest.approx(prior - gain @ prior)
    damped = W * (2 * US.degrees / (3 + 2 * US.degrees))[:, None]
    assert field.conditional_weights.toarray() == pytest.approx(0.9 * damped)
    moduli = np.sort(abs(np.linalg.eigvals(damped)))
    assert damped_eigenvalues(US, 0.4) == pytest.approx(moduli[:-3:-1])
    with pytest.raises(InputError, match="ICAR"):
        posterior(US, rho=1, prior_precision=1, data_precision=0)


def test_thirty_four_pairs_are_positive_at_the_lower_limit_in_exact_arithmetic():
    rho, sites = Fraction("-1.3923865766798"), range(48)
    rows = [
        [int(US.degrees[i]) * (i == j) - rho * int(A[i, j]) for j in sites] + [Fraction(i == 0)]
        for i in sites
    ]
    for k in sites:
        assert rows[k][k] > 0
        for i in range(k + 1, 48):
            if factor := rows[i][k] / rows[k][k]:
                rows[i] = [
                    a - factor * b if b else a for a, b in zip(rows[i], rows[k], strict=True)
                ]
    column = [0] * 48
    for k in reversed(sites):
        column[k] = (rows[k][48] - sum(rows[k][j] * column[j] for j in sites[k + 1 :])) / rows[k][k]
    signs = np.array([1 if entry > 0 else -1 for entry in column])
    assert abs(signs @ np.sign(lowest_mode(US))) == 48
    assert np.count_nonzero(signs[US.edges].prod(axis=1) > 0) == 34


def test_graphs_without_the_third_puzzle():
    assert lowest_mode(load_graph("ring:5")) is None
    assert first_positive_share(load_graph("grid:4x4"), -0.99) is None


def test_rounding_error_does_not_break_ties_of_rank():
    weak, strong = (car(load_graph("path:4"), rho=rho).neighbour_correlations for rho in (0.1, 0.5))
    assert rank_agreement(weak, strong) == pytest.approx(1)


def test_likeness_is_the_correlation_over_both_directions_of_each_edge():
    x = np.random.default_rng(0).normal(size=48)
    ends = x[US.edges]
    assert likeness(US, x) == pytest.approx(ends.prod(axis=1).mean() / (ends**2).mean())


def test_pruning_ends_at_a_spanning_tree_and_adding_lowers_the_modulus():
    rewiring, rng = Rewiring(US, stops=3), np.random.default_rng(0)
    gone = set(map(tuple, rewiring.deletions(rng)))
    tree = Graph.from_edges([edge for edge in map(tuple, US.edges) if edge not in gone])
    assert (tree.n_sites, tree.n_edges, tree.n_components) == (48, 47, 1)
    mean = np.mean([rewiring.run(rng) for _ in range(40)], axis=0)
    assert rewiring.changes.tolist() == [-60, -40, -20, 0, 20, 40, 60]
    assert mean[[0, 3]] == pytest.approx([1, 0.9713522]) and (np.diff(mean) < 0).all()


def test_the_first_deletion_is_uniform_over_the_edges_that_are_no_bridge():
    rewiring, rng = Rewiring(load_graph("book-six"), stops=1), np.random.default_rng(1)
    firsts = [tuple(rewiring.deletions(rng)[0]) for _ in range(600)]
    counts = np.unique(firsts, axis=0, return_counts=True)[1]
    assert len(counts) == 6 and abs(counts - 100).max() < 4 * np.sqrt(600 * 5 / 36)


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_conditionals_are_judged_whatever_the_order_and_the_units(order):
    units, across = np.array([1e-4, 1, 1e4]), np.ix_(order, order)

    def judged(weights, variances):
        scaled = np.array(weights) * units[:, None] / units
        return from_conditionals(scaled[across], (variances * units**2)[list(order)])

    path = np.array([[0, 1, 0], [0.5, 0, 0.5], [0, 1, 0]])
    assert judged(0.8 * path, [1, 0.5, 1]).compatible
    assert judged(0.8 * path, [1, 1, 1]).fault == "asymmetric"
    assert judged(path, [1, 0.5, 1]).fault == "singular"
    runaway = judged(1.1 * path, [1, 0.5, 1])
    assert runaway.fault == "indefinite"
    assert runaway.direction @ runaway.precision @ runaway.direction < 0
