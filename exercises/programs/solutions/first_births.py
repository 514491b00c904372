import numpy as np


def first_births(
    count: int,
    strength: float,
    length: float,
    rng: np.random.Generator,
) -> list[tuple[float, float]]:
    """Return the first count births, as (time, place) pairs.

    Places lie in [0, length]. The process starts empty at time 0.
    Births arrive at the place u at the rate exp(strength * h),
    where h is the sum of 1/(|u - v| + 1)**2 over the earlier places
    v.
    """
    births: list[tuple[float, float]] = []
    time = 0.0
    while len(births) < count:
        ceiling = np.exp(max(strength, 0) * len(births))
        time += rng.exponential(1 / (ceiling * length))
        u = rng.uniform(0, length)
        h = sum(1 / (abs(u - v) + 1) ** 2 for _, v in births)
        if rng.random() * ceiling < np.exp(strength * h):
            births.append((time, u))
    return births
