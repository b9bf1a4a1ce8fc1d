"""Linear codes over R, and over any finite ring."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import Any, Literal, Self, TypeVar, cast

import numpy as np

from .._algebra.finite_rings.polynomials import presentation_latex
from .._algebra.finite_rings.submodules import as_words
from .._algebra.inner_products import FormName, read_form
from .._algebra.rings import matrices
from .._algebra.rings.arrays import (
    BaseRing,
    GrayLike,
    RingArray,
    algebra_of,
    array_arithmetic,
    coordinates_of,
    field_of,
    is_dual_numbers,
    mixing_of,
    wrap_coordinates,
    wrap_mixed,
)
from .._algebra.rings.block_maps import Gray, block_images, read_block_maps
from .._algebra.rings.elements import needs_dual_numbers
from .._algebra.rings.finite_ring import FiniteRing
from .._algebra.rings.gray import read_gray
from .._algebra.text import printing
from .._decoders.base import space_of
from .._formats.export import check_system, latex_export, notebook_latex
from .._spaces.alphabets import FieldAlphabet, ring_alphabet
from .._spaces.dual_numbers.image import image_of
from .._spaces.dual_numbers.modules import Module, RowModule
from .._spaces.finite_rings.image import finite_image_of
from .._spaces.finite_rings.modules import FiniteModule
from .._spaces.modifications import Modification
from .._spaces.modified import modified_module
from .._spaces.subspaces import Reduced, Subspace
from .._support import checks
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import MAX_BYTES
from .._support.naming import public
from .components import components_of, layer_code, module_of_components, product_of_fields, read_components
from .constructions.modified import modified_origin
from .constructions.origin import Origin, builder_named, rebuilds
from .hamming import Code
from .linear import LinearCode, digit_code, linear_code

Kind = TypeVar("Kind", bound="RingCode")


@public
class RingCode(Code[RingArray, "RingCode"]):
    """The code that the rows of a matrix over R, or over a `FiniteRing`, span.

    Its weights are Hamming weights over the ring. Gray weights are those of `gray_image`, and Lee weights those
    of `with_metric`.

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

    _space: Module | FiniteModule

    def __init__(self, G: RingArray, *, max_bytes: int = MAX_BYTES) -> None:
        hint = " Make one by calling a Ring, or pass the .G of a code. For a code over a field use LinearCode."
        checks.instance(G, "G", RingArray, hint)
        if G.ndim != 2 or G.shape[1] == 0:
            raise ValueError(f"Argument 'G' must be a matrix with at least one column, not of shape {G.shape}.")
        alphabet, max_bytes = ring_alphabet(G.ring, mixing_of(G)), checks.integer(max_bytes, "max_bytes", 0)
        matrix = frozen(as_words(alphabet.read(G, "G", G.shape[1]).rows.copy(), alphabet.algebra))
        if is_dual_numbers(G.ring) and alphabet.mixing is None:
            self._space = RowModule(alphabet, G.shape[1], max_bytes, matrix)
        else:
            self._space = FiniteModule.of_matrix(alphabet, matrix, max_bytes)

    @classmethod
    def from_components(cls, ring: FiniteRing, codes: Iterable[LinearCode]) -> RingCode:
        """The code over a product of fields that has these `components`.

        Args:
            ring: A `FiniteRing` with no nilpotent element but 0.
            codes: A code of one length for each of `ring.idempotents`, over the field that it generates.

        Returns:
            The sum of each idempotent times its code.

        Raises:
            ValueError: If the ring is no product of fields, or the codes do not fit it.

        Examples:
            >>> codes = sc.LinearCode([[1, 1]], field=3), sc.LinearCode([[1, 2]], field=3)
            >>> print(sc.RingCode.from_components(sc.FiniteRing(3, "v^2 = v"), codes).G)
            [[1 2+2v]]
        """
        return ring_code(module_of_components(ring, read_components(ring, codes)), RingCode)

    @property
    def components(self) -> tuple[LinearCode, ...]:
        """The codes over fields whose sum this code is, over a product of fields such as F_q + vF_q with v² = v.

        Returns:
            One code for each of `ring.idempotents`, over the field that it generates. That of a skew cyclic code is a
                `CyclicCode` if δ is 0 and θ fixes the idempotent.

        Raises:
            ValueError: If the ring has a nilpotent element other than 0.

        Examples:
            >>> S = sc.SkewPolyRing(sc.FiniteRing(3, "v^2 = v"))
            >>> code = sc.SkewCyclicCode(4, S("v(x + 1) + (1 - v)(x^2 + 1)"))
            >>> print(*(component.generator_poly for component in code.components), sep=" | ")
            x + 1 | x^2 + 1
        """
        return self._components

    @lazy
    def _components(self) -> tuple[LinearCode, ...]:
        product_of_fields(self.ring)
        return components_of(cast(FiniteModule, self._space))

    def _over_dual_numbers(self, what: str) -> Module:
        """The space, for a member that a code over a `FiniteRing` does not have."""
        if isinstance(self._space, FiniteModule):
            raise needs_dual_numbers(what)
        return self._space

    @property
    def ring(self) -> BaseRing:
        """The ring R of the symbols.

        Returns:
            The `Ring` or the `FiniteRing`, which makes words and messages.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> print(code.ring)
            F_3 + uF_3
        """
        return self._space.alphabet.ring

    @property
    def type(self) -> tuple[int, ...]:
        """The shape of a message.

        Returns:
            (k1, k2): a message is k1 symbols from R, and then k2 from F_q. Over a chain ring whose maximal
                ideal γ generates, it is (k1, k2, …), where k_i rows of the standard form are multiples of γ^(i − 1).

        Raises:
            TypeError: Over a ring whose ideals are no chain.

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> code.type
            (1, 1)
        """
        if self._space.type is None:
            raise TypeError(f"Only a code over a chain ring has a type, and {self.ring} is none. See k and dimension.")
        return self._space.type

    @property
    def is_free(self) -> bool:
        """Whether every symbol of a message comes from the whole ring.

        Over R, a skew cyclic code is free exactly if one monic right divisor of x^n − λ generates it.

        Returns:
            True if it has |R|^k words. Over R, the k2 of its `type` is then 0.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> code.is_free, code.type
            (True, (5, 0))
        """
        return self._space.is_free

    @property
    def G(self) -> RingArray:
        """The read-only k × n generator matrix.

        Returns:
            An array over the ring. Over R its last k2 rows are multiples of u.

        Raises:
            LimitError: If it is over `max_bytes`.

        Examples:
            >>> print(sc.SkewCyclicCode(4, sc.SkewPolyRing(3)("u(x^2 + 2)")).G)
            [[u 0 2u 0]
             [0 u 0 2u]]
        """
        code = self._space
        if mixing := code.alphabet.mixing:
            return wrap_mixed(self.ring, frozen(mixing.representatives(code.generator_matrix)), mixing)
        return wrap_coordinates(self.ring, code.generator_matrix)

    @property
    def H(self) -> RingArray:
        """The read-only parity-check matrix, which is the dual's G.

        Returns:
            An array over the ring. Over R it has n − k1 rows. Over a ring that is not Frobenius it may be orthogonal
                to words outside the code, so use `syndrome` or `detect` there.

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
            A code over the same ring. Over R it has the type (n − k1 − k2, k2).

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> code.type, code.dual().type
            ((1, 1), (2, 1))
        """
        is_hermitian = read_form(form, self._space.scalars).is_hermitian
        return cast(Self, self._hermitian_dual if is_hermitian else self._dual)

    def residue_code(self) -> LinearCode:
        """The code modulo u, or modulo the maximal ideal of any chain ring. Over Z_4 that is modulo 2.

        Returns:
            An [n, k1] code over the field: the parts a of the codewords a + ub.

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> print(code.residue_code().G)
            [[1 0 1 1]]
        """
        return self._residue

    def torsion_code(self) -> LinearCode:
        """The words b with u·b in the code. Over any chain ring, a generator of the least ideal takes the place of u.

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
            ell: Over R, the ℓ of the paper's map, from 1 to p. Over any ring, a matrix with a row for each element of
                `ring.basis`, or a dict from those elements to the rows, or a formula such as "a + bu -> (b, a + b)".
                A `FiniteRing` has no default, since the map makes the distance. For mixed alphabets, a list with a
                map for each block. A block of single scalars may have None, and has that if only one map is given.

        Returns:
            A code of the length n·ℓ, with G in reduced row echelon form. So its messages are not those of this code.
                Over Z/p^e or a Galois ring it is a `RingCode` over Z/p^e. `gray_map(words, 2)` gives bits for Z_4.

        Raises:
            ValueError: If `ell` is none of those.

        References:
            Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> image = code.gray_image(2)
            >>> image.n, image.k, image.d
            (16, 10, 4)
            >>> code = sc.SkewCyclicCode(5, sc.SkewPolyRing(sc.FiniteRing(11, "v^2 = 1"))("x + 3 - v"), constant="v")
            >>> code.gray_image("a + bv -> (a, b)").d, code.gray_image("a + bv -> (a + b, a - b)").d
            (3, 2)
        """
        code, mixing = self._space, self._space.alphabet.mixing
        gray: Gray | tuple[Gray, ...] = read_block_maps(self.ring, mixing, ell) if mixing else read_gray(self.ring, ell)
        origin = Origin("image", (self, gray), lambda: [f"Take the Gray image, with ell = {gray}, of {self!r}."])
        if code.alphabet.has_fast_path:
            gray = cast(Gray, gray)
            space = finite_image_of(code, gray) if isinstance(code, FiniteModule) else image_of(code, gray)
            return self._images.setdefault(gray, linear_code(space, LinearCode, origin))
        return self._images.setdefault(gray, cast(LinearCode, self._image_of_rows(gray, origin)))

    def _image_of_rows(self, gray: Gray | tuple[Gray, ...], origin: Origin) -> RingCode | LinearCode:
        """The image of a code modulo p^e or over mixed alphabets, as the span of the images of its rows."""
        code = self._space
        maps = cast(tuple[Gray, ...], gray if code.alphabet.mixing else (gray,))
        if code.scalars.exponent > 1 and any(isinstance(own, int) for own in maps):
            raise ValueError(
                f"The Gray map from {self.ring} to digits is not linear, so its image is no LinearCode. Take the image "
                "of words by gray_map(words, 2), and its distance by with_metric('homogeneous').d."
            )
        rows = code.basis()
        images = block_images(code.alphabet.write(rows, (len(rows),)), maps, over_ring=code.scalars.exponent > 1)
        if isinstance(images, RingArray):
            image = cast(FiniteModule, space_of(RingCode(images, max_bytes=code.max_bytes)))
            return ring_code(image.with_words(image.words), RingCode, origin)
        space = Reduced(FieldAlphabet(code.field), images.shape[1], code.max_bytes, frozen(np.array(images)))
        return linear_code(space, LinearCode, origin)

    def subfield_image(self) -> LinearCode:
        """The code over GF(p) that has the digits of b and then those of a for each symbol a + ub.

        Over a `FiniteRing` the coordinates likewise run from the last to the first.
        Those are the digits that a `GaussianChannel` sends. Its messages are the digits of this code's messages,
        without those that are always zero. For a link, `gray_image(2)` mostly has the larger distance.

        Returns:
            A code of the length n·m, for a ring of p^m elements.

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
            The text. Over R, `parse_matrix` reads it back.

        Raises:
            ValueError: For another system.

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> bool((sc.parse_matrix(code.export("latex"), code.ring) == code.G).all())
            True
        """
        if check_system(system) != "latex":
            raise ValueError(f"A code over R exports to 'latex' only. Use gray_image().export({system!r}).")
        return latex_export(coordinates_of(self.G), self._space.scalars, self._entry_latex)

    def _entry_latex(self, entry: Array) -> str:
        return array_arithmetic(self.ring).text(entry, latex=True)

    def _like(self, space: Module | FiniteModule) -> Self:
        """The code of a space that comes from this code's."""
        return cast(Self, ring_code(space, RingCode))

    def _after(self, modification: Modification) -> RingCode:
        code = self._space
        space = code.modified(modification) if isinstance(code, FiniteModule) else modified_module(code, modification)
        if isinstance(space, FiniteModule) and space.alphabet.mixing is None and is_dual_numbers(self.ring):
            # The last symbol with a smaller alphabet is gone.
            space = RowModule(space.alphabet, space.n, space.max_bytes, space.generator_matrix)
        return ring_code(space, RingCode, modified_origin(self, space))

    # Each of these codes is made once, so that it keeps its decoder and its distance.

    @lazy
    def _subfield_image(self) -> LinearCode:
        return digit_code(self)

    @lazy
    def _dual(self) -> RingCode:
        return self._like(self._space.dual)

    @lazy
    def _hermitian_dual(self) -> RingCode:
        code = self._space
        return self._like(code.dual.conjugate(read_form("hermitian", code.scalars)))

    @lazy
    def _residue(self) -> LinearCode:
        if isinstance(self._space, FiniteModule):
            return layer_code(self._space, 0, "The residue code")
        return self._stage(self._space.residue, RingCode.residue_code)

    @lazy
    def _torsion(self) -> LinearCode:
        if isinstance(code := self._space, FiniteModule):
            return layer_code(code, -1, "The torsion code")
        return self._residue if code.torsion is code.residue else self._stage(code.torsion, RingCode.torsion_code)

    def _stage(self, space: Subspace, stage: Callable[[RingCode], LinearCode]) -> LinearCode:
        origin = self._origin.of_stage(stage, space) if self._origin else None
        return linear_code(space, LinearCode, origin)

    @lazy
    def _images(self) -> dict[Gray | tuple[Gray, ...], LinearCode]:
        return {}

    def _keeper_of_distance(self) -> Code:
        return self if isinstance(self._space, FiniteModule) else self._torsion

    def _transposed_checks(self) -> Array:
        if isinstance(self._space, FiniteModule):
            return self._space.transposed_checks()
        dual = self._space.dual
        self._space.check_size("parity-check matrix over the field", 2 * dual.k)
        return matrices.expand(dual.generator_matrix.transpose(1, 0, 2))

    @property
    def _ambient_key(self) -> tuple[Hashable, int]:
        mixing = self._space.alphabet.mixing
        return (self.ring, mixing and tuple(mixing.quotients[number] for number in mixing.block_of)), self.n

    def _sum(self, other: Self) -> Self:
        code, theirs = self._space, other._space
        if isinstance(code, FiniteModule):
            return self._like(code.with_words(code.words.with_rows(theirs.basis()), code.ambient))
        both = np.concatenate([code.generator_matrix, theirs.generator_matrix])
        return cast(Self, ring_code(code.span(matrices.standard_form(both, code.field)), RingCode))

    def _intersection(self, other: Self) -> Self:
        code, theirs = self._space, other._space
        if isinstance(code, FiniteModule) and isinstance(theirs, FiniteModule):  # there the duals may not tell
            return self._like(code.with_words(code.words & theirs.words, code.ambient))
        return super()._intersection(other)

    def _is_lcd(self) -> bool:
        return self.hull().dimension == 0 if isinstance(self._space, FiniteModule) else super()._is_lcd()

    def _lies_in(self, other: Self) -> bool:
        return not np.any(other.detect(self.G))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, RingCode) or self._ambient_key != other._ambient_key or self.size != other.size:
            return False
        return np.array_equal(self._space.standard_form(), other._space.standard_form())

    def __hash__(self) -> int:
        if isinstance(self._space, FiniteModule):
            return hash((self._ambient_key, self._space.words))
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
        return f"<RingCode of length {self.n} and {size_text(self)} over {_alphabets_text(self._space)}>"

    def _repr_latex_(self) -> str | None:
        kind, size = size_text(self, latex=True).split(" ", 1)
        summary = rf"\text{{Code of length }} {self.n} \text{{ and {kind} }} {size} \text{{ over }} "
        if self._space.alphabet.mixing:  # its text shows the alphabets
            return None
        return notebook_latex(self._space, summary + ring_latex(self.ring), self._entry_latex)


def _alphabets_text(code: Module | FiniteModule) -> str:
    if (mixing := code.alphabet.mixing) is None:
        return str(code.alphabet.ring)
    texts = []
    for quotient, positions in mixing.blocks():
        generators = quotient.ideal_text
        texts.append(f"{len(positions)} modulo ({generators})" if generators else f"{len(positions)} in full")
    return f"{code.alphabet.ring}, with {' and '.join(texts)}"


def size_text(code: RingCode, latex: bool = False) -> str:
    """The type of a code, or over a ring that has none its size."""
    space = space_of(code)
    if isinstance(space, FiniteModule) and space.type is None:
        return f"size {space.scalars.residue_field.order}^" + (
            f"{{{space.dimension}}}" if latex else str(space.dimension)
        )
    return f"type {code.type}"


def ring_latex(ring: BaseRing) -> str:
    return printing.ring_latex(field_of(ring)) if is_dual_numbers(ring) else presentation_latex(algebra_of(ring))


def ring_code(space: Module | FiniteModule, kind: type[Kind], origin: Origin | None = None) -> Kind:
    code = object.__new__(kind)
    code._space, code._origin = space, origin
    return code
