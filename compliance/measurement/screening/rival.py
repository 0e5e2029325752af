"""One cube that may be the best: its value, how sure that is, and the readings that would tell most about it."""

from functools import cache, cached_property, lru_cache
from itertools import product

import numpy as np

from compliance.basics.arrays import Floats, floats, lattice, length
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.measurement.screening.belief import Belief, Known, Pairs, Physics, Roughness

# A field may be sharp at one peak and smooth at another, so each is judged by the readings round it.
_NEAR_MM, _LEAST_NEAR, _MOST_NEAR = 27.0, 12, 100
_BROAD = ((25.0, 1.0), (25.0, 4.0), (50.0, 2.0), (50.0, 8.0), (90.0, 8.0))
_FINE = ((12.0, 1e-4), (12.0, 0.003), (12.0, 0.03), (12.0, 0.3), (12.0, 1.5), (7.0, 0.03), (7.0, 0.3), (7.0, 1.5))
_KEPT_GUESSES = 4
_DETAIL_MM = 10.0
_STENCIL_MM = 3.0
# Nodes along a side and in depth, to climb by and for the value, and the climb's steps; without and with detail.
_RULES = (((4, 2), (5, 4), 2), ((6, 3), (7, 4), 3))
_CANDIDATES_MM = np.linspace(-12, 12, 7)


@cache
def _quadrature(edge_mm: float, across: int, down: int) -> tuple[Floats, Floats]:
    """The nodes crowd towards the shell, where SAR is steepest."""
    (lateral, weights), (roots, root_weights) = (np.polynomial.legendre.leggauss(count) for count in (across, down))
    roots = (roots + 1) / 2
    nodes_mm = lattice(lateral / 2, lateral / 2, roots**2).reshape(-1, 3) * edge_mm
    return nodes_mm, np.einsum("i,j,k->ijk", weights / 2, weights / 2, root_weights * roots).ravel()


@lru_cache(maxsize=16)
def _layout(edge_mm: float, first_mm: float, reach_mm: float, rule: tuple[int, int]) -> tuple[Floats, Floats, Pairs]:
    """About a cube's centre: its nodes and then the places that could be read, the nodes' weights, and their prior."""
    nodes_mm, weights = _quadrature(edge_mm, *rule)
    depths_mm = first_mm + reach_mm * floats([0, 0.35, 1])
    both_mm = np.vstack([nodes_mm, lattice(_CANDIDATES_MM, _CANDIDATES_MM, depths_mm).reshape(-1, 3)])
    return both_mm, weights, Pairs(both_mm, both_mm, first_mm)


def _is_detailed(roughness: Roughness) -> bool:
    return roughness.fine_mm < _DETAIL_MM or roughness.fine >= 0.3


def sharpness_of(at_shell_w_per_kg: float, cube_w_per_kg: float, edge_mm: float, decay_mm: float) -> float:
    """How many times SAR at the shell tops a plane wave of the cube's average."""
    edges = edge_mm / decay_mm
    return float(at_shell_w_per_kg * -np.expm1(-edges) / edges / max(cube_w_per_kg, 1e-12))


class Rival:
    def __init__(self, known: Known, start_mm: Floats, unlike: float, edge_mm: float = EDGE_10G_MM) -> None:
        """`start_mm` is near its centre, and `unlike` is how far the lent readings may be from this field."""
        self._physics: Physics = known.physics
        self._edge_mm = edge_mm
        distances_mm = length(known.places_mm[:, :2] - start_mm)
        own_mm = np.sort(distances_mm[~known.lent])[:_LEAST_NEAR][-1]
        count = int((distances_mm <= max(_NEAR_MM, own_mm * (0.6 if unlike else 1))).sum())
        near = known.only(np.argsort(distances_mm, kind="stable")[: min(max(count, _LEAST_NEAR), _MOST_NEAR)])
        guesses = (Roughness(*broad, *fine, unlike) for broad, fine in product(_BROAD, _FINE))
        beliefs = sorted((Belief(near, guess) for guess in guesses), key=lambda belief: belief.cost)[:_KEPT_GUESSES]
        odds = np.exp([beliefs[0].cost - belief.cost for belief in beliefs])
        self._beliefs, self._shares = beliefs, odds / odds.sum()
        climbing_rule, value_rule, steps = _RULES[_is_detailed(beliefs[0].roughness)]
        self.centre_mm = start_mm
        for _ in range(steps):
            self.centre_mm = self._climbed(self.centre_mm, climbing_rule)
        first_mm, reach_mm = self._physics.first_layer_mm, round(min(1.5 * self._physics.decay_mm, 12), 0)
        relative_mm, self._weights, self._prior = _layout(edge_mm, first_mm, reach_mm, value_rule)
        self._places_mm = relative_mm + np.append(self.centre_mm, 0)
        self._pairs = beliefs[0].pairs_with(self._places_mm)
        self._gain = self._physics.gain(self._places_mm[:, 2])
        averages, variances = floats([self._average(belief) for belief in beliefs]).T
        self.sar = float(self._shares @ averages)
        self.deviation = float(np.sqrt(self._shares @ (variances + (averages - self.sar) ** 2)))

    def field(self, places_mm: Floats) -> Floats:
        pairs = self._beliefs[0].pairs_with(places_mm)
        levelled = self._shares @ floats([belief.levelled(pairs) for belief in self._beliefs])
        return floats(levelled / self._physics.gain(places_mm[:, 2]))

    def bend(self, to_sar: float) -> None:
        """Takes on the value that the cube has on a curved shell."""
        self.deviation *= to_sar / max(self.sar, 1e-12)
        self.sar = to_sar

    @cached_property
    def at_shell(self) -> float:
        """The highest SAR there."""
        return float(self.field(self._places_mm[len(self._weights) :: 3] * [1, 1, 0]).max())

    @property
    def has_fine_detail(self) -> bool:
        """Finer than the liquid's own decay, as only a source very near the shell makes."""
        share = sum(s for s, b in zip(self._shares, self._beliefs, strict=True) if _is_detailed(b.roughness))
        return bool(share > 0.5 and self._physics.decay_mm > _DETAIL_MM)

    @property
    def sharpness(self) -> float:
        return sharpness_of(self.at_shell, self.sar, self._edge_mm, self._physics.decay_mm)

    def wanted_mm(self, count: int, good_enough: float) -> Floats:
        """The readings that would lower the deviation most, until it is expected to be `good_enough`."""
        belief = max(zip(self._shares, self._beliefs, strict=True), key=lambda b: b[0] * self._average(b[1])[1])[1]
        first, levelled = len(self._weights), belief.levelled(self._pairs)
        slopes, explained = self._slopes(belief, levelled), belief.explained(self._pairs)
        prior = self._prior.covariance(belief.roughness)
        with_average = slopes @ prior[:first, first:] - slopes @ explained[:first] @ explained[first:].T
        among = prior[first:, first:] - explained[first:] @ explained[first:].T
        noise = belief.known.noise_at(levelled[first:], self._places_mm[first:, 2])
        chosen: list[int] = []
        left = whole = max(self._average(belief)[1], 1e-30)
        while len(chosen) < count and (not chosen or self.deviation * np.sqrt(max(left, 0) / whole) > good_enough):
            total = np.maximum(np.diag(among), 0) + noise
            chosen.append(best := int(np.argmax(with_average**2 / total)))
            left -= with_average[best] ** 2 / total[best]
            with_average = with_average - among[best] * with_average[best] / total[best]
            among = among - np.outer(among[best], among[best]) / total[best]
        return floats(self._places_mm[first:][list(dict.fromkeys(chosen))])

    def _slopes(self, belief: Belief, levelled: Floats) -> Floats:
        first = len(self._weights)
        return floats(self._weights * (levelled[:first] + belief.known.floor) / self._gain[:first])

    def _average(self, belief: Belief) -> tuple[float, float]:
        """With its variance."""
        first, levelled = len(self._weights), belief.levelled(self._pairs)
        slopes = self._slopes(belief, levelled)
        explained = slopes @ belief.explained(self._pairs)[:first]
        prior = slopes @ self._prior.covariance(belief.roughness)[:first, :first] @ slopes
        return float(self._weights @ (levelled / self._gain)[:first]), max(float(prior - explained @ explained), 0)

    def _climbed(self, centre_mm: Floats, rule: tuple[int, int]) -> Floats:
        """To the top of a parabola along each axis, or as far uphill as that can be trusted."""
        nodes_mm, weights = _quadrature(self._edge_mm, *rule)
        steps_mm = _STENCIL_MM * floats([(0, 0, 0), (-1, 0, 0), (1, 0, 0), (0, -1, 0), (0, 1, 0)])
        places_mm = (np.append(centre_mm, 0) + steps_mm[:, None] + nodes_mm).reshape(-1, 3)
        averages = self._beliefs[0].sar(places_mm).reshape(len(steps_mm), -1) @ weights
        below, above = averages[1::2], averages[2::2]
        bend = np.maximum(2 * averages[0] - below - above, 1e-12)
        return floats(centre_mm + _STENCIL_MM * np.clip((above - below) / bend / 2, -1.2, 1.2))
