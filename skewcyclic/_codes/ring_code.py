"""Linear codes over R."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Any, Literal, Self, TypeVar, cast

import numpy as np

from .._algebra.inner_products import FormName, read_form
from .._algebra.rings import matrices
from .._algebra.rings.gray import Gray, GrayLike, check_ell
from .._algebra.rings.ring import Ring, RingArray, pairs_of, wrap_pairs
from .._algebra.text import printing
from .._formats.export import check_system, matrix_text, notebook_latex
from .._spaces.alphabets import RingAlphabet
from .._spaces.dual_numbers.image import image_of
from .._spaces.dual_numbers.modules import Module, RowModule
from .._spaces.modifications import Modification
from .._spaces.modified import modified_module
from .._spaces.subspaces import Subspace
from .._support import checks
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import MAX_BYTES
from .._support.naming import public
from .constructions.modified import modified_origin
from .constructions.origin import Origin, builder_named, rebuilds
from .hamming import Code
from .linear import LinearCode, digit_code, linear_code

Kind = TypeVar("Kind", bound="RingCode")


@public
class RingCode(Code[RingArray, "RingCode"]):
    """The code that the rows of a matrix over R span.

    Its weights are Hamming weights over R. Gray weights are those of `gray_image`.

    Args:
        G: A `RingArray`. It stays the generator matrix if no row is needless, and the multiples of u come last.
            Otherwise its standard form takes its place.
        max_bytes: The most memory for one matrix or table of this code.

    Raises:
        TypeError: If `G` is no `RingArray`.
        ValueError: If it is no matrix.

    Examples:
        >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
        >>> code.n, code.type, code.size, code.d
        (4, (1, 1), 27, 3)
    """

    _space: Module

    def __init__(self, G: RingArray, *, max_bytes: int = MAX_BYTES) -> None:
        hint = " Make one by calling a Ring, or pass the .G of a code. For a code over a field use LinearCode."
        checks.instance(G, "G", RingArray, hint)
        if G.ndim != 2 or G.shape[1] == 0:
            raise ValueError(f"Argument 'G' must be a matrix with at least one column, not of shape {G.shape}.")
        alphabet = RingAlphabet(G.ring)
        matrix = frozen(pairs_of(G.ring(G)))
        self._space = RowModule(alphabet, G.shape[1], checks.integer(max_bytes, "max_bytes", 0), matrix)

    @property
    def ring(self) -> Ring:
        """The ring R of the symbols.

        Returns:
            The `Ring`, which makes words and messages.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> print(code.ring)
            F_3 + uF_3
        """
        return self._space.alphabet.ring

    @property
    def type(self) -> tuple[int, int]:
        """The shape of a message.

        Returns:
            (k1, k2): a message is k1 symbols from R, and then k2 from F_q.

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> code.type
            (1, 1)
        """
        return self._space.k1, self._space.k2

    @property
    def is_free(self) -> bool:
        """Whether every symbol of a message comes from R.

        A skew cyclic code is free exactly if one monic right divisor of x^n − λ generates it.

        Returns:
            True if the k2 of its `type` is 0.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> code.is_free, code.type
            (True, (5, 0))
        """
        return self._space.k2 == 0

    @property
    def G(self) -> RingArray:
        """The read-only k × n generator matrix.

        Returns:
            An array over R, whose last k2 rows are multiples of u.

        Raises:
            LimitError: If it is over `max_bytes`.

        Examples:
            >>> print(sc.SkewCyclicCode(4, sc.SkewPolyRing(3)("u(x^2 + 2)")).G)
            [[u 0 2u 0]
             [0 u 0 2u]]
        """
        return wrap_pairs(self.ring, self._space.generator_matrix)

    @property
    def H(self) -> RingArray:
        """The read-only parity-check matrix, which is the dual's G.

        Returns:
            An array over R with n − k1 rows.

        Raises:
            LimitError: If it is over `max_bytes`.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> code.H.shape, bool((code.G @ code.H.T).any())
            ((3, 8), False)
        """
        return self.dual().G

    def dual(self, *, form: FormName = "euclidean") -> Self:
        """The dual code.

        Args:
            form: "euclidean", or "hermitian" if the order of the field is a square.

        Returns:
            A code over R, of the type (n − k1 − k2, k2).

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> code.type, code.dual().type
            ((1, 1), (2, 1))
        """
        is_hermitian = read_form(form, self._space.field).is_hermitian
        return cast(Self, self._hermitian_dual if is_hermitian else self._dual)

    def residue_code(self) -> LinearCode:
        """The code modulo u.

        Returns:
            An [n, k1] code over the field: the parts a of the codewords a + ub.

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> print(code.residue_code().G)
            [[1 0 1 1]]
        """
        return self._residue

    def torsion_code(self) -> LinearCode:
        """The words b with u·b in the code.

        Returns:
            An [n, k1 + k2] code over the field. It has the same minimum distance as this one.

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> print(code.torsion_code().G)
            [[1 0 1 1]
             [0 1 1 2]]
        """
        return self._torsion

    @rebuilds("image")
    def gray_image(self, ell: GrayLike = 2) -> LinearCode:
        """The code over the field that `gray_map` makes of it.

        Args:
            ell: The ℓ of the paper's map, from 1 to p, or a 2 × ℓ matrix.

        Returns:
            A code of the length n·ℓ, with G in reduced row echelon form. So its messages are not those of this code.

        Raises:
            ValueError: If `ell` is neither.

        References:
            Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> image = code.gray_image(2)
            >>> image.n, image.k, image.d
            (16, 10, 4)
        """
        gray = check_ell(ell, self._space.field)
        origin = Origin("image", (self, gray), lambda: [f"Take the Gray image, with ell = {gray}, of {self!r}."])
        image = linear_code(image_of(self._space, gray), LinearCode, origin)
        return self._images.setdefault(gray, image)

    def subfield_image(self) -> LinearCode:
        """The code over GF(p) that has the digits of b and then those of a for each symbol a + ub.

        Those are the digits that a `GaussianChannel` sends. Its messages are the digits of this code's messages,
        without those that are always zero. For a link, `gray_image(2)` mostly has the larger distance.

        Returns:
            A code of the length 2·n·m, for a field of p^m elements.

        Raises:
            LimitError: If its generator matrix is over `max_bytes`.

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "2+u"]]))
            >>> print(code.encode(["1"]), code.subfield_image().encode([0, 1]))
            [1 2+u] [0 1 1 2]
        """
        return self._subfield_image

    def export(self, system: Literal["latex"]) -> str:
        """The generator matrix as LaTeX, for math mode. For Magma, GAP or Sage, export a Gray image.

        Args:
            system: "latex".

        Returns:
            The text, which `parse_matrix` reads back.

        Raises:
            ValueError: For another system.

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> bool((sc.parse_matrix(code.export("latex"), code.ring) == code.G).all())
            True
        """
        if check_system(system) != "latex":
            raise ValueError(f"A code over R exports to 'latex' only. Use gray_image().export({system!r}).")
        return matrix_text(self._space.generator_matrix, self._space.field, system)

    def _after(self, modification: Modification) -> RingCode:
        space = modified_module(self._space, modification)
        return ring_code(space, RingCode, modified_origin(self, space))

    # Each of these codes is made once, so that it keeps its decoder and its distance.

    @lazy
    def _subfield_image(self) -> LinearCode:
        return digit_code(self)

    @lazy
    def _dual(self) -> RingCode:
        return ring_code(self._space.dual, RingCode)

    @lazy
    def _hermitian_dual(self) -> RingCode:
        code = self._space
        return ring_code(code.dual.conjugate(read_form("hermitian", code.field)), RingCode)

    @lazy
    def _residue(self) -> LinearCode:
        return self._stage(self._space.residue, RingCode.residue_code)

    @lazy
    def _torsion(self) -> LinearCode:
        torsion = self._space.torsion
        return self._residue if torsion is self._space.residue else self._stage(torsion, RingCode.torsion_code)

    def _stage(self, space: Subspace, stage: Callable[[RingCode], LinearCode]) -> LinearCode:
        origin = self._origin.of_stage(stage, space) if self._origin else None
        return linear_code(space, LinearCode, origin)

    @lazy
    def _images(self) -> dict[Gray, LinearCode]:
        return {}

    def _keeper_of_distance(self) -> Code:
        return self._torsion

    def _transposed_checks(self) -> Array:
        dual = self._space.dual
        self._space.check_size("parity-check matrix over the field", 2 * dual.k)
        return matrices.expand(dual.generator_matrix.transpose(1, 0, 2))

    @property
    def _ambient_key(self) -> tuple[Hashable, int]:
        return (self.ring, self.n)

    def _sum(self, other: Self) -> Self:
        code = self._space
        both = np.concatenate([code.generator_matrix, other._space.generator_matrix])
        return cast(Self, ring_code(code.span(matrices.standard_form(both, code.field)), RingCode))

    def _lies_in(self, other: Self) -> bool:
        return not np.any(other.detect(self.G))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, RingCode) or self._ambient_key != other._ambient_key or self.type != other.type:
            return False
        return np.array_equal(self._space.standard_form(), other._space.standard_form())

    def __hash__(self) -> int:
        return hash((self._ambient_key, self.type, *(row.tobytes() for row in self._space.last_rows())))

    def _definition(self) -> tuple[Any, ...]:
        if self._origin:
            return self._origin.name, *self._origin.arguments
        return "matrix", self.G, self._space.max_bytes

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        kind, *details = definition
        if kind != "matrix":
            return cast(Self, builder_named(kind)(*details))
        G, max_bytes = details
        return cls(G, max_bytes=max_bytes)

    def __repr__(self) -> str:
        return f"<RingCode of length {self.n} and type {self.type} over {self.ring}>"

    def _repr_latex_(self) -> str | None:
        ring = printing.ring_latex(self._space.field)
        summary = rf"\text{{Code of length }} {self.n} \text{{ and type }} {self.type} \text{{ over }} {ring}"
        return notebook_latex(self._space, summary)


def ring_code(space: Module, kind: type[Kind], origin: Origin | None = None) -> Kind:
    code = object.__new__(kind)
    code._space, code._origin = space, origin
    return code
