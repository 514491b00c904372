from itertools import pairwise

import numpy as np
import pytest

from engine import InputError, gmrf
from engine.graphs import load_graph
from engine.simulation.samplers import Chain, Coupling, default_sampler, sample, sample_statistics
from engine.simulation.samplers import chain as chain_module
from tests.auto_models.brute_force import SMALL_MODELS, build

MODELS = SMALL_MODELS | {
    f"{name} {graph}": build(name, graph, alpha=-0.1, beta=0.2)
    for name in ("ising", "autologistic", "autonormal")
    for graph in ("grid:3x3", "grid:140x131", "cylinder:5x64", "torus:4x4", "torus:6x130")
}
each_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


@each_model
def test_the_fast_path_gives_the_statistics_of_the_same_fields(model):
    for sampler in ("coding", "gibbs", "exact", *["swendsen-wang"] * model.is_binary):
        settings = {"sampler": sampler, "sweeps": 2, "burn_in": 3, "rng": 1}
        fields = sample(model, 4, **settings)
        assert sample_statistics(model, 4, **settings) == pytest.approx(model.statistics(fields))


@each_model
def test_a_run_does_not_depend_on_its_batches(model, monkeypatch):
    whole = Chain(model, rng=2).draw(3, sweeps=4)
    monkeypatch.setattr(chain_module, "BATCH", 1)
    chain, heard = Chain(model, rng=2), []
    chain.sweep(3)
    chain.sweep()
    assert np.array_equal(whole, [chain.field, *chain.draw(2, sweeps=4, progress=heard.append)])
    assert chain.sweeps == 12 and heard == [step / 8 for step in range(1, 9)]


@each_model
def test_a_chain_starts_where_it_is_told_and_keeps_its_field_when_retuned(model):
    start = sample(model, burn_in=2, rng=3)[0]
    chain = Chain(model, start=start)
    chain.retune(model.with_parameters(np.array([*model.parameters.values()]) / 2))
    assert np.array_equal(chain.field, start)
    low, high = (Chain(model, start=word).field for word in ("low", "high"))
    assert (low <= high).all() and low.sum() < high.sum()


@pytest.mark.parametrize("model", SMALL_MODELS.values(), ids=SMALL_MODELS)
def test_a_site_update_shows_its_conditional(model):
    chain = Chain(model, sampler="gibbs", rng=4)
    for index, site in enumerate(model.graph.ids):
        before, update = chain.field, chain.update_site()
        assert (update.site, update.before, update.after) == (
            site,
            before[index],
            chain.field[index],
        )
        assert np.array_equal(np.delete(before, index), np.delete(chain.field, index))
        assert update.values @ update.probabilities == pytest.approx(update.mean)
        assert update.mean == pytest.approx(model.conditional_means(before)[index])
    assert chain.sweeps == 1


def test_coding_sets_share_no_term_of_the_precision():
    field = gmrf.sar(load_graph("torus:5x5"), rho=0.5)
    for sites in Chain(field).coding_sets:
        assert np.count_nonzero(field.precision.toarray()[np.ix_(sites, sites)]) == len(sites)


def test_an_icar_sums_to_zero_after_each_sweep():
    chain = Chain(gmrf.icar(load_graph("path:4")), start=5, rng=5)
    first = chain.update_site()
    assert (first.mean, first.sd, first.values) == (5, 1, None)
    for _ in range(3):
        chain.update_site()
    assert chain.field.sum() == pytest.approx(0) and chain.draw(3).sum(axis=1) == pytest.approx(0)


def test_clusters_are_of_one_sign():
    chain = Chain(build("ising", "us48", beta=0.4), sampler="swendsen-wang", rng=6)
    chain.sweep(5)
    assert np.array_equal(chain.field, chain.field[chain.clusters])
    assert 1 < len(set(chain.clusters)) < 48


@pytest.mark.parametrize(
    "model",
    [*SMALL_MODELS.values(), build("ising", "torus:8x8", beta=-0.3)],
    ids=[*SMALL_MODELS, "opposed"],
)
def test_an_earlier_start_only_narrows_the_bounds(model):
    steps = list(Coupling(model, rng=7).steps())
    at_zero = [bounds for bounds in steps if bounds.time == 0]
    for wide, narrow in pairwise(at_zero):
        assert wide.undecided and narrow.start == 2 * wide.start
        assert (wide.lower <= narrow.lower).all() and (narrow.upper <= wide.upper).all()
    assert steps[0].undecided == model.graph.n_sites and steps[-1].undecided == 0
    assert np.array_equal(steps[-1].upper, Coupling(model, rng=7).draw(1)[0])


def test_the_default_sampler():
    assert default_sampler(build("autopoisson", "us48", alpha=1, beta=-0.05)) == "exact"
    assert default_sampler(build("ising", "torus:21x21", beta=-1)) == "coding"
    assert default_sampler(gmrf.icar(load_graph("us48"))) == "exact"


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda m: sample(m, sampler="wolff"), "Choose gibbs"),
        (lambda m: sample(m, 0), "at least one"),
        (lambda m: sample(m, burn_in=-1), "no fewer than 0"),
        (lambda m: Chain(m, start="hot"), "random, low or high"),
        (lambda m: Chain(m, start=0), "−1 or 1"),
        (lambda m: Chain(m).clusters, "no clusters"),
        (lambda m: Chain(m).retune(build("ising", "path:3")), "each of 3 sites"),
        (lambda m: Coupling(m, most_sweeps=64).draw(1), "swendsen-wang"),
        (lambda m: sample(build("autopoisson", "path:3", beta=0.1)), "no joint law"),
        (lambda m: sample(build("autopoisson", "path:3"), sampler="swendsen-wang"), "binary"),
        (lambda m: sample(gmrf.bym(m.graph)), "exact sampler"),
    ],
)
def test_bad_input(attempt, words):
    with pytest.raises(InputError, match=words):
        attempt(build("ising", "torus:16x16", beta=2))
