"""For each product, the fewest plies at which strength and shear pass.

D/C need not fall with plies, so nothing is bisected. A wrap is struck out only by a load that was seen to fail on it,
and accepted only when every load that could exceed its D/C has been rated: the answer is the exhaustive search's.
"""

from collections.abc import Sequence

import numpy as np

from analysis.columns.assessment import Assessment
from analysis.columns.capacity import Credit
from analysis.core.arrays import Flags, Indices, take
from analysis.core.task import Progress
from analysis.materials.sheet import Jacket, Product

_PAIRS_AT_ONCE = 100_000  # of wrap and load, which bounds memory


class Search:
    """Wrap i·max_plies + n − 1 is product i with n plies. Each array has one entry a wrap."""

    def __init__(self, assessment: Assessment, products: Sequence[Product], progress: Progress) -> None:
        self.assessment, self.max_plies = assessment, assessment.job.max_plies
        self._jackets, self._loads = Jacket.grid(products, self.max_plies), assessment.strength.forces
        count = len(products) * self.max_plies
        # The worst that has been seen on each wrap; for an accepted wrap, the worst that there is.
        self.dc, self.row = np.full(count, -1.0), np.zeros(count, dtype=np.intp)
        self.credit, self.capped = np.zeros(count, dtype=np.intp), np.zeros(count, dtype=bool)
        self.shear_dc, self.shear_row = np.zeros(count), np.zeros(count, dtype=np.intp)
        self._rate_shear()
        self.accepted = self._search(len(products), progress)

    def _rate_shear(self) -> None:
        if shear := self.assessment.shear:
            for wraps in _parts(np.arange(len(self.dc)), len(shear.loads)):
                ratios = shear.ratios(take(self._jackets, wraps))
                self.shear_dc[wraps], self.shear_row[wraps] = ratios.max(axis=1), ratios.argmax(axis=1)

    def _search(self, products: int, progress: Progress) -> Indices:
        """The accepted wrap of each product, or −1."""
        target, bare = self.assessment.job.target_dc, self.assessment.bare.dc
        accepted = np.full(products, -1)
        # The load that last struck out one of a product's wraps is the likeliest to strike out its others.
        witness, open_products = np.full(products, np.argmax(bare)), np.arange(products)
        while open_products.size:
            progress(1 - open_products.size / products, "Searching for the fewest plies")
            wraps = open_products[:, None] * self.max_plies + np.arange(self.max_plies)
            standing = wraps[self._stands(wraps)]
            self._rate(standing, witness[standing // self.max_plies])
            stands = self._stands(wraps)
            lightest = wraps[np.arange(len(wraps)), stands.argmax(axis=1)][stands.any(axis=1)]
            for part in _parts(lightest, len(bare)):
                could_be_worse = bare > self.dc[part, None] if self.assessment.capacity.wrap_never_hurts else True
                which, rows = np.nonzero(could_be_worse & (np.arange(len(bare)) != self.row[part, None]))
                self._rate(part[which], rows)
            passes = self.dc[lightest] <= target
            accepted[lightest[passes] // self.max_plies] = lightest[passes]
            open_products = lightest[~passes] // self.max_plies
            witness[open_products] = self.row[lightest[~passes]]
        return accepted

    def _stands(self, wraps: Indices) -> Flags:
        return np.maximum(self.dc[wraps], self.shear_dc[wraps]) <= self.assessment.job.target_dc

    def _rate(self, wraps: Indices, rows: Indices) -> None:
        """Rate pairs of a wrap and a row of the demands, and keep each wrap's worst."""
        if not wraps.size:
            return
        capacity, bare = self.assessment.capacity, self.assessment.bare
        rating = capacity.wrapped(self._loads[:, rows], take(self._jackets, wraps), take(bare, rows))
        dc = rating.dc
        order = np.lexsort((-dc, wraps))
        worst = order[np.unique(wraps[order], return_index=True)[1]]
        worst = worst[dc[worst] > self.dc[wraps[worst]]]
        at = wraps[worst]
        self.dc[at], self.row[at], self.credit[at] = dc[worst], rows[worst], rating.credit[worst]
        self.capped[at] = rating.cap_dc[worst] >= dc[worst]

    def what_fails(self, wrap: int) -> str:
        """Why a wrap was struck out: a key of GOVERNS."""
        if self.shear_dc[wrap] > self.assessment.job.target_dc:
            return "shear"
        if self.credit[wrap] == Credit.OUT_OF_RANGE:
            return "model-range"
        if self.credit[wrap] == Credit.WEAK_WRAP:
            return "minimum-confinement"
        return "axial-cap" if self.capped[wrap] else "strength"


def _parts(wraps: Indices, loads: int) -> list[Indices]:
    size = max(1, _PAIRS_AT_ONCE // loads)
    return [wraps[start : start + size] for start in range(0, len(wraps), size)]
