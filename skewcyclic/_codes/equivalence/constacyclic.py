"""Whether a code is monomially equivalent to a cyclic or a constacyclic one.

That holds exactly if an automorphism moves the positions in one cycle of the length n. After a change of the order and
of the factors it is the shift modulo x^n − λ, where λ is the product of its factors. A scalar c makes that λ·c^n.

Here an automorphism is an array of two rows: its permutation, and the logarithms of its factors.
"""

import math
from collections.abc import Iterator

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.field import Field
from ..._algebra.polynomials.arithmetic import degree, trim
from ..._algebra.polynomials.modulus import Modulus
from ..._algebra.rings.ore import ore_ring
from ..._spaces.subspaces import Cyclic, Subspace
from ..._support.checks import Array
from ..._support.limits import LimitError, rounded
from ..._support.running.parallel import progress
from ..._weights.brouwer_zimmermann.symmetries import orbits
from ..classification.listing import count_codes, iter_codes
from ..cyclic import CyclicCode
from ..linear import linear_code, subspace_of
from . import deciding
from .deciding import Profile
from .maps import PlainMap

# A group is listed if its elements, up to scalars, have at most this many positions together.
_POSITIONS_IN_A_GROUP = 4_000_000
# If a group has an n-cycle, at least one element in n is one. So this many random elements a round, for n rounds and a
# few more, hardly ever miss them. A miss only costs time.
_RANDOM_ELEMENTS = 64
_ROUNDS_TO_MIX = 30
_MOST_CANDIDATES = 100_000


def _cyclic_code(code: Subspace, reduced: Array, constant: int) -> CyclicCode | None:
    """The code of this reduced matrix, if it is constacyclic with this constant."""
    modulus = Modulus(code.field, code.n, constant)
    g = modulus.generator_of(reduced)
    return None if g is None else linear_code(Cyclic(code.alphabet, code.n, code.max_bytes, modulus, g), CyclicCode)


def _own_constant(code: Subspace) -> int:
    """The λ for which a code may be constacyclic as it stands. Its last row is then g, and x^n is λ modulo g."""
    if code.k in (0, code.n) or degree(g := trim(code.echelon.rows[-1])) == 0:
        return 1
    modulus = Modulus(code.field, code.n)
    rest = modulus.polys.remainder(modulus.polynomial, g)  # λ − 1
    return code.field.add(int(rest[-1]) if len(rest) else 0, 1) or 1


def _products(first: Array, second: Array, units: int) -> Array:
    """The second after the first, for stacks of automorphisms."""
    moved = np.take_along_axis(first, second[:, :1], axis=2)
    moved[:, 1] = (moved[:, 1] + second[:, 1]) % units
    return moved


def _every_element(generators: Array, units: int) -> Iterator[Array]:
    """Batches, with one of each set of scalar multiples."""
    seen: set[bytes] = set()
    reached = generators
    while len(reached):
        reached[:, 1] = (reached[:, 1] - reached[:, 1, :1]) % units
        fresh = {key: element for element in reached if (key := element.tobytes()) not in seen}
        if not fresh:
            return
        seen |= fresh.keys()
        yield (batch := np.array(list(fresh.values())))
        reached = np.concatenate([_products(batch, generator[None], units) for generator in generators])


def _random_elements(generators: Array, units: int) -> Iterator[Array]:
    """Batches, by the product replacement algorithm."""
    rng = np.random.default_rng(0)
    pool = generators[np.arange(max(_RANDOM_ELEMENTS, 2 * len(generators))) % len(generators)]
    for _ in range(_ROUNDS_TO_MIX + generators.shape[2]):
        changed, factors = np.split(rng.permutation(len(pool)), 2)
        pool[changed] = _products(pool[changed], pool[factors], units)
        yield pool[changed]


def _full_cycles(elements: Array) -> Array:
    """The permutations in which position 0 takes n steps to come back."""
    place = np.zeros(len(elements), np.int64)
    for _ in range(elements.shape[2] - 1):
        place = elements[np.arange(len(elements)), 0, place]
        elements, place = elements[place != 0], place[place != 0]
    return elements


def _as_shift(cycle: Array, log_of_constant: int, field: Field) -> PlainMap:
    """The map after which a multiple of this automorphism is the shift for this constant."""
    permutation, logs = cycle
    n, units = len(permutation), field.order - 1
    order = [0]
    while len(order) < n:
        order.append(int(permutation[order[-1]]))
    log_of_scalar = np.flatnonzero((logs.sum() + n * np.arange(units) - log_of_constant) % units == 0)[0]
    steps = logs[order] + log_of_scalar
    return PlainMap(np.array(order), field.powers(field.alpha, units)[(np.cumsum(steps) - steps) % units])


def _by_comparison(profile: Profile, constants: list[int]) -> CyclicCode | None:
    """Compare it with every constacyclic code of its size."""
    code = profile.code
    F = ore_ring(Modulus(code.field, code.n).polys)
    elements = code.field.galois(constants)
    total = sum(count_codes(F, code.n, code.k, constant=constant) for constant in elements)
    if total > _MOST_CANDIDATES:
        raise LimitError(
            f"The group of this code is too large to list, and random elements of it show no shift. A proof needs "
            f"{rounded(total)} comparisons, over the limit of {rounded(_MOST_CANDIDATES)}. Try iter_codes() and "
            "is_equivalent()."
        )
    with progress("Constacyclic codes", total, "codes") as advance:
        for constant in elements:
            for candidate in iter_codes(F, code.n, code.k, constant=constant):
                if deciding.equivalence(profile, Profile(subspace_of(candidate), profile.question)) is not None:
                    return candidate
                advance(1)
    return None


def constacyclic_form(profile: Profile, constant: int | None) -> CyclicCode | None:
    """An equivalent code with this constant, or for None with any. The profile must be for monomial maps."""
    code, field = profile.code, profile.code.field
    if (itself := _cyclic_code(code, code.echelon.rows, constant or _own_constant(code))) is not None:
        return itself
    order, generators = deciding.automorphisms(profile)
    if orbits(code.n, [generator.permutation for generator in generators]).any():  # then no cycle has all positions
        return None

    units, logs = field.order - 1, field.logarithms(field.alpha)
    classes = math.gcd(code.n, units)  # of the constants, modulo the n-th powers
    constants = field.powers(field.alpha, classes).tolist() if constant is None else [constant]
    stack = np.array([[generator.permutation, logs[generator.scalars]] for generator in generators])
    is_small = order // units * code.n <= _POSITIONS_IN_A_GROUP
    cycles: dict[int, Array] = {}
    for batch in (_every_element if is_small else _random_elements)(stack, units):
        cycles |= {int(cycle[1].sum()) % classes: cycle for cycle in _full_cycles(batch)}
        if logs[constants[0]] % classes in cycles:
            break
    for wanted in constants:
        if (cycle := cycles.get(logs[wanted] % classes)) is not None:
            rows = _as_shift(cycle, logs[wanted], field).images(code.echelon.rows, field)
            found = _cyclic_code(code, linalg.eliminate(rows, field).rows, wanted)
            assert found is not None
            return found
    return None if is_small else _by_comparison(profile, constants)
