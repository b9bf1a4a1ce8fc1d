"""Counting the families of a length, and finding the one with a given number, with no list of them.

The shapes α and γ are chosen one after the other. Each choice depends on a small *state* alone, so the families are
the paths through a layered graph: a layer for each shape, a node for each state, an edge for each choice. An edge
counts once for each submodule of its shape. The paths are counted from the last layer backwards. Those counts then lead
from a number forwards to its path.
"""

import functools
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from ..._support.checks import Array
from ..._support.limits import LimitError, rounded
from ..._support.running.parallel import slices
from ..._support.running.stopping import check_abandoned
from .families import Factors

_MAX_EDGES = 3 * 10**6
_MAX_CELLS = 6 * 10**7


# What counts as one: a code, a family, or all the families with the same shapes.
Counted: TypeAlias = Literal["codes", "families", "shapes"]
# Over R, the argument `free`. Over the field there is no g to choose.
Kind: TypeAlias = bool | Literal["field"] | None


class Chosen(NamedTuple):
    """Families, or one of them. The last axis of each array is the factor."""

    gamma: Array
    alpha: Array
    residue: Array  # which submodule of the shape γ the code of g is, within that of a
    torsion: Array  # which of the shape α the code of a is

    def one(self, index: int) -> "Chosen":
        return Chosen(*(rows[index] for rows in self))


class _State(NamedTuple):
    last_gamma: int = 0  # that of the orbit's last factor, which is chosen first, since c at the first one needs it
    latest: int = 0  # the shape that was chosen last
    is_strict: bool = False  # whether some α is not its γ; it is kept only where that is asked for


class _Choice(NamedTuple):
    shape: int
    state: _State
    outer: int  # the shape of the module that it lies in
    common: int = 0  # as in `Factors.common`


class _Decision(NamedTuple):
    kind: Literal["opening", "alpha", "gamma"]
    factor: int
    choices: Callable[[_State], Iterator[_Choice]]


class _Orbit:
    """The choices along one orbit of factors: γ of the last one, and then α and γ of each in turn."""

    def __init__(self, members: list[int], factors: Factors, kind: Kind) -> None:
        self._members = members
        self._shapes = factors.shapes
        self._is_twisted = factors.is_twisted
        self._kind = kind
        # For σ = 1, a | h(sx)·w + λ1 with λ1 ≠ 0 has a solution exactly if c is 1.
        self._needs_coprime = factors.ambient.u_constant != 0 and factors.ambient.pairs.frobenius == 0

    def decisions(self) -> Iterator[_Decision]:
        if self._kind == "field":
            yield from (_Decision("alpha", factor, self._alphas_alone) for factor in self._members)
            return
        *others, last = self._members
        yield _Decision("opening", last, self._openings)
        for factor in others:
            yield _Decision("alpha", factor, self._alphas)
            yield _Decision("gamma", factor, self._gammas)
        yield _Decision("alpha", last, self._alphas)
        yield _Decision("gamma", last, self._closing)

    def _alphas_alone(self, state: _State) -> Iterator[_Choice]:
        for alpha in range(self._shapes.count):
            yield _Choice(alpha, state, outer=0)

    def _openings(self, state: _State) -> Iterator[_Choice]:
        for gamma in range(self._shapes.count):  # its submodules are counted at the closing
            yield _Choice(gamma, _State(gamma, gamma, state.is_strict), outer=gamma)

    def _alphas(self, state: _State) -> Iterator[_Choice]:
        if len(self._members) > 1:
            alphas = self._shapes.within(0)
        elif self._kind is True:  # its own γ is known already
            alphas = [state.last_gamma]
        else:
            alphas = self._shapes.holding(state.last_gamma)
        commons = self._shapes.maps(state.latest, np.array(alphas)).tolist() if self._is_twisted else [0] * len(alphas)
        for alpha, common in zip(alphas, commons, strict=True):
            if not (common and self._needs_coprime):
                yield _Choice(alpha, _State(state.last_gamma, alpha, state.is_strict), 0, common)

    def _gammas(self, state: _State) -> Iterator[_Choice]:
        alpha = state.latest
        for gamma in [alpha] if self._kind is True else self._shapes.within(alpha):  # a free code has a = g
            yield _Choice(gamma, _State(state.last_gamma, gamma, self._is_strict_after(state, gamma)), alpha)

    def _closing(self, state: _State) -> Iterator[_Choice]:
        """The last γ, if it suits the last α. The next orbit needs neither."""
        alpha, gamma = state.latest, state.last_gamma
        if gamma == alpha or (self._kind is not True and self._shapes.holds(alpha, gamma)):
            yield _Choice(gamma, _State(is_strict=self._is_strict_after(state, gamma)), alpha)

    def _is_strict_after(self, state: _State, gamma: int) -> bool:
        return state.is_strict or (self._kind is False and gamma != state.latest)


class _Layer(NamedTuple):
    """The edges of one decision, sorted by the state that they leave."""

    decision: _Decision
    starts: Array  # the edges of state i are those from starts[i] to before starts[i + 1]
    shapes: Array
    targets: Array  # the states that they lead to
    gains: Array  # what they add to the dimension
    ways: Array  # the submodules that they stand for
    weights: Array  # how often they count

    @property
    def sources(self) -> Array:
        return np.arange(len(self.starts) - 1).repeat(np.diff(self.starts))


def _check_size(factors: Factors, kind: Kind, dimensions: int) -> None:
    shapes = factors.shapes.count
    if kind == "field":
        edges = len(factors.degrees) * shapes
    else:  # an edge has two shapes in its state and a third as its choice, and for a factor alone two of them are one
        edges = sum(len(orbit) * shapes ** (3 if len(orbit) > 1 else 2) for orbit in factors.orbits)
    if edges > _MAX_EDGES or edges * dimensions > _MAX_CELLS:
        advice = "Leave out 'dimension'" if edges <= _MAX_EDGES else "Use a length with a smaller power of p"
        raise LimitError(
            f"Numbering the codes of length {factors.ambient.n} takes {rounded(edges)} × {dimensions} sums, over the "
            f"limits of {rounded(_MAX_EDGES)} and {rounded(_MAX_CELLS)}. {advice}, or build codes with design_code()."
        )


def _paths_before(layer: _Layer, paths_after: Array) -> Array:
    """The number of paths that follow each state of this layer, by dimension, from those of the next layer."""
    dimensions = paths_after.shape[1]
    paths = np.zeros((len(layer.starts) - 1, dimensions), object)
    sources = layer.sources
    for gain in np.unique(layer.gains[layer.gains < dimensions]):
        check_abandoned()
        edges = np.flatnonzero(layer.gains == gain)
        onward = paths_after[layer.targets[edges], : dimensions - gain]
        np.add.at(paths[:, gain:], sources[edges], onward * layer.weights[edges, None])
    return paths


class Numbering:
    """The families in a fixed order.

    Args:
        kind: True for those of free codes, False for the others, None for all, or "field".
        top: The largest dimension of interest. None does not tell dimensions apart.
        counted: What gets one number.
    """

    def __init__(self, factors: Factors, kind: Kind, top: int | None, counted: Counted) -> None:
        self._factors = factors
        self._has_dimensions = top is not None
        self._counted = counted
        dimensions = 1 if top is None else top + 1
        _check_size(factors, kind, dimensions)

        self._layers: list[_Layer] = []
        states = [_State()]
        for orbit in factors.orbits:
            for decision in _Orbit(orbit, factors, kind).decisions():
                layer, states = self._layer(decision, states)
                self._layers.append(layer)

        at_the_end = np.zeros((len(states), dimensions), object)
        at_the_end[:, 0] = [0 if kind is False and not state.is_strict else 1 for state in states]
        self._paths = [at_the_end]  # [layer][state, dimension still to come]
        for layer in reversed(self._layers):
            self._paths.append(_paths_before(layer, self._paths[-1]))
        self._paths.reverse()
        self._use_machine_integers()

    def _layer(self, decision: _Decision, states: list[_State]) -> tuple[_Layer, list[_State]]:
        """The edges from these states, and the states that they reach."""
        reached: dict[_State, int] = {}
        edges = []
        for source, state in enumerate(states):
            check_abandoned()
            edges += [
                (source, choice.shape, reached.setdefault(choice.state, len(reached)), choice.outer, choice.common)
                for choice in decision.choices(state)
            ]
        sources, chosen, targets, outers, commons = np.array(edges, np.int64).reshape(-1, 5).T
        shapes = self._factors.shapes
        Q = self._factors.residue_order(decision.factor)
        # The dimension is that of the code of g plus that of the code of a.
        if self._has_dimensions and decision.kind != "opening":
            gains = self._factors.degrees[decision.factor] * shapes.orders.sum(axis=1)[chosen]
        else:
            gains = np.zeros_like(chosen)
        ways = np.ones(len(edges), object)
        if shapes.rank > 1 and self._counted != "shapes":
            ways[:] = [shapes.ways(outer, inner, Q) for outer, inner in zip(outers, chosen, strict=True)]
        weights = ways
        if self._counted == "codes":
            weights = ways * np.array([Q**common for common in range(commons.max(initial=0) + 1)], object)[commons]
        starts = sources.searchsorted(np.arange(len(states) + 1))
        return _Layer(decision, starts, chosen, targets, gains, ways, weights), list(reached)

    def _use_machine_integers(self) -> None:
        """Switch to machine integers, which are much faster, if the totals fit.

        A number that exceeds every total is on no path, and is capped.
        """
        largest = self._paths[0].max()
        if largest >= 2**62:
            return
        for index, paths in enumerate(self._paths):
            self._paths[index] = np.empty(paths.shape, np.int64)
            for part in slices(len(paths), paths.shape[1]):
                self._paths[index][part] = np.minimum(paths[part], largest)

        def capped(numbers: Array) -> Array:
            return np.asarray(np.minimum(numbers, largest + 1), np.int64)

        self._layers = [
            layer._replace(ways=capped(layer.ways), weights=capped(layer.weights)) for layer in self._layers
        ]

    def count(self, dimension: int | None) -> int:
        return int(self._paths[0][0, dimension or 0])

    def sort_keys(self, gamma: Array, alpha: Array) -> Array:
        """For each family a row. Families of one dimension with different shapes come in the order of those rows."""
        decisions = [layer.decision for layer in self._layers]
        return np.column_stack(
            [(alpha if decision.kind == "alpha" else gamma)[:, decision.factor] for decision in decisions]
        )

    def unrank(self, dimension: int | None, numbers: Sequence[int]) -> Chosen:
        """The families with these numbers."""
        ranks = np.array(numbers, self._paths[0].dtype)  # of each, among the paths that share its start
        states = np.zeros(len(ranks), np.int64)
        dimensions_left = np.full(len(ranks), dimension or 0)
        size = (2, len(ranks), len(self._factors.degrees))
        zero_module = self._factors.shapes.count - 1
        chosen = Chosen(*np.full(size, zero_module, np.int64), *np.zeros(size, ranks.dtype))
        for layer, paths_after in zip(self._layers, self._paths[1:], strict=True):
            edges = layer.starts[states]
            # Each goes on to the next edge as long as its rank is past all the paths through this one.
            moving = np.arange(len(ranks))
            while len(moving):
                check_abandoned()
                at = edges[moving]
                left = dimensions_left[moving] - layer.gains[at]
                onward = np.where(left >= 0, paths_after[layer.targets[at], np.maximum(left, 0)], 0)
                through = onward * layer.weights[at]
                is_past = ranks[moving] >= through
                moving = moving[is_past]
                ranks[moving] -= through[is_past]
                edges[moving] += 1
            is_alpha = layer.decision.kind == "alpha"
            shapes, submodules = (chosen.alpha, chosen.torsion) if is_alpha else (chosen.gamma, chosen.residue)
            shapes[:, layer.decision.factor] = layer.shapes[edges]
            if self._factors.shapes.rank > 1:
                submodules[:, layer.decision.factor] = ranks % layer.ways[edges]
            ranks //= layer.weights[edges]
            states = layer.targets[edges]
            dimensions_left = dimensions_left - layer.gains[edges]
        return chosen


@functools.lru_cache(8)
def numbering_of(factors: Factors, kind: Kind, top: int | None, counted: Counted) -> Numbering:
    return Numbering(factors, kind, top, counted)
