"""The ring, the code and the Gray map that the arguments name."""

from argparse import Namespace

import galois

import skewcyclic as sc

from .._algebra.fields.arguments import check_field
from .._algebra.fields.conversion import GaloisField
from .._algebra.rings.arrays import GrayLike
from .._algebra.rings.gray import gray_from_text
from .._algebra.rings.twist_arguments import images_from_text
from .._codes.classification.ring_or_field import AnyCode, AnyRing
from .._search.finite_rings.plan import is_any
from .arguments import UsageError


def field(arguments: Namespace) -> int | GaloisField:
    if isinstance(arguments.p, str):
        raise UsageError(f"This needs a field in -p, not {arguments.p}. Over a ring, give -n and generators alone.")
    if arguments.modulus is None:
        return int(arguments.p)
    ours = check_field(arguments.p, "p")
    if ours.degree == 1:
        raise UsageError(f"--modulus is for an extension field, not for {ours}.")
    modulus = sc.OrePolyRing(ours.characteristic)(arguments.modulus)
    if modulus.degree != ours.degree or len(modulus.factors()) > 1:
        raise UsageError(f"--modulus must be irreducible and of degree {ours.degree}, unlike {modulus}.")
    return galois.GF(ours.order, irreducible_poly=galois.Poly(modulus.monic().coeffs), verify=False)


def names_a_ring(arguments: Namespace) -> bool:
    settings = arguments.ring, arguments.theta, arguments.delta
    return isinstance(arguments.p, str) or any(value is not None for value in settings)


def _over_finite_ring(arguments: Namespace) -> sc.SkewPolyRing:
    is_base = isinstance(arguments.p, str) and arguments.modulus is None
    if arguments.ring is None and not isinstance(arguments.p, str):
        raise UsageError('--theta and --delta need --ring, such as --ring "u^2".')
    if arguments.s is not None or arguments.over_field:
        raise UsageError('With --ring, leave out -s and --over-field. The automorphism is as in --theta "u -> -u".')
    theta, delta = (images_from_text(text or "") for text in (arguments.theta, arguments.delta))
    R = sc.FiniteRing(arguments.p if is_base else field(arguments), arguments.ring or "")
    return sc.SkewPolyRing(R, theta=theta, delta=delta, frobenius=arguments.frobenius)


def ring(arguments: Namespace) -> AnyRing:
    if names_a_ring(arguments):
        return _over_finite_ring(arguments)
    if not arguments.over_field:
        return sc.SkewPolyRing(field(arguments), arguments.s or -1, frobenius=arguments.frobenius)
    if arguments.s is not None or arguments.ell is not None:
        raise UsageError("-s and --ell are for codes over F_q + uF_q. Leave them out, or leave out --over-field.")
    return sc.OrePolyRing(field(arguments), arguments.frobenius)


def gray(arguments: Namespace) -> GrayLike:
    if arguments.ell is None and arguments.ring is not None:
        raise UsageError('--ring has no default Gray map. Give one, as in --gray-map "a + bv -> (a, a + b)", or any.')
    if arguments.ell is None:
        return 2
    if is_any(arguments.ell) and arguments.command != "search":
        raise UsageError("Name a Gray map, since only search can choose one.")
    return str(arguments.ell) if is_any(arguments.ell) else gray_from_text(arguments.ell)


def _catalogue_entry(arguments: Namespace) -> sc.Finding:
    settings = (arguments.n, arguments.s, arguments.ell, arguments.modulus)
    has_settings = any(value is not None for value in settings) or arguments.over_field or arguments.constant != "1"
    if has_settings or names_a_ring(arguments) or arguments.generators:
        raise UsageError("--catalogue names a whole code. Of the options that describe one, give only -p with it.")
    return sc.best_code(arguments.p, *arguments.catalogue)


def code_and_image(arguments: Namespace) -> tuple[AnyCode, sc.LinearCode | None]:
    """A code over the field is its own image. One over R has none without --ell."""
    if arguments.catalogue:
        finding = _catalogue_entry(arguments)
        return finding.code, finding.image
    if arguments.n is None or not arguments.generators:
        raise UsageError("A code needs -n and a generator, or else --catalogue N K. A matrix file will do too.")
    S = ring(arguments)
    if isinstance(S, sc.SkewPolyRing):
        code = sc.SkewCyclicCode(arguments.n, *map(S, arguments.generators), constant=arguments.constant)
        if arguments.ell is None:  # a code over Z/p^e is its own image
            return code, code.gray_image([[1]]) if S.ring.p < S.ring.characteristic == S.ring.order else None
        return code, code.gray_image(gray(arguments))
    if len(arguments.generators) > 1:
        raise UsageError("A code over the field takes one generator. Put it in quotes if it has spaces.")
    cyclic = sc.CyclicCode(arguments.n, S(arguments.generators[0]), arguments.constant)
    return cyclic, cyclic
