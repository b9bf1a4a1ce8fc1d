"""Decoding a code over any finite ring, one layer of the ring after the other."""

import functools
from collections.abc import Callable

import numpy as np

from ..._algebra.fields.linear_map import LinearMap
from ..._algebra.finite_rings.decomposition import decomposition_of
from ..._algebra.finite_rings.submodules import as_rows
from ..._spaces.base import CodeSpace
from ..._spaces.finite_rings.layers import Layers, Stage
from ..._support.checks import Array
from ..._support.lazy import lazy
from .. import costs
from ..choice import TableSizes, component_corrector, corrector_of
from ..corrector import Corrector, accept_candidates


class LayerByLayer(Corrector):
    """Corrects the entries of the top layer, takes away a codeword that has those, and goes on with the next layer.

    The error has no more wrong symbols in one layer than it has in all.
    """

    def __init__(
        self, code: CodeSpace, layers: Layers, stages: list[Stage], choose: Callable[[CodeSpace], Corrector]
    ) -> None:
        self._algebra = layers.algebra
        self._stages = stages
        self._correctors = list(map(functools.cache(choose), (stage.code for stage in stages)))
        super().__init__(code, min((corrector.distance for corrector in self._correctors), default=code.n + 1))

    @property
    def cost(self) -> float:
        return sum(corrector.cost + costs.STAGES_COORDINATE * self.code.width for corrector in self._correctors)

    @property
    def parts(self) -> list[Corrector]:
        return list(dict.fromkeys(self._correctors))

    @lazy
    def _to_layers(self) -> LinearMap:
        return LinearMap(decomposition_of(self._algebra).to_layers, self.code.scalars)

    @lazy
    def _lifts(self) -> list[LinearMap]:
        """For each stage, the map from the entries at its pivots to a codeword that starts with them."""
        return [LinearMap(as_rows(stage.layer.words), self.code.scalars) for stage in self._stages]

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        scalars, algebra, parts = self.code.scalars, self._algebra, decomposition_of(self._algebra)
        errors, is_found = rows, np.ones(len(rows), bool)
        for (layer, tower, _), corrector, lift in zip(self._stages, self._correctors, self._lifts, strict=True):
            in_layers = self._to_layers(errors.reshape(-1, algebra.dimension))
            in_layers = in_layers.reshape(len(rows), self.code.n, algebra.log_order)
            entries = np.array(tower.join(parts.layer_entries(as_rows(in_layers[..., layer.coordinates]))), order="C")
            is_found &= corrector.correct(entries, erased) >= 0
            errors = scalars.subtract(errors, lift(tower.split(entries).take(layer.span.pivots, axis=1)))
        return accept_candidates(rows, scalars.subtract(rows, errors), is_found, erased, self.distance, self.code.block)


@corrector_of.register
def _layer_by_layer(layers: Layers, code: CodeSpace, sizes: TableSizes) -> LayerByLayer | None:
    if layers.stages is None:
        return None
    sizes = sizes._replace(welcome=sizes.welcome // max(1, len({stage.code for stage in layers.stages})))
    return LayerByLayer(code, layers, layers.stages, lambda stage: component_corrector(stage, sizes))
