import numpy as np

from analysis.core.arrays import Floats
from analysis.core.schema import Input, SteelModulus, SteelStrength


class Steel(Input):
    """Elastic–perfectly plastic reinforcement."""

    fy: SteelStrength
    es: SteelModulus = 200_000.0

    @property
    def yield_strain(self) -> float:
        return self.fy / self.es

    def stress(self, strain: Floats) -> Floats:
        return np.minimum(np.maximum(self.es * strain, -self.fy), self.fy)
