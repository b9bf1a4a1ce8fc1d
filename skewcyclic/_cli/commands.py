"""The commands `info` and `search`. Each returns whether Ctrl-C cut it short."""

import json
import sys
from argparse import Namespace
from typing import Any

import skewcyclic as sc

from .._algebra.finite_rings.twists import Twist
from .._algebra.rings.skew import twist_of
from .._codes.classification.ring_or_field import AnyCode, generator_texts
from .._decoders.base import space_of
from .._search.best_known import known_distance
from .._search.finding import modulus_text, ring_record
from .._support import files
from .._support.text import display
from . import matrices, rings
from .arguments import UsageError
from .output import show
from .quantum import quantum_codes

_FILTERS = ("dimension", "free", "self_orthogonal", "self_dual", "lcd", "dual_containing", "form", "min_distance")
_OPTIONS_OF_A_SEARCH = ("index", "constant", *_FILTERS, "samples", "max_words")


def experiment_options(arguments: Namespace) -> dict[str, Any]:
    if arguments.csv:
        files.check_target(arguments.csv)  # before the work, so that none is lost
    return {name: getattr(arguments, name) for name in ("timeout", "seed", "workers", "checkpoint")}


def _distance(code: sc.Code | sc.MetricCode | sc.QuantumCode, timeout: float) -> tuple[dict[str, Any], str]:
    bounds = code.distance_bounds(timeout)
    exact = bounds.lower == bounds.upper
    facts = {"d": bounds.upper if exact else None, "d_lower": bounds.lower, "d_upper": bounds.upper}
    return facts, str(bounds.upper) if exact else f"{bounds.lower}..{bounds.upper}"


def _size_text(code: sc.Code) -> str:
    power = f"{space_of(code).scalars.residue_field.order}^{code.dimension}"
    return f"{power} = {code.size}" if code.size < 10**30 else power


def _commutation_rules(S: sc.SkewPolyRing, twist: Twist) -> list[str]:
    """What x times each generator of a finite ring is, and times α if a derivation does not kill that."""
    letters = [*twist.algebra.letters, *["α"] * any(twist.derivatives[-1])]
    return [f"x*{letter} = {S.x * S(letter)}" for letter in letters]


def _space(code: AnyCode) -> tuple[dict[str, Any], list[tuple[str, object]]]:
    """What `info` says before any distance: as JSON, and as lines of a table."""
    field, frobenius, twist = space_of(code).scalars.residue_field, code.parent.frobenius, twist_of(code.parent)
    facts = ring_record(code) | {"generators": generator_texts(code), "dimension": code.dimension, "size": code.size}
    rules = [f"x*c = c^{field.characteristic**frobenius}*x"] if frobenius and field.degree > 1 else []
    lines: list[tuple[str, object]] = [("length", code.n)]
    if code.constant != 1:
        lines.append(("modulo", modulus_text(code)))
    if isinstance(code, sc.CyclicCode):
        lines = [("field", ", ".join([str(field), *rules])), *lines, ("generator", code.generator_poly)]
        return facts, [*lines, ("size", _size_text(code))]
    form, freeness = f"< {', '.join(map(str, code.generators))} >", "free" if code.is_free else "not free"
    if twist:
        facts["free"] = code.is_free
        rules = [*rules * (not any(twist.derivatives[-1])), *_commutation_rules(code.parent, twist)]
        lines += [("generators", form), ("module", freeness)]
    else:
        facts |= {"case": code.case, "type": code.type, "free": code.is_free}
        rules.append(f"x*u = {code.parent(code.parent.s)}*u*x")
        kind = f"{code.case or 'none, the zero code'} ({freeness}, type {code.type})"
        lines += [("canonical form", form), ("case", kind)]
    return facts, [("ring", ", ".join([str(code.ring), *rules])), *lines, ("size", _size_text(code))]


def _description_of_matrix(code: sc.RingCode | sc.LinearCode) -> tuple[dict[str, Any], list[tuple[str, object]]]:
    field = space_of(code).field
    facts: dict[str, Any] = {"q": field.order, "n": code.n, "dimension": code.dimension, "size": code.size}
    lines: list[tuple[str, object]]
    if isinstance(code, sc.RingCode):
        facts |= {"over": "ring", "type": code.type, "free": code.is_free}
        lines = [("ring", code.ring), ("length", code.n), ("type", code.type)]
    else:
        facts["over"] = "field"
        lines = [("field", field), ("length", code.n)]
    return facts, [*lines, ("size", _size_text(code))]


def info(arguments: Namespace) -> bool:
    code: sc.RingCode | sc.LinearCode
    if path := matrices.matrix_file(arguments):
        code, image = matrices.code_and_image(arguments, path)
    else:
        code, image = rings.code_and_image(arguments)
    if arguments.export == "latex":
        show((image or code).export("latex"))
        return False
    is_over_field = space_of(code).scalars.exponent == 1
    if not is_over_field and (arguments.export or arguments.bounds):
        raise UsageError("--bounds, and --export to another system, are for codes over a field.")
    if image is None and (arguments.export or arguments.bounds):
        raise UsageError("--bounds, and --export to another system, are for the Gray image. Add --ell.")
    if image and arguments.export:
        show(image.export(arguments.export))
        return False
    table = sc.BestKnown.from_csv(arguments.bounds) if arguments.bounds else None
    sys.set_int_max_str_digits(0)  # a size can have more digits than Python prints by default
    facts, lines = _space(code) if isinstance(code, AnyCode) else _description_of_matrix(code)
    distance, d = _distance(code, arguments.timeout)
    facts |= distance
    lines.append(("Hamming distance", d))
    weighed: sc.Code | sc.MetricCode = image or code
    if image and not is_over_field:
        weighed = image.with_metric("lee")
        distance, d = _distance(weighed, arguments.timeout)
        facts["image"] = {"ell": image.n // code.n, "n": image.n, "size": image.size, "metric": "lee", **distance}
        lines.append(("Lee distance" if image.n == code.n else f"Lee distance of the image of length {image.n}", d))
    elif image:
        if image is not code:
            distance, d = _distance(image, arguments.timeout)
        facts["image"] = {"ell": image.n // code.n, "n": image.n, "k": image.k, **distance}
        lines.append(("code" if image is code else "Gray image", f"[{image.n}, {image.k}, {d}] over GF({arguments.p})"))
        if table is not None:
            known = known_distance(table, arguments.p, image.n, image.k)
            facts["image"]["best_known"] = known
            lines.append(("best known d", known or "not in the table"))
    for construction, source, quantum in quantum_codes(code, image) if is_over_field else ():
        distance, d = _distance(quantum, arguments.timeout)
        q = quantum.field.order
        entry = {"construction": construction.lower(), "from": source, "q": q, "n": quantum.n, "k": quantum.k}
        facts.setdefault("quantum", []).append(entry | distance)
        origin = {"image": ", from the Gray image", "code": "" if image is code else ", from the code over R"}[source]
        lines.append((f"quantum, {construction}", f"[[{quantum.n}, {quantum.k}, {d}]] over GF({q}){origin}"))
    if arguments.weights:
        counts = weighed.weight_distribution()
        facts.get("image", facts)["weight_distribution"] = counts
        name = "Lee weights" if isinstance(weighed, sc.MetricCode) else "weights"
        lines.append((name, ", ".join(f"{weight}: {count}" for weight, count in enumerate(counts) if count)))
    show(json.dumps(facts) if arguments.json else display.text_table(lines, left=(0, 1)))
    return False


def search(arguments: Namespace) -> bool:
    table = sc.BestKnown.from_csv(arguments.bounds) if arguments.bounds else None
    options = {name: getattr(arguments, name) for name in _OPTIONS_OF_A_SEARCH} | experiment_options(arguments)
    S: Any = rings.ring(arguments)
    if table is not None and isinstance(S, sc.SkewPolyRing) and S.ring.characteristic > S.p:
        raise UsageError("--bounds is for codes over a field, and this search ranks by the Lee distance.")
    best = sc.search(S, arguments.n, rings.gray(arguments), **options)
    rows = best.to_records()
    if table is not None:
        for row in rows:
            row["best_known"] = known_distance(table, arguments.p, row["n"] * row["ell"], row["dimension"])
    try:
        if arguments.csv:
            best.to_csv(arguments.csv)
    finally:  # a failed write must not cost the results
        show(json.dumps(rows) if arguments.json else best.table(table))
    return best.interrupted
