"""Counting the families of a length, and finding the one with a given number, with no list of them.

The exponents α and γ are chosen one after the other. Each choice depends on a small *state* alone, so the families are
the paths through a layered graph: a layer for each exponent, a node for each state, an edge for each choice. The paths
are counted from the last layer backwards. Those counts then lead from a number forwards to its path.
"""

import functools
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from .._support.checks import Array
from .._support.limits import LimitError, rounded
from .families import Factors

_MAX_EDGES = 3 * 10**6
_MAX_CELLS = 6 * 10**7


class _State(NamedTuple):
    last_gamma: int = 0  # that of the orbit's last factor, which is chosen first, since c at the first one needs it
    latest: int = 0  # the exponent that was chosen last
    is_strict: bool = False  # whether some α is below its γ; it is kept only where that is asked for


class _Choice(NamedTuple):
    exponent: int
    state: _State
    common: int = 0  # the exponent that c then has


class _Step(NamedTuple):
    kind: Literal["opening", "alpha", "gamma"]
    factor: int
    choices: Callable[[_State], Iterator[_Choice]]


class _Orbit:
    """The choices along one orbit of factors: γ of the last one, and then α and γ of each in turn."""

    def __init__(self, members: list[int], factors: Factors, free: bool | None) -> None:
        self._members = members
        self._most = factors.multiplicity
        self._is_twisted = factors.is_twisted
        self._free = free

    def steps(self) -> Iterator[_Step]:
        *others, last = self._members
        yield _Step("opening", last, self._openings)
        for factor in others:
            yield _Step("alpha", factor, self._alphas)
            yield _Step("gamma", factor, self._gammas)
        yield _Step("alpha", last, self._alphas)
        yield _Step("gamma", last, self._closing)

    def _openings(self, state: _State) -> Iterator[_Choice]:
        for gamma in range(self._most + 1):
            yield _Choice(gamma, _State(gamma, gamma, state.is_strict))

    def _alphas(self, state: _State) -> Iterator[_Choice]:
        if len(self._members) > 1:
            alphas = range(self._most + 1)
        elif self._free:  # its own γ is known already
            alphas = range(state.last_gamma, state.last_gamma + 1)
        else:
            alphas = range(state.last_gamma + 1)
        in_twisted_h = self._most - state.latest if self._is_twisted else 0  # as in `Factors.common`
        for alpha in alphas:
            yield _Choice(alpha, _State(state.last_gamma, alpha, state.is_strict), min(alpha, in_twisted_h))

    def _gammas(self, state: _State) -> Iterator[_Choice]:
        alpha = state.latest
        largest = alpha if self._free else self._most  # a free code has a = g
        for gamma in range(alpha, largest + 1):
            yield _Choice(gamma, _State(state.last_gamma, gamma, self._is_strict_after(state, gamma)))

    def _closing(self, state: _State) -> Iterator[_Choice]:
        """The last γ, if it suits the last α. The next orbit needs neither."""
        alpha, gamma = state.latest, state.last_gamma
        if gamma == alpha or (gamma > alpha and not self._free):
            yield _Choice(gamma, _State(is_strict=self._is_strict_after(state, gamma)))

    def _is_strict_after(self, state: _State, gamma: int) -> bool:
        return state.is_strict or (self._free is False and gamma > state.latest)


class _Layer(NamedTuple):
    """The edges of one step, sorted by the state that they leave."""

    step: _Step
    starts: Array  # the edges of state i are those from starts[i] to before starts[i + 1]
    exponents: Array
    targets: Array  # the states that they lead to
    gains: Array  # what they add to the dimension
    weights: Array  # how often they count

    @property
    def sources(self) -> Array:
        return np.arange(len(self.starts) - 1).repeat(np.diff(self.starts))


def _check_size(factors: Factors, dimensions: int) -> None:
    exponents = factors.multiplicity + 1
    # An edge has two exponents in its state and a third as its choice. For a factor alone, two of them are one.
    edges = sum(len(orbit) * exponents ** (3 if len(orbit) > 1 else 2) for orbit in factors.orbits)
    if edges > _MAX_EDGES or edges * dimensions > _MAX_CELLS:
        advice = "Leave out 'dimension'" if edges <= _MAX_EDGES else "Use a length with a smaller power of p"
        raise LimitError(
            f"Numbering the codes of length {factors.ambient.n} takes {rounded(edges)} × {dimensions} sums, over the "
            f"limits of {rounded(_MAX_EDGES)} and {rounded(_MAX_CELLS)}. {advice}, or build codes with design_code()."
        )


def _paths_before(layer: _Layer, paths_after: Array) -> Array:
    """From the number of paths that follow each state of the next layer, by dimension, the same for this layer."""
    dimensions = paths_after.shape[1]
    paths = np.zeros((len(layer.starts) - 1, dimensions), object)
    sources = layer.sources
    for gain in np.unique(layer.gains[layer.gains < dimensions]):
        edges = np.flatnonzero(layer.gains == gain)
        onward = paths_after[layer.targets[edges], : dimensions - gain]
        np.add.at(paths[:, gain:], sources[edges], onward * layer.weights[edges, None])
    return paths


class Numbering:
    """The families in a fixed order.

    Args:
        free: True for those of free codes, False for the others, None for all.
        top: The largest dimension of interest. None does not tell dimensions apart.
        by_codes: Whether a family counts as often as it has codes, or once.
    """

    def __init__(self, factors: Factors, free: bool | None, top: int | None, by_codes: bool) -> None:
        self._factors = factors
        self._has_dimensions = top is not None
        self._by_codes = by_codes
        dimensions = 1 if top is None else top + 1
        _check_size(factors, dimensions)

        self._layers: list[_Layer] = []
        states = [_State()]
        for orbit in factors.orbits:
            for step in _Orbit(orbit, factors, free).steps():
                layer, states = self._layer(step, states)
                self._layers.append(layer)

        at_the_end = np.zeros((len(states), dimensions), object)
        at_the_end[:, 0] = [0 if free is False and not state.is_strict else 1 for state in states]
        self._paths = [at_the_end]  # [layer][state, dimension still to come]
        for layer in reversed(self._layers):
            self._paths.append(_paths_before(layer, self._paths[-1]))
        self._paths.reverse()
        self._use_machine_integers()

    def _layer(self, step: _Step, states: list[_State]) -> tuple[_Layer, list[_State]]:
        """The edges from these states, and the states that they reach."""
        reached: dict[_State, int] = {}
        edges = [
            (source, choice.exponent, reached.setdefault(choice.state, len(reached)), choice.common)
            for source, state in enumerate(states)
            for choice in step.choices(state)
        ]
        sources, exponents, targets, commons = np.array(edges, np.int64).reshape(-1, 4).T
        degree = int(self._factors.degrees[step.factor])
        # The dimension is (n − deg g) + (n − deg a), so each factor that g or a lacks adds its degree.
        if self._has_dimensions and step.kind != "opening":
            gains = degree * (self._factors.multiplicity - exponents)
        else:
            gains = np.zeros_like(exponents)
        per_factor_of_c = self._factors.ambient.field.order**degree if self._by_codes else 1
        weights = np.array([per_factor_of_c**common for common in range(commons.max() + 1)], object)[commons]
        starts = sources.searchsorted(np.arange(len(states) + 1))
        return _Layer(step, starts, exponents, targets, gains, weights), list(reached)

    def _use_machine_integers(self) -> None:
        """They are much faster, if the totals fit. A number that exceeds every total is on no path, and is capped."""
        largest = self._paths[0].max()
        if largest >= 2**62:
            return
        self._paths = [np.minimum(paths, largest).astype(np.int64) for paths in self._paths]
        self._layers = [
            layer._replace(weights=np.minimum(layer.weights, largest + 1).astype(np.int64)) for layer in self._layers
        ]

    def count(self, dimension: int | None) -> int:
        return int(self._paths[0][0, dimension or 0])

    def unrank(self, dimension: int | None, numbers: Sequence[int]) -> tuple[Array, Array]:
        """γ and α of the families with these numbers, each of shape (len(numbers), factors)."""
        ranks = np.array(numbers, self._paths[0].dtype)  # of each, among the paths that share its start
        states = np.zeros(len(ranks), np.int64)
        dimensions_left = np.full(len(ranks), dimension or 0)
        gamma, alpha = np.zeros((2, len(ranks), len(self._factors.degrees)), np.int64)
        for layer, paths_after in zip(self._layers, self._paths[1:], strict=True):
            edges = layer.starts[states]
            # Each goes on to the next edge as long as its rank is past all the paths through this one.
            moving = np.arange(len(ranks))
            while len(moving):
                at = edges[moving]
                left = dimensions_left[moving] - layer.gains[at]
                onward = np.where(left >= 0, paths_after[layer.targets[at], np.maximum(left, 0)], 0)
                through = onward * layer.weights[at]
                is_past = ranks[moving] >= through
                moving = moving[is_past]
                ranks[moving] -= through[is_past]
                edges[moving] += 1
            ranks //= layer.weights[edges]
            states = layer.targets[edges]
            dimensions_left = dimensions_left - layer.gains[edges]
            chosen = alpha if layer.step.kind == "alpha" else gamma
            chosen[:, layer.step.factor] = layer.exponents[edges]
        return gamma, alpha


@functools.lru_cache(8)
def numbering_of(factors: Factors, free: bool | None, top: int | None, by_codes: bool) -> Numbering:
    return Numbering(factors, free, top, by_codes)
