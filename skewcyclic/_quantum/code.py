"""The public class of quantum codes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from typing import Any, Literal, Self

import galois
import numpy as np
import numpy.typing as npt

from .._algebra.fields import linalg
from .._algebra.fields.arguments import defined_field
from .._algebra.fields.conversion import GaloisField, field_array
from .._algebra.fields.field import Field
from .._codes.constructions.origin import KnownDistance
from .._codes.decoding import DistanceBounds
from .._codes.distances import (
    Reading,
    add_known,
    known_in_time,
    run_search,
    search_if_it_fits,
    search_outside,
    words_outside,
)
from .._codes.hamming import known_bound_of, known_distance_in, known_words_of
from .._codes.linear import subspace_of
from .._formats.stabilizers import check_commuting, matrix_market_text, pauli_strings, read_stabilizer_file
from .._support import checks, files
from .._support.arrays import from_stored_bytes, frozen, stored_bytes
from .._support.checks import Array
from .._support.files import PathLike
from .._support.integers import ceil_div
from .._support.lazy import lazy
from .._support.limits import MAX_WORDS
from .._support.naming import public
from .._support.pickling import Defined
from .._support.running.experiment import stop_of_setup
from .._support.running.parallel import worker_count
from .._support.running.stopping import Stop, interruptible
from .._weights.effort import Effort
from .._weights.least_weight import LeastWeight
from . import constructions
from .constructions import CSS, Classical, Construction, Errors
from .symplectic import construction_of_rows, read_stabilizers


@public
class QuantumCode(Defined):
    """An [[n, k, d]] stabilizer code. Make one with `css`, `hermitian`, `from_stabilizers` or `from_matrix_market`.

    It is immutable. Two are equal if their stabilizers span the same space.

    Args:
        arguments: It takes none. A direct call is an error that names those calls.

    Examples:
        >>> steane = sc.QuantumCode.css(sc.CyclicCode(7, sc.OrePolyRing(2)("x^3 + x + 1")))
        >>> steane.n, steane.k, steane.d
        (7, 1, 3)
    """

    _construction: Construction
    _source: tuple[Any, ...]  # the name of the call that made it, and its codes or its matrix

    def __init__(self, *arguments: object) -> None:
        raise TypeError(
            "Make a quantum code with QuantumCode.css(c1, c2), .hermitian(code), .from_stabilizers(rows) or "
            ".from_matrix_market(path)."
        )

    @classmethod
    def _of(cls, construction: Construction, *source: Any) -> Self:
        code = object.__new__(cls)
        code._construction, code._source = construction, source
        return code

    @classmethod
    def css(cls, c1: Classical, c2: Classical | None = None) -> Self:
        """The code of Calderbank, Shor and Steane, over the field of the two codes.

        The checks of `c1` are its stabilizers of the type Z, and those of `c2` are of the type X.
        Codes over R give 2n qudits. They go through two Gray maps that have the weights of `gray_image(2)`,
        and that together take duals to duals. For another map, pass the images.

        Args:
            c1: A code over a field or over R that contains the dual of `c2`.
            c2: A second code of the same length and alphabet. None means `c1`.

        Returns:
            A code with k = k1 + k2 − n. Its distance is the least weight of a word of either code that is not in the
                dual of the other.

        Raises:
            ValueError: If the dual of `c2` does not lie in `c1`.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> sc.QuantumCode.css(golay)
            <QuantumCode [[11, 1]] over GF(3)>
        """
        return cls._of(constructions.css(c1, c1 if c2 is None else c2), "css", c1, c2)

    @classmethod
    def hermitian(cls, code: Classical) -> Self:
        """The code over GF(q) from one over GF(q²).

        A code over R gives 2n qudits. It goes through a Gray map that has the weights of `gray_image(2)`, and that
        takes Hermitian duals to Hermitian duals. For another map, pass the image.

        Args:
            code: A code over a field or over R that lies in its Hermitian dual, or contains it.

        Returns:
            A code whose k is the difference of those two dimensions. Its distance is the least weight of a word of the
                larger code that is not in the smaller.

        Raises:
            ValueError: If neither holds, or the order of the field is no square.

        Examples:
            >>> five = sc.QuantumCode.hermitian(sc.CyclicCode(5, sc.OrePolyRing(4, 0)("x^2 + αx + 1")))
            >>> five, five.d
            (<QuantumCode [[5, 1]] over GF(2)>, 3)
        """
        return cls._of(constructions.hermitian(code), "hermitian", code)

    @classmethod
    def from_stabilizers(cls, rows: npt.ArrayLike | Iterable[str], field: GaloisField | int | None = None) -> Self:
        """The code whose stabilizers some rows generate. Over GF(q), that is their span over GF(q).

        Args:
            rows: A matrix (X | Z) of 2n columns, or for qubits Pauli strings such as "XZZXI", in a list or one to a
                line. The rows may be dependent. A string may have a sign, which changes no parameter and is dropped.
            field: `galois.GF(q)` or q. None means that of a galois array, and otherwise GF(2).

        Returns:
            The code. Its `stabilizers` are the given rows, without those that depend on earlier ones.

        Raises:
            ValueError: If two rows do not commute, a string cannot be read, or the signs contradict each other.

        Examples:
            >>> five = sc.QuantumCode.from_stabilizers(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
            >>> five.n, five.k, five.d
            (5, 1, 3)
        """
        return cls._of_rows(*read_stabilizers(rows, field))

    @classmethod
    def from_matrix_market(cls, path: PathLike, field: GaloisField | int | None = None) -> Self:
        """The code in a file of `to_matrix_market` or of QDistRnd, whose type is "complex".

        Args:
            path: The file, with the whole matrix of stabilizers.
            field: `galois.GF(q)` or q. None means the one that the file names, and GF(2) if it names none.

        Returns:
            The code, as from `from_stabilizers`.

        Raises:
            OSError: If the file cannot be read.
            ValueError: If it is damaged, has another type or field, or has two rows that do not commute.

        Examples:
            >>> code = sc.QuantumCode.from_stabilizers(["XXXX", "ZZZZ"])
            >>> code.to_matrix_market("code.mtx")
            >>> sc.QuantumCode.from_matrix_market("code.mtx") == code
            True
        """
        return cls.from_stabilizers(read_stabilizer_file(path, field))

    @classmethod
    def _of_rows(cls, matrix: Array, field: Field) -> Self:
        check_commuting(matrix, field)
        rows = frozen(matrix[linalg.eliminate(matrix.T, field).pivots])
        code = cls._of(
            construction_of_rows(rows, field), "stabilizers", field.definition, rows.shape, stored_bytes(rows)
        )
        vars(code)["_stabilizers"] = rows
        return code

    @property
    def field(self) -> GaloisField:
        """The field of the qudits.

        Returns:
            Its class in galois. For qubits that is GF(2).

        Examples:
            >>> five = sc.QuantumCode.hermitian(sc.CyclicCode(5, sc.OrePolyRing(4, 0)("x^2 + αx + 1")))
            >>> five.field.order
            2
        """
        return self._construction.field.galois

    @property
    def n(self) -> int:
        """The length.

        Returns:
            The number of physical qudits.

        Examples:
            >>> steane = sc.QuantumCode.css(sc.CyclicCode(7, sc.OrePolyRing(2)("x^3 + x + 1")))
            >>> steane.n
            7
        """
        return self._construction.n

    @property
    def k(self) -> int:
        """The number of logical qudits.

        Returns:
            n less the number of `stabilizers`. It may be 0.

        Examples:
            >>> steane = sc.QuantumCode.css(sc.CyclicCode(7, sc.OrePolyRing(2)("x^3 + x + 1")))
            >>> steane.k
            1
        """
        return self._construction.k

    @property
    def d(self) -> int:
        """The minimum distance, as by `minimum_distance()`.

        Returns:
            The exact distance. For an impure code it is above that of the classical code.

        Raises:
            LimitError: If it would take days. `distance_bounds` still gives bounds.

        Examples:
            >>> steane = sc.QuantumCode.css(sc.CyclicCode(7, sc.OrePolyRing(2)("x^3 + x + 1")))
            >>> steane.d
            3
        """
        return self.minimum_distance()

    @property
    def is_pure(self) -> bool:
        """Whether no stabilizer but the identity is lighter than d.

        Returns:
            True if d is the distance of the classical code, or for CSS the lesser of the two. That holds for k = 0.

        Raises:
            LimitError: If it would take days.

        Examples:
            >>> steane = sc.QuantumCode.css(sc.CyclicCode(7, sc.OrePolyRing(2)("x^3 + x + 1")))
            >>> steane.is_pure
            True
        """
        d, kinds, unit = self.d, self._construction.kinds, self._construction.unit
        if self.k in (0, self.n) or all(errors.unseen.designed_distance >= d * unit for errors in kinds):
            return True
        search = self._lightest_stabilizer
        search.add_cap(d)
        effort = Effort(worker_count(None))
        with effort.stopping_at_the_end():
            interruptible(lambda: search.run(effort, enough=d - 1), self.n * unit)
        return search.upper == d

    @property
    def stabilizers(self) -> galois.FieldArray:
        """The read-only matrix (X | Z) of generators of the stabilizer group.

        Returns:
            n − k independent rows of 2n entries over `field`. From `css`, those of the type X come first.

        Raises:
            LimitError: If a matrix of the classical codes is over their `max_bytes`.

        Examples:
            >>> five = sc.QuantumCode.hermitian(sc.CyclicCode(5, sc.OrePolyRing(4, 0)("x^2 + αx + 1")))
            >>> print(five.stabilizers[0])
            [0 0 0 1 1 1 0 1 1 1]
        """
        return field_array(self._stabilizers, self.field)

    def minimum_distance(
        self,
        *,
        workers: int | None = None,
        max_words: float = MAX_WORDS,
        executor: Executor | None = None,
        checkpoint: PathLike | None = None,
    ) -> int:
        """The least weight of an error that commutes with all stabilizers, and is none itself. It is computed once.

        For k = 0 there is no such error, and by convention d is the least weight of a stabilizer but the identity.

        Args:
            workers: As in `Code.minimum_distance`.
            max_words: As in `Code.minimum_distance`.
            executor: As in `Code.minimum_distance`.
            checkpoint: As in `Code.minimum_distance`.

        Returns:
            The exact distance.

        Raises:
            LimitError: If the work is past `max_words`.
            ValueError: If the checkpoint belongs to another code.

        Examples:
            >>> steane = sc.QuantumCode.css(sc.CyclicCode(7, sc.OrePolyRing(2)("x^3 + x + 1")))
            >>> steane.minimum_distance(workers=1)
            3
        """
        effort = Effort(worker_count(workers), checks.real(max_words, "max_words", 0), executor=executor)

        def settle() -> int:
            search = self._search_with_all_that_is_known()
            run_search(search, effort, checkpoint)
            return search.upper

        return interruptible(settle, self.n * self._construction.unit)

    def distance_bounds(
        self,
        timeout: float | None = 10,
        *,
        workers: int | None = None,
        executor: Executor | None = None,
        checkpoint: PathLike | None = None,
    ) -> DistanceBounds[galois.FieldArray]:
        """Bounds on d, from a search that stops in time. A second call goes on from the first.

        Args:
            timeout: In seconds. With None it runs until d is known.
            workers: As in `Code.minimum_distance`.
            executor: As in `Code.minimum_distance`.
            checkpoint: As in `Code.minimum_distance`.

        Returns:
            The proven bounds. Its `word` is a logical operator (X | Z) on `upper` qudits, or for k = 0 a stabilizer.

        Raises:
            ValueError: If the checkpoint belongs to another code.

        Examples:
            >>> steane = sc.QuantumCode.css(sc.CyclicCode(7, sc.OrePolyRing(2)("x^3 + x + 1")))
            >>> bounds = steane.distance_bounds(timeout=None)
            >>> bounds.lower, bounds.upper, bounds.word.shape
            (3, 3, (14,))
        """
        effort = Effort(worker_count(workers), math.inf, Stop(timeout), executor=executor)
        readings = self._bound_distance(effort, checkpoint)
        stop = stop_of_setup(effort.stop, timeout, checkpoint)
        lower, errors = known_in_time(readings, stop, self._construction.field, self.n * self._construction.unit)
        if not errors:
            return DistanceBounds(lower, self.n + 1, None)
        weights = [int(np.count_nonzero(error.reshape(2, -1).any(axis=0))) for error in errors]
        return DistanceBounds(lower, min(weights), field_array(errors[weights.index(min(weights))], self.field))

    def export(self, system: Literal["pauli", "matrixmarket"], part: Literal["x", "z"] | None = None) -> str:
        """The stabilizers as text.

        Args:
            system: "pauli" for one string of I, X, Y and Z on each line, which needs qubits.
                "matrixmarket" for the text of `to_matrix_market`.
            part: For a CSS code, "x" or "z" gives only the stabilizers of that type.

        Returns:
            The text.

        Raises:
            ValueError: If Pauli strings are asked of qudits that are no qubits, or a part of a code that is not CSS.

        Examples:
            >>> five = sc.QuantumCode.hermitian(sc.CyclicCode(5, sc.OrePolyRing(4, 0)("x^2 + αx + 1")))
            >>> print(five.export("pauli"))
            ZIZYY
            IZYYZ
            XIXZZ
            IXZZX
        """
        system_name = checks.choice_in_any_case(system, "system", ("pauli", "matrixmarket"))
        construction, field = self._construction, self._construction.field
        if system_name == "pauli" and field.order != 2:
            raise ValueError(f"Pauli strings are for qubits, but this code is over {field}. Use 'matrixmarket'.")
        title = f"stabilizers of a [[{self.n}, {self.k}]] quantum code"
        if part is None:
            halves, title = np.hsplit(self._stabilizers, 2), f"The {title}, with X and Z in each entry"
            return pauli_strings(*halves) if system_name == "pauli" else matrix_market_text(halves, field, title)
        letter = checks.choice_in_any_case(part, "part", ("x", "z"))
        if not isinstance(construction, CSS):
            raise ValueError(
                "Argument 'part' is for a CSS code, as from QuantumCode.css. Here a stabilizer has both X and Z."
            )
        rows = construction.checks(letter)
        if system_name == "pauli":
            return pauli_strings(*np.hsplit(construction.as_errors("xz".index(letter), rows), 2))
        return matrix_market_text([rows], field, f"The {letter.upper()} {title}")

    def to_matrix_market(self, path: PathLike, part: Literal["x", "z"] | None = None) -> None:
        """Write the stabilizers for `ReadMTXE` of GAP's package QDistRnd.

        The whole matrix has the type "complex", and suits `DistRandStab`. The two parts of a CSS code have the type
        "integer", and suit `DistRandCSS` and `read_matrix`.

        Args:
            path: The file. One that exists is replaced.
            part: As in `export`.

        Returns:
            None.

        Raises:
            OSError: If it cannot be written.
            ValueError: If a part is asked of a code that is not CSS.

        References:
            The source of QDistRnd (github.com/QEC-pages/QDistRnd), at ReadMTXE.

        Examples:
            >>> steane = sc.QuantumCode.css(sc.CyclicCode(7, sc.OrePolyRing(2)("x^3 + x + 1")))
            >>> steane.to_matrix_market("steane-x.mtx", "x")
            >>> sc.read_matrix("steane-x.mtx", 2).shape
            (3, 7)
        """
        files.write_whole(path, self.export("matrixmarket", part).encode() + b"\n")

    @lazy
    def _stabilizers(self) -> Array:
        return frozen(self._construction.stabilizers().astype(self._construction.field.dtype))

    @lazy
    def _searched_kinds(self) -> dict[int, Errors]:
        """The kinds of error to search, by their number. For k = 0, one kind may have no error at all."""
        return {number: errors for number, errors in enumerate(self._construction.kinds) if errors.unseen.k}

    @lazy
    def _distance(self) -> LeastWeight:
        parts = [
            search_outside(subspace_of(unseen), subspace_of(harmless) if self.k else None)
            for unseen, harmless in self._searched_kinds.values()
        ]
        return LeastWeight(parts, f"The distance of this [[{self.n}, {self.k}]] code", self._construction.unit)

    @lazy
    def _lightest_stabilizer(self) -> LeastWeight:
        codes = (errors.harmless for errors in self._construction.kinds if errors.harmless.k)
        parts = [search_outside(subspace_of(code), None) for code in codes]
        name = f"The lesser of d and the least weight of a stabilizer of this [[{self.n}, {self.k}]] code"
        return LeastWeight(parts, name, self._construction.unit)

    def _search_with_all_that_is_known(self) -> LeastWeight:
        for part, errors in zip(self._distance.parts, self._searched_kinds.values(), strict=True):
            add_known(part, known_distance_in(errors.unseen))
        return self._distance

    def _bound_distance(self, effort: Effort, checkpoint: PathLike | None) -> Iterator[Reading]:
        """The work of `distance_bounds`, for `known_in_time`. Its words are errors (X | Z)."""
        construction, kinds = self._construction, self._searched_kinds
        bounds = [known_bound_of(errors.unseen) for errors in kinds.values()]
        lower = ceil_div(min(bounds), construction.unit)
        at_hand: list[Array] = []
        yield lambda: KnownDistance(lower, list(at_hand))
        for number, (unseen, harmless) in kinds.items():
            words = words_outside(subspace_of(harmless), known_words_of(unseen)) if self.k else known_words_of(unseen)
            at_hand += [construction.as_errors(number, word[None])[0] for word in words]
        search = search_if_it_fits(self._search_with_all_that_is_known, effort, checkpoint)
        if search is None:
            return
        for part, bound in zip(search.parts, bounds, strict=True):
            part.proof.add_bound(bound)

        def read() -> KnownDistance:
            lower, (part, word) = search.lower, search.lightest()
            return KnownDistance(lower, list(construction.as_errors(list(kinds)[part], word[None])))

        yield read
        run_search(search, effort, checkpoint)

    @lazy
    def _key(self) -> tuple[object, ...]:
        field = self._construction.field
        return field.key, self.n, linalg.eliminate(self._stabilizers, field).rows.tobytes()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, QuantumCode) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def _definition(self) -> tuple[Any, ...]:
        return self._source

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        name, *arguments = definition
        if name != "stabilizers":
            return cls.css(*arguments) if name == "css" else cls.hermitian(*arguments)
        stored_field, shape, content = arguments
        field = defined_field(stored_field)
        return cls._of_rows(from_stored_bytes(content, field.dtype, shape), field)

    def __repr__(self) -> str:
        return f"<QuantumCode [[{self.n}, {self.k}]] over {self._construction.field}>"
