"""The space of the Gray image of a code over any finite ring, with the symmetries that the map passes on."""

import functools
from dataclasses import dataclass

import numpy as np

from ..._algebra.fields.field import as_field
from ..._algebra.finite_rings import gray_maps
from ..._algebra.finite_rings.algebra import Algebra
from ..._algebra.finite_rings.ambient import FiniteAmbient
from ..._algebra.finite_rings.decomposition import decomposition_of
from ..._algebra.rings.block_maps import Gray
from ..._algebra.rings.gray import gray_length, gray_matrix
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.limits import check_bytes
from ..alphabets import FieldAlphabet
from ..base import Bounds, Structure, bch_bound
from ..subspaces import Reduced
from .modules import FiniteModule

_LONGEST_SHIFT = 64


def _by_shift(ambient: FiniteAmbient, matrix: Array) -> Array | None:
    """The permutation of the least power x^t that only permutes and scales the entries of an image.

    It applies θ^t to each symbol, and multiplies the one that wraps round to the degree j by θ^j(λ).
    """
    algebra, twist, n, field = ambient.algebra, ambient.twist, ambient.n, as_field(ambient.scalars)
    images, constants = algebra.basis, [ambient.unit]
    for t in range(1, min(n, _LONGEST_SHIFT) + 1):
        images = twist.theta(images)
        maps = [images, *(algebra.scale(images, constant) for constant in constants[::-1])]
        constants.append(twist.theta(constants[-1]))
        permutations = (gray_maps.permutation_of_entries(matrix, x, t * twist.frobenius, field) for x in maps)
        found = [permutation for permutation in permutations if permutation is not None]
        if len(found) == len(maps):
            within = np.array([found[0]] * (n - t) + found[1:])
            return np.asarray(np.roll(np.arange(n), -t)[:, None] * matrix.shape[1] + within).ravel()
    return None


def _by_units(algebra: Algebra, matrix: Array, n: int) -> list[Array]:
    """The permutations of those units b and 1 + b, for a basis element b, that only permute and scale the entries."""
    elements = np.vstack([algebra.basis[1:], algebra.scalars.add(algebra.basis[1:], algebra.one)])
    units = elements[decomposition_of(algebra).are_units(elements)]
    within = (
        gray_maps.permutation_of_entries(matrix, x, 0, as_field(algebra.scalars)) for x in algebra.matrix_of(units)
    )
    starts = np.arange(n)[:, None] * matrix.shape[1]
    return [(starts + permutation).ravel() for permutation in within if permutation is not None]


@functools.lru_cache(256)
def _symmetries(algebra: Algebra, n: int, ambient: FiniteAmbient | None, gray: Gray) -> list[Array]:
    matrix = gray_matrix(gray)
    of_shift = _by_shift(ambient, matrix) if ambient and not ambient.twist.has_derivation else None
    found = _by_units(algebra, matrix, n) + ([] if of_shift is None else [of_shift])
    return [permutation for permutation in found if (permutation != np.arange(len(permutation))).any()]


@dataclass(frozen=True, eq=False)
class FiniteImage(Reduced):
    parent: FiniteModule
    gray: Gray

    @property
    def structures(self) -> tuple[Structure, ...]:
        return *self.attached, ImageOfModule(self)


@dataclass(frozen=True, eq=False)
class ImageOfModule(Structure):
    """The code is a Gray image of a code over a `FiniteRing`."""

    image: FiniteImage

    @property
    def symmetries(self) -> list[Array]:
        parent = self.image.parent
        return _symmetries(parent.algebra, parent.n, parent.ambient, self.image.gray)

    def lower_bound(self, bound_of: Bounds) -> int:
        """Under a map that is one-to-one, each nonzero symbol has a nonzero entry."""
        image, parent = self.image, self.image.parent
        is_one_to_one = gray_maps.is_one_to_one(gray_matrix(image.gray), parent.algebra)
        if image.dimension == 0:
            return image.n + 1
        return max(bound_of(parent) if is_one_to_one else 1, bch_bound(image))


def finite_image_of(parent: FiniteModule, gray: Gray) -> FiniteImage:
    length = parent.n * gray_length(gray)
    size = parent.dimension * length * parent.field.dtype.itemsize
    check_bytes("The generator matrix of the image", size, parent.max_bytes, "Raise the code's 'max_bytes'.")
    rows = gray_maps.image_rows(parent.words.rows, gray_matrix(gray), parent.field)
    return FiniteImage(FieldAlphabet(parent.field), length, parent.max_bytes, frozen(rows), parent, gray)
