"""The search for the best Gray image of each dimension."""

from __future__ import annotations

import functools
import math
import reprlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from typing import Any, Unpack, cast, overload

from .._algebra.inner_products import FormName
from .._algebra.rings.arrays import GrayLike, field_of
from .._algebra.rings.block_maps import Gray
from .._algebra.rings.finite_ring import FiniteRing
from .._algebra.rings.gray import check_ell
from .._algebra.rings.ore import OrePolyRing
from .._algebra.rings.scalars import Unit, read_unit
from .._algebra.rings.skew import SkewPolyRing, twist_of
from .._codes.classification.enumeration import CodeEnumeration
from .._codes.classification.finite_rings.enumeration import FiniteEnumeration
from .._codes.classification.listing import Wishes, read_enumeration
from .._codes.classification.ring_or_field import AnyCode, AnyRing, code_from_texts, generator_texts, public_code
from .._codes.cyclic import CyclicCode
from .._codes.quasi_twisted import QuasiTwistedCode
from .._codes.skew_cyclic import SkewCyclicCode
from .._spaces.dual_numbers.canonical import Form
from .._support import checks
from .._support.alerts import warn
from .._support.checks import Seed
from .._support.files import PathLike
from .._support.limits import MAX_BYTES, LimitError, check_bytes, rounded
from .._support.naming import public
from .._support.running.experiment import Experiment, stop_of_setup
from .._support.running.stopping import Stop, run_until
from .._weights.costs import WORDS_PER_SECOND
from .candidates.evaluation import best_in_batch
from .filters import among_text
from .finding import Finding
from .findings import SearchResults
from .finite_rings.batches import FiniteSpace
from .finite_rings.plan import FinitePlan, FiniteSearch, is_any, read_gray_or_choice
from .plan import FEASIBLE, SearchPlan
from .progress import Outcome
from .quasi_twisted.batches import DEFAULT_SAMPLES, IndexPlan, IndexSearch
from .running import CodeSearch
from .space import SearchSpace

# Unless the user says otherwise, one distance may take one part in this many of the timeout, within these limits.
_TIMEOUT_TO_A_DISTANCE = 20
_FEWEST_WORDS = 1e9
_MOST_WORDS = 1e12
_MOST_SAMPLES = 2**62


class CyclicSearch(CodeSearch[Form]):
    """The search for skew cyclic codes, over R or over the field."""

    _plan: SearchPlan

    def __init__(self, S: AnyRing, plan: SearchPlan, experiment: Experiment) -> None:
        super().__init__(plan, experiment)
        self._ring = S
        self._space = plan.space

    def _tasks(self, dimension: int) -> Iterator[Callable[[], Outcome[Form]]]:
        start = self.progress(dimension)
        if start.visited == self._plan.visits(dimension):
            return
        number = start.batches
        for stretch in self._plan.stretches(dimension, self.experiment.entropy, skip=number):
            threshold = self.progress(dimension).threshold(number)  # if it lags, the fold still picks the same code
            yield functools.partial(best_in_batch, self._space, dimension, stretch, threshold, self.experiment.stop)
            number += stretch.batches

    def _generator_texts(self, best: Form) -> tuple[str, ...]:
        return generator_texts(public_code(self._ring, self._space.ambient, best))

    def _finding(self, dimension: int) -> Finding[AnyCode]:
        done = self.progress(dimension)
        code = code_from_texts(self._ring, self._space.ambient, done.generators)
        return Finding(
            code, self._space.gray, done.d, self.is_settled(dimension), among=among_text(self._space.enumeration)
        )


def _lower_bounds(
    width: int, dimension: int | Iterable[int] | None, min_distance: int | Mapping[int, int]
) -> dict[int, int]:
    wanted: Iterable[object]
    if dimension is None:
        wanted = range(1, width + 1)
    elif isinstance(dimension, Iterable) and not isinstance(dimension, str):
        wanted = dimension
    else:
        wanted = [dimension]
    lower_bounds = {}
    for k in sorted({checks.integer(k, "dimension", 1, width) for k in wanted}):
        least = min_distance.get(k, 1) if isinstance(min_distance, Mapping) else min_distance
        lower_bounds[k] = checks.integer(least, "min_distance", 1) - 1
    return lower_bounds


def _limit_on_words(max_words: float | None, timeout: float | None) -> float:
    if max_words is not None:
        return checks.real(max_words, "max_words", 0)
    seconds = math.inf if timeout is None else checks.real(timeout, "timeout", 0)
    return min(_MOST_WORDS, max(_FEWEST_WORDS, seconds * WORDS_PER_SECOND / _TIMEOUT_TO_A_DISTANCE))


def _endless(plan: SearchPlan | FinitePlan) -> LimitError:
    if isinstance(plan, FinitePlan) and plan.refusal:
        return LimitError(plan.refusal)
    count, dimension = max((plan.count(k), k) for k in plan.sampled)
    return LimitError(
        f"Dimension {dimension} has {rounded(count)} codes, over the limit of {rounded(FEASIBLE)} for a full search. "
        "Give 'samples' or 'timeout'. With 'samples' at least that count, the search is still exhaustive."
    )


def _read_gray(ell: GrayLike, enumeration: CodeEnumeration) -> Gray:
    if not enumeration.is_over_field:
        return check_ell(ell, enumeration.ambient.field, 2)
    if not isinstance(ell, int) or ell not in (1, 2):  # 2 is the default
        raise ValueError("Argument 'ell' is for codes over R. Over a field the image is the code itself.")
    return 1


def _with_structure_constants(S: object, constant: Unit) -> tuple[Any, Unit]:
    """A ring over F_q + uF_q as one over a `FiniteRing`, with the constant in it. Any other stays as it is."""
    if not isinstance(S, SkewPolyRing) or twist_of(S):
        return S, constant
    field = field_of(S.ring)
    unit = S.ring(*(field.galois(part) for part in read_unit(field, constant, "constant", over_ring=True)))
    same = SkewPolyRing(FiniteRing(field.galois, "u^2"), theta={"u": str(S.theta("u"))}, frobenius=S.frobenius)
    return same, str(unit)


def _length_of_block(S: object, n: object, index: object) -> int:
    if isinstance(S, SkewPolyRing):
        raise TypeError(
            "Argument 'index' is for codes over a field, from an OrePolyRing. Over a ring leave it out: the Gray "
            "images that are searched are quasi-twisted already."
        )
    length = checks.integer(n, "n", 1)
    blocks = checks.integer(index, "index", 1, length)
    if length % blocks:
        raise ValueError(f"Argument 'index' must divide the whole length n = {length}, unlike {blocks}.")
    return length // blocks


class _Options(Wishes, total=False):
    dimension: int | Iterable[int] | None
    free: bool | None
    min_distance: int | Mapping[int, int]
    samples: int | None
    timeout: float | None
    seed: Seed
    max_words: float | None
    workers: int | None
    executor: Executor | None
    checkpoint: PathLike | None


@overload
def search(
    S: SkewPolyRing, n: int, ell: GrayLike = 2, **options: Unpack[_Options]
) -> SearchResults[SkewCyclicCode]: ...
@overload
def search(S: OrePolyRing, n: int, **options: Unpack[_Options]) -> SearchResults[CyclicCode]: ...
@overload
def search(S: OrePolyRing, n: int, *, index: int, **options: Unpack[_Options]) -> SearchResults[QuasiTwistedCode]: ...
@public
def search(
    S: AnyRing,
    n: int,
    ell: GrayLike = 2,
    *,
    index: int | None = None,
    constant: Unit = 1,
    dimension: int | Iterable[int] | None = None,
    free: bool | None = None,
    self_orthogonal: bool | None = None,
    self_dual: bool | None = None,
    lcd: bool | None = None,
    dual_containing: bool | None = None,
    form: FormName = "euclidean",
    min_distance: int | Mapping[int, int] = 1,
    samples: int | None = None,
    timeout: float | None = None,
    seed: Seed = None,
    max_words: float | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    checkpoint: PathLike | None = None,
) -> SearchResults[Any]:
    """For each dimension over F_q, a code of length n whose Gray image has the largest distance found.

    Every distance is exact. The result does not depend on the workers. Ctrl-C returns what was found so far.
    Over Z/p^e or a Galois ring, a code of the dimension K has p^K words, and its image is ranked by its Lee distance.

    Args:
        S: A `SkewPolyRing`, or an `OrePolyRing` for codes over the field, which are their own images.
        n: The length.
        ell: The ℓ of the Gray map, from 2 to p, or any map that is one-to-one, as `RingCode.gray_image` takes it. A
            `FiniteRing` has no default. With "any", the search also tries the maps with one entry for each basis
            element. With a filter on duals that is True, it tries only those that keep duals. A code over Z_m needs no
            map, and is its own image.
        index: Over a field, look among the quasi-twisted codes with this many blocks, modulo x^(n/index) − λ. They are
            always sampled: 20,000 for each dimension, unless `samples` or `timeout` is given.
        constant: The λ of x^n − λ.
        dimension: One or several. None means all.
        free: True for free codes only, False for the others, None for both.
        self_orthogonal: This and the next three filter the code itself, not its image, as in `count_codes`. With True,
            the families that pass are listed first.
        self_dual: Codes that equal their dual.
        lcd: Codes that meet their dual in zero.
        dual_containing: Codes that contain their dual.
        form: "euclidean" or "hermitian": the dual that those four filters mean.
        min_distance: Look only for distances of at least this, which is faster. It may be a dict by dimension.
        samples: A dimension with more codes than this is sampled that often. With None, one with more than
            10^8 codes is sampled until `timeout`. So is each dimension where `count_codes` is past its limit over a
            `FiniteRing`, or "any" has too many maps.
        timeout: Stop after this many seconds, in which counting the codes is included.
        seed: For the samples.
        max_words: A code whose distance takes more work is passed over, and then no finding below it is
            `exhaustive`. None means 10^12 words, or less for a short `timeout`.
        workers: The number of threads, or of an executor's workers. None means every core here.
        executor: Any `concurrent.futures.Executor`, such as Dask's `client.get_executor(pure=False)`.
        checkpoint: A file that keeps the progress. The same call goes on from it, also with a higher `max_words`.

    Returns:
        A `Finding` for each dimension in which it found a code.

    Raises:
        LimitError: If a dimension has over 10^8 codes, and neither `samples` nor `timeout` is given.
        ValueError: If the checkpoint belongs to another search, or `index` does not divide n.

    References:
        Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

    Examples:
        >>> best = sc.search(sc.SkewPolyRing(3, s=-1), 8, ell=2)
        >>> best[11].d, best[11].exhaustive, best[11].code.is_free
        (4, True, False)
        >>> sc.search(sc.OrePolyRing(3), 20, dimension=5, index=4, seed=1)[5].parameters
        (20, 5, 12)
        >>> S = sc.SkewPolyRing(sc.FiniteRing(2, "u^2, v^2"), theta={"u": "v", "v": "u"})
        >>> sc.search(S, 6, "a + bu + cv + duv -> (a+b+c+d, c+d, b+d, d)", dimension=12)[12].parameters
        (24, 12, 8)
    """
    stop = Stop(timeout)
    length = n if index is None else _length_of_block(S, n, index)
    searched: Any = S
    if is_any(ell):
        searched, constant = _with_structure_constants(S, constant)
    enumeration = read_enumeration(
        searched,
        length,
        constant,
        free,
        form,
        self_orthogonal=self_orthogonal,
        self_dual=self_dual,
        lcd=lcd,
        dual_containing=dual_containing,
    )
    most_words = _limit_on_words(max_words, timeout)
    space: SearchSpace | FiniteSpace
    if isinstance(enumeration, FiniteEnumeration):
        space = FiniteSpace(searched, enumeration, read_gray_or_choice(searched, ell, enumeration), most_words)
    else:
        space = SearchSpace(enumeration, _read_gray(ell, enumeration), most_words)
    if samples is not None:
        samples = checks.count(samples, "samples", _MOST_SAMPLES)
    blocks = 1 if index is None else int(index)
    size = enumeration.width * space.images.length * blocks**2
    check_bytes("The generator matrix of a candidate", size, MAX_BYTES, "Use a smaller 'n' or 'ell'.")
    lower_bounds = _lower_bounds(enumeration.width * blocks, dimension, min_distance)
    means = stop, workers, executor, checkpoint

    def cyclic_search() -> CodeSearch[Any]:
        plan: SearchPlan | FinitePlan
        if isinstance(space, FiniteSpace):
            plan = FinitePlan(space, lower_bounds, samples)
        else:
            plan = SearchPlan(space, lower_bounds, samples)
        if plan.sampled and samples is None and timeout is None:
            raise _endless(plan)
        experiment = Experiment("search", plan.identity, seed if plan.sampled else 0, *means)
        if isinstance(plan, FinitePlan):
            return FiniteSearch(cast(SkewPolyRing, S), plan, experiment)
        return CyclicSearch(S, plan, experiment)

    def index_search() -> CodeSearch[Any]:
        count = DEFAULT_SAMPLES if samples is None and timeout is None else samples
        plan = IndexPlan(cast(CodeEnumeration, enumeration), blocks, lower_bounds, count, most_words)
        return IndexSearch(plan, Experiment("search", plan.identity, seed, *means))

    checks.generator(seed)  # a wrong seed is an error even where none is needed
    make_search = cyclic_search if index is None else index_search
    planned = run_until(stop_of_setup(stop, timeout, checkpoint), make_search, space.images.length * blocks)
    if planned is None:
        warn(
            "The timeout ended the search while it was still counting the codes, so it has tried none, and has read no "
            "checkpoint. Raise 'timeout', or ask for fewer dimensions."
        )
        return SearchResults()
    return _results(planned[0])


def _results(running: CodeSearch[Any]) -> SearchResults[Any]:
    """The results, with a warning for each dimension in which the lack of a finding could mislead."""
    results = running.run()
    if missing := running.without_finding():
        warn(f"No distance in the dimensions {missing} was within 'max_words'. Raise it.")
    if not results.interrupted and (unfinished := running.cut_short()):
        where = f" in the dimensions {reprlib.repr(unfinished)}" if results else ""
        warn(
            f"The timeout ended the search before it found a code{where}. That does not show that there is none. "
            "Raise 'timeout', or go on from a checkpoint."
        )
    if in_vain := running.sampled_in_vain():
        warn(
            f"No sample in the dimensions {reprlib.repr(in_vain)} had what was asked for. That does not show that "
            "there is none. Raise 'samples'."
        )
    return results
