"""One binary law in its two codings: spins x = ±1, and z = (x + 1)/2."""

from dataclasses import replace

from engine.arrays import Floats
from engine.auto_models.model import AutoModel
from engine.errors import InputError


def to_autologistic(model: AutoModel) -> AutoModel:
    """The law of z: β becomes 4β, and αᵢ becomes 2αᵢ − 2βnᵢ.

    Where the number of neighbours nᵢ varies, its term is returned as the offset.

    >>> from engine.graphs import lattice
    >>> spins = AutoModel("ising", lattice(4, 4, boundary="torus"), beta=0.25)
    >>> to_autologistic(spins).parameters
    {'alpha': -2.0, 'beta': 1.0}
    """
    _check_binary(model)
    if model.name == "autologistic":
        return model
    return _recoded(model, "autologistic", 2.0, -2 * model.couplings.sum(axis=1))


def to_ising(model: AutoModel) -> AutoModel:
    """The law of x: β becomes β/4, and αᵢ becomes αᵢ/2 + βnᵢ/4.

    >>> from engine.graphs import lattice
    >>> to_ising(AutoModel("autologistic", lattice(1, 3), alpha=-2, beta=2)).site_terms
    array([-0.5,  0. , -0.5])
    """
    _check_binary(model)
    if model.name == "ising":
        return model
    return _recoded(model, "ising", 0.5, model.couplings.sum(axis=1) / 4)


def _check_binary(model: AutoModel) -> None:
    if not model.is_binary:
        raise InputError(f"{model.name} is not binary. Only ising and autologistic convert.")


def _recoded(model: AutoModel, name: str, factor: float, shift: Floats) -> AutoModel:
    betas = [factor**2 * beta for beta in model.betas]
    plain = replace(
        model,
        name=name,
        alpha=factor * model.alpha,
        beta=betas[0] if len(betas) == 1 else (betas[0], betas[1]),
        coefficients={key: factor * value for key, value in model.coefficients.items()},
        offset=None,
        centered=False,
    )
    offset = factor * model.site_terms - plain.predictor + shift
    if offset.max() - offset.min() < 1e-13:
        return replace(plain, alpha=plain.alpha + float(offset[0]))
    return replace(plain, offset=offset)
