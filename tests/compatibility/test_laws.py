import math

import numpy as np
import pytest
from scipy import integrate, stats

from engine import InputError
from engine.compatibility import check_laws
from engine.compatibility.law import parse_law

# Each joint is worked by hand; the comment gives it up to a constant.
COMPATIBLE = [
    ("Normal(0.6y, 0.64)", "Normal(0.6x, 0.64)"),  # example 2.1.1
    ("Uniform(0, y)", "Uniform(x, 1)"),  # example 2.1.2
    ("Normal(1 + y/2, 1)", "Normal(-3 + x, 2)"),  # b₁σ₂² = b₂σ₁², b₁b₂ < 1
    ("Normal(0.999999y, 1)", "Normal(0.999999x, 1)"),
    ("Normal(1000 + 0.99y, 1e-4)", "Normal(0.99x, 1e-4)"),
    ("Normal(1e6 + y/2, 1e8)", "Normal(x/2, 1e8)"),
    ("Normal(0, 1)", "Poisson(3)"),
    ("Normal(2y, 4)", "Bernoulli(logistic(-1 + x/2))"),  # example 2.5.4
    ("Normal(10y, 1)", "Bernoulli(1/(1 + exp(50 - 10x)))"),
    ("Normal(y, 1)", "Bernoulli(exp(x)/(1 + exp(x)))"),
    ("Normal(-y, 1)", "Bernoulli(1 - 1/(1 + exp(-x)))"),
    ("Normal(100 + 2y, 1)", "Bernoulli(logistic(2x - 202))"),
    ("Exponential(1 + y)", "Exponential(1 + x)"),  # exp(−x − y − xy)
    ("Gamma(2, 1 + y)", "Gamma(0.5, 3 + x)"),
    ("Gamma(1.02, y)", "Gamma(2.02, 1 + x)"),  # marginal x^0.02/(1 + x)^2.02
    ("Gamma(1, y)", "Gamma(1.01, 1 + x)"),  # marginal (1 + x)^−1.01: barely integrable
    ("Normal(0, 1/(1 + y^2))", "Normal(0, 1/(1 + x^2))"),  # not bivariate normal
    ("Normal(4/(1 + y^2), 1/(1 + y^2))", "Normal(4/(1 + x^2), 1/(1 + x^2))"),  # two modes
    ("Normal(0, 1/y)", "Gamma(1, 1/2 + x^2/2)"),  # X is Cauchy
    ("Binomial(10, y)", "Beta(2 + x, 13 - x)"),
    ("Poisson(y)", "Gamma(2 + x, 1.5)"),
    ("Poisson(exp(1 - y/2))", "Poisson(exp(2 - x/2))"),
    ("Poisson(3*0.5^y)", "Poisson(2*0.5^x)"),
    ("Binomial(5 - y, 0.3)", "Binomial(5 - x, 0.6)"),  # trinomial
    ("Bernoulli(0.2 + 0.6y)", "Bernoulli(0.2 + 0.6x)"),
    ("Bernoulli(0.5 - 0.5y)", "Bernoulli(0.3 - 0.3x)"),
    ("Uniform(-sqrt(1 - y^2), sqrt(1 - y^2))", "Uniform(-sqrt(1 - x^2), sqrt(1 - x^2))"),
    ("Uniform(0, 1 - y)", "Uniform(0, 1 - x)"),
    ("Uniform(100.3, y)", "Uniform(x, 100.4)"),
    ("Uniform(0, exp(-y))", "Uniform(0, -log(x))"),  # unbounded, of area 1
    ("Uniform(max(0, y - 1), min(50, y + 1))", "Uniform(max(0, x - 1), min(50, x + 1))"),
    ("Beta(y, 1)", "Gamma(2, 1 - log(x))"),  # only Y's marginal has plain tails
    ("Beta(2 - log(y), 1)", "Beta(2 - log(x), 1)"),  # xy·exp(−log x·log y)
]
SUPPORTS_DIFFER = [
    ("Uniform(0, y)", "Uniform(0, x)"),  # example 2.5.1
    ("Poisson(2y)", "Poisson(x/2)"),  # example 2.5.5
    ("Normal(0, y)", "Normal(x, 1)"),
    ("Normal(0, y)", "Uniform(-2, -1)"),
    ("Uniform(0, y)", "Exponential(1)"),
    ("Uniform(y/2 - 1, y/2 + 1)", "Uniform(x/2 - 1, x/2 + 1)"),
    ("Bernoulli(0.2 + 0.8y)", "Bernoulli(0.5)"),
    ("Binomial(y, 0.5)", "Poisson(1 + x)"),
    ("Uniform(0, y)", "Uniform(0.999x, 1)"),
]
NOT_SEPARABLE = [
    ("Normal(y^2, 1)", "Normal(x, 1)"),  # example 2.5.2
    ("Normal(y, 1)", "Normal(3x, 1)"),  # example 2.5.3
    ("Normal(0.5y, 1)", "Normal(0.3x, 1)"),  # βγ < 1 is not enough
    ("Normal(0.5y, 1)", "Normal(0.500001x, 1)"),
    ("Normal(2y, 4)", "Bernoulli(logistic(x))"),  # β = (μ₁ − μ₀)/σ
    ("Normal(y, 1 + y)", "Bernoulli(logistic(x))"),
    ("Normal(10y, 1)", "Bernoulli(logistic(9x - 45))"),
    ("Exponential(1 + y)", "Exponential(1 + 2x)"),
    ("Poisson(1 + y)", "Poisson(1 + x/2)"),
    ("Normal(y/2 + (y > 500), 1)", "Normal(x/2, 1)"),  # only far out
    ("Normal(0, 1)", "Normal(sin(pi x), 1)"),  # invisible at whole numbers
]
NOT_INTEGRABLE = [
    ("Normal(y, 1)", "Normal(x, 1)"),
    ("Normal(y + 1, 1)", "Normal(x, 1)"),
    ("Normal(-y, 2)", "Normal(-x, 2)"),
    ("Normal(1.0001y, 1)", "Normal(1.0001x, 1)"),
    ("Normal(2y, 1)", "Normal(2x, 1)"),
    ("Uniform(0, 1/y)", "Uniform(0, 1/x)"),
    ("Uniform(y - 1, y + 1)", "Uniform(x - 1, x + 1)"),
    ("Uniform(y/2, 2y)", "Uniform(x/2, 2x)"),
    ("Exponential(y)", "Exponential(x)"),
    ("Exponential(1 + y)", "Exponential(x)"),  # exp(−x)/x: fails at 0 alone
    ("Normal(0, 1/(1 + y^2))", "Normal(0, 1/x^2)"),  # exp(−x²/2)/|x|: fails in the middle
    ("Poisson(y)", "Gamma(2 + x, 1)"),
    ("Beta(y, 1)", "Exponential(1 - log(x))"),  # 1/(x log x)
    ("Poisson(exp(y/10))", "Poisson(exp(x/10))"),
    ("Poisson(exp(y/10000))", "Poisson(exp(x/10000))"),
]


@pytest.mark.parametrize(("a", "b"), COMPATIBLE)
def test_compatible_pairs_have_one_joint_with_those_conditionals(a, b):
    result = check_laws(a, b)
    assert (result.compatible, result.unique, result.witness) == (True, True, None), result.reason
    joint = result.joint
    assert joint.probability.sum() == pytest.approx(1)
    column = joint.probability.sum(axis=0).argmax()
    inside = joint.probability[:, column] > 0
    proposed = np.exp(parse_law(a, "x").log_density(joint.x[inside], joint.y[column]))
    recovered = joint.probability[inside, column]
    assert recovered / recovered.sum() == pytest.approx(proposed / proposed.sum(), abs=1e-3)


@pytest.mark.parametrize(("a", "b"), SUPPORTS_DIFFER)
def test_a_support_witness_is_allowed_by_exactly_one_law(a, b):
    result = check_laws(a, b)
    assert (result.compatible, result.support.status) == (False, "fails")
    ((x, y),) = result.witness.cells
    logs = [parse_law(a, "x").log_density(x, y), parse_law(b, "y").log_density(y, x)]
    assert min(logs) == -math.inf < max(logs)


@pytest.mark.parametrize(("a", "b"), NOT_SEPARABLE)
def test_pairs_whose_ratio_does_not_separate(a, b):
    result = check_laws(a, b)
    assert (result.support.status, result.separability.status) == ("holds", "fails")
    assert (result.compatible, result.witness.kind) == (False, "cycle")


@pytest.mark.parametrize(("a", "b"), NOT_INTEGRABLE)
def test_pairs_that_separate_but_have_infinite_mass(a, b):
    result = check_laws(a, b)
    statuses = [c.status for c in (result.support, result.separability, result.integrability)]
    assert statuses == ["holds", "holds", "fails"], result.reason
    assert (result.compatible, result.joint) == (False, None)


def test_the_cycle_ratio_of_two_normals_has_its_closed_form():
    witness = check_laws("Normal(0.5y, 1)", "Normal(0.3x, 1)").witness
    (x0, y0), _, (x1, y1), _ = witness.cells
    assert witness.ratio == pytest.approx(math.exp(0.2 * (x1 - x0) * (y1 - y0)))


def test_linear_poisson_means_fail_separability_too():
    result = check_laws("Poisson(2y)", "Poisson(x/2)")
    assert result.separability.status == "fails"
    assert "(0, 0)" in result.reason


def test_a_tail_too_slow_to_judge_is_undecided():
    # The area under (1 + x)^−1.00000001 is finite, but it is 10⁸ and nearly all out of reach.
    result = check_laws("Uniform(0, y^(-1/1.00000001) - 1)", "Uniform(0, (1 + x)^-1.00000001)")
    assert (result.compatible, result.integrability.status) == (None, "undecided")


def test_endless_pieces_are_undecided_rather_than_divergent():
    result = check_laws("Uniform(floor(y), floor(y) + 1)", "Uniform(floor(x), floor(x) + 1)")
    assert (result.compatible, result.integrability.status) == (None, "undecided")


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("Bernoulli(y)", "Bernoulli(x)"),
        ("Uniform(2y, 2y + 1)", "Bernoulli(x > 1.5)"),
        ("Uniform(y > 1, 1 + (y > 1))", "Uniform(x > 1, 1 + (x > 1))"),
    ],
)
def test_a_support_in_pieces_has_many_joints(a, b):
    result = check_laws(a, b)
    assert (result.compatible, result.unique) == (True, False)


def moments(joint):
    x_margin, y_margin = joint.probability.sum(axis=1), joint.probability.sum(axis=0)
    mean_x, mean_y = x_margin @ joint.x, y_margin @ joint.y
    return mean_x, mean_y, (joint.x - mean_x) @ joint.probability @ (joint.y - mean_y)


def test_the_drawn_normal_joint_has_the_right_moments():
    # The grid leaves out up to 0.1% of each tail, which costs about 1% of a covariance.
    joint = check_laws("Normal(1 + 0.6y, 0.64)", "Normal(0.6(x - 1), 0.64)").joint
    assert moments(joint) == pytest.approx((1, 0, 0.6), abs=0.015)


def test_the_drawn_joint_finds_mass_far_from_where_a_chain_starts():
    joint = check_laws("Normal(1000 + 0.99y, 1e-4)", "Normal(0.99x, 1e-4)").joint
    assert moments(joint)[0] == pytest.approx(1000 / (1 - 0.99**2), abs=0.01)


def test_the_drawn_exponential_joint_matches_quadrature():
    total = integrate.quad(lambda x: math.exp(-x) / (1 + x), 0, math.inf)[0]
    mean = integrate.quad(lambda x: x * math.exp(-x) / (1 + x), 0, math.inf)[0] / total
    joint = check_laws("Exponential(1 + y)", "Exponential(1 + x)").joint
    assert moments(joint)[0] == pytest.approx(mean, abs=0.02)  # two tails of 0.1% are left out


def test_the_beta_binomial_marginal_comes_back():
    joint = check_laws("Binomial(10, y)", "Beta(2 + x, 13 - x)").joint
    expected = stats.betabinom(10, 2, 3).pmf(joint.x)
    assert joint.probability.sum(axis=1) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "reference"),
    [
        ("Normal(y, 4)", stats.norm(2, 2).logpdf),
        ("U(-1, 3y)", stats.uniform(-1, 7).logpdf),
        ("exponential(y)", stats.expon(scale=1 / 2).logpdf),
        ("Gamma(3, y)", stats.gamma(3, scale=1 / 2).logpdf),
        ("Beta(y, 3)", stats.beta(2, 3).logpdf),
        ("Poisson(y)", stats.poisson(2).logpmf),
        ("Bernoulli(y/5)", stats.bernoulli(0.4).logpmf),
        ("X | Y ~ Binomial(2y; 0,3)", stats.binom(4, 0.3).logpmf),
    ],
)
def test_densities_and_draws_agree_with_scipy(text, reference):
    law = parse_law(text, "x")
    points = np.array([-2, 0.25, 1, 3, 7])
    assert law.log_density(points, 2.0) == pytest.approx(reference(points))
    draws = law.draw(np.full(20_000, 2.0), np.random.default_rng(1))
    truth = reference.__self__
    assert draws.mean() == pytest.approx(truth.mean(), abs=4 * truth.std() / math.sqrt(20_000))


@pytest.mark.parametrize(
    ("a", "b", "message"),
    [
        ("Nromal(y, 1)", "Normal(x, 1)", r"Did you mean Normal\(mean, variance\)"),
        ("Cauchy(y, 1)", "Normal(x, 1)", "Unknown law 'Cauchy'. Use Normal"),
        ("Normal(y)", "Normal(x, 1)", "Expected 2 parameters but found 1"),
        ("Normal(x, 1)", "Normal(y, 1)", "X given Y comes first"),
        ("Normal(b*y, 1)", "Normal(x, 1)", "Unknown name 'b'"),
        ("Normal(y, -1)", "Normal(x, 1)", "needs a positive variance"),
        ("hello", "Normal(x, 1)", "Write a law like"),
    ],
)
def test_bad_laws_are_explained(a, b, message):
    with pytest.raises(InputError, match=message):
        check_laws(a, b)
