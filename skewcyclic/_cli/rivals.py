"""The BCH and Reed–Solomon codes of `simulate`, alone or beside the user's code. They have our decoders."""

import bisect
import contextlib
import functools
import json
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import galois

import skewcyclic as sc

from .._algebra.fields.arguments import field_argument
from .._algebra.fields.field import Field
from .._codes.families.bch import narrow_sense_bch
from .._support.alerts import warn
from .._support.integers import power_above
from .._support.limits import MAX_LENGTH
from .arguments import UsageError


class Rival(NamedTuple):
    label: str
    code: sc.LinearCode


def _check_size(option: str, n: int, k: int) -> None:
    if not 0 < k <= n < MAX_LENGTH:
        raise UsageError(f"{option} needs N and K with 0 < K <= N < {MAX_LENGTH}, not {n} {k}.")


def _shortened_narrow_sense(F: sc.OrePolyRing, n: int, k: int) -> sc.LinearCode | None:
    """A narrow-sense BCH code, shortened from the next length q^m − 1."""
    omitted = power_above(F.field.order, n) - 1 - n
    parent = narrow_sense_bch(F, n + omitted, k + omitted) if n + omitted <= MAX_LENGTH else None
    return None if parent is None else parent.shorten(omitted)


def _bch(F: sc.OrePolyRing, n: int, k: int) -> Rival:
    """galois's BCH code, up to the order of positions, or else the best of any zeros and any longer length."""
    _check_size("--bch", n, k)
    if code := narrow_sense_bch(F, n, k):
        return Rival(f"BCH [{n}, {k}]", code)

    @functools.cache
    def designed(distance: int) -> sc.LinearCode | None:
        try:
            return sc.design_code(F, n, distance, shorten=True)
        except ValueError:  # only the zero code has this distance
            return None

    def dimension(distance: int) -> int:
        code = designed(distance)
        return 0 if code is None else code.k

    # The dimension falls as the distance rises, so this counts the distances that leave k or more.
    distance = bisect.bisect_left(range(1, n - k + 2), True, key=lambda distance: dimension(distance) < k)
    best = designed(distance)
    if best is not None and best.k == k:
        return Rival(f"BCH [{n}, {k}]" if isinstance(best, sc.CyclicCode) else f"shortened BCH [{n}, {k}]", best)
    nearest = " and ".join(str(size) for size in (dimension(distance + 1), dimension(distance)) if size)
    if code_of_galois := _shortened_narrow_sense(F, n, k):
        warn(f"The shortened BCH [{n}, {k}] is a weak rival. The best of this length have the dimensions {nearest}.")
        return Rival(f"shortened BCH [{n}, {k}]", code_of_galois)
    raise UsageError(f"There is no BCH({n}, {k}) over this field, shortened or not. Try the dimensions {nearest}.")


def _order_for_reed_solomon(n: int, alphabet_order: int, p: int, keeps_prime: bool) -> int:
    """The alphabet of the user's code if that is large enough, so that the two compare on any channel."""
    if n < alphabet_order:
        return alphabet_order
    if galois.is_prime_power(n + 1) and not keeps_prime:
        return n + 1
    return power_above(p, n)


def _has_fixed_points(channel: str) -> bool:
    """Whether a channel names one constellation for all codes, which then must have one prime."""
    return channel in ("bpsk", "qpsk") or channel[0].isdigit()


def _reed_solomon(F: sc.OrePolyRing, n: int, k: int) -> Rival:
    order = F.field.order
    if n >= order:
        raise UsageError(f"A Reed-Solomon code over GF({order}) has a length of at most {order - 1}, not {n}.")
    # The shortest cyclic one that is long enough: its length divides the number of units.
    length = min(divisor for divisor in galois.divisors(order - 1) if divisor >= n)
    omitted = length - n
    code = narrow_sense_bch(F, length, k + omitted)
    assert code is not None  # each zero is a coset of its own
    return Rival(f"{'shortened ' if omitted else ''}RS [{n}, {k}] over GF({order})", code.shorten(omitted))


def rivals(arguments: Namespace, field: Field, alphabet_order: int) -> Iterator[Rival]:
    """The BCH and Reed–Solomon codes to compare with a code over this field, or over R, of this many symbols."""
    for n, k in arguments.bch:
        yield _bch(sc.OrePolyRing(field_argument(field.definition), frobenius=0), n, k)
    if arguments.rs_field is not None and not arguments.rs:
        raise UsageError("--rs-field is the field of the codes that --rs adds. Add --rs N K.")
    for n, k in arguments.rs:
        _check_size("--rs", n, k)
        order = arguments.rs_field
        if order is None:
            order = _order_for_reed_solomon(
                n, alphabet_order, field.characteristic, _has_fixed_points(arguments.channel)
            )
        # Beside generators, --modulus is theirs alone.
        has_given_field = order == field.order and not arguments.generators
        yield _reed_solomon(sc.OrePolyRing(field_argument(field.definition) if has_given_field else order, 0), n, k)


def as_in_checkpoint(rival: Rival, checkpoint: str | None) -> sc.LinearCode | galois.BCH:
    """A checkpoint that holds the counts of galois's own decoder goes on with that."""
    identity = ""
    if checkpoint is not None:
        with contextlib.suppress(OSError, ValueError, LookupError, TypeError):  # simulate says what is wrong with it
            identity = str(json.loads(Path(checkpoint).read_bytes())["experiment"]["code"][rival.label])
    if identity.startswith("BCH ["):
        return galois.BCH(rival.code.n, rival.code.k, field=rival.code.field)
    return rival.code
