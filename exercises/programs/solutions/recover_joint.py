import numpy as np


def recover_joint(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Return the joint of two compatible tables with no zeros.

    a[i, j] is P(X = i | Y = j), and b[i, j] is P(Y = j | X = i).
    """
    u = a[:, 0] / b[:, 0]
    joint: np.ndarray = u[:, None] * b
    joint /= joint.sum()
    return joint
