"""The shear building: one mass per level, one spring per storey."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, series
from sismo_lib.language import tr


def drift_matrix(storeys: int) -> Array:
    """[storey, level]: turns floor displacements into storey drifts, from the ground up."""
    return np.eye(storeys) - np.eye(storeys, k=-1)


def shear_building_matrix(stiffness: ArrayLike) -> Array:
    """The stiffness matrix [level, level] of storey springs in series, from the ground up.

    Both are in N/m. Storey dampers assemble the same way.
    """
    springs = series(stiffness, tr("stiffness"), "N/m", sign="zero or positive")
    above = springs[1:]
    return np.diag(springs + np.append(above, 0.0)) - np.diag(above, 1) - np.diag(above, -1)
