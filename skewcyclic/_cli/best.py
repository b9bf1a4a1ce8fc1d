"""The commands for the stored codes: `best` and `verify`."""

import json
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal

import skewcyclic as sc

from .._catalogue.best_linear import code_and_claims
from .._catalogue.single import Claim
from .._catalogue.stored import ORDERS
from .._catalogue.verify import proved_anew, stored_claims
from .._search.best_known import known_distance
from .._support import files
from .arguments import UsageError
from .output import show

_System = Literal["magma", "gap", "sage", "latex"]
_SYSTEMS: dict[str, _System] = {
    ".m": "magma",
    ".magma": "magma",
    ".g": "gap",
    ".gap": "gap",
    ".sage": "sage",
    ".tex": "latex",
}


def _system_of(path: str) -> _System:
    suffix = files.check_target(path).suffix.lower()
    if suffix not in _SYSTEMS:
        raise UsageError(f"A name for --save must end in one of {', '.join(_SYSTEMS)}, unlike {Path(path).name}.")
    return _SYSTEMS[suffix]


def _prove(claims: Sequence[Claim], workers: int | None) -> None:
    wrong = [check for check in proved_anew(claims, workers) if not check.is_right]
    if wrong:
        faults = (
            f"{check.claim.code!r} has a word of the weight {check.lightest}, below {check.claim.d}" for check in wrong
        )
        raise RuntimeError(f"Stored distances are wrong: {'; '.join(faults)}.")


def best(arguments: Namespace) -> bool:
    q, n, k = arguments.q, arguments.n, arguments.k
    systems = {path: _system_of(path) for path in arguments.save}
    table = sc.BestKnown.from_csv(arguments.bounds) if arguments.bounds else None
    code, sources = code_and_claims(q, n, k)
    facts: dict[str, Any] = {"q": q, "n": n, "k": k, "designed_distance": code.designed_distance}
    facts["construction"] = code.construction
    lines = [f"[{n}, {k}, >={code.designed_distance}] over GF({q})", *code.construction]
    if table is not None:
        facts["best_known"] = known_distance(table, q, n, k)
        lines.append(f"Best known d: {facts['best_known'] or 'not in the table'}.")
    if arguments.prove:
        _prove(sources, arguments.workers)
        facts["proved"] = [claim.parameters for claim in sources]
        proved = ", ".join(str(list(claim.parameters)) for claim in sources)
        lines.append(f"Proved anew: {proved}." if sources else "It rests on no stored distance.")
    for path, system in systems.items():
        files.write_whole(path, f"{code.export(system)}\n".encode())
        lines.append(f"Saved {path}")
    if arguments.export:
        show(code.export(arguments.export))
    else:
        show(json.dumps(facts) if arguments.json else "\n".join(lines))
    return False


def check_orders(orders: Sequence[int], allowed: Sequence[int]) -> list[int]:
    """The field orders of the option -q, each once."""
    if unknown := [q for q in orders if q not in allowed]:
        raise UsageError(f"-q must be among {', '.join(map(str, allowed))}, unlike {unknown[0]}.")
    return list(dict.fromkeys(orders))


def verify(arguments: Namespace) -> bool:
    for q in check_orders(arguments.q or ORDERS, ORDERS):
        claims = stored_claims(q)
        _prove(claims, arguments.workers)
        show(f"GF({q}): all {len(claims):,} stored distances are right.")
    return False
