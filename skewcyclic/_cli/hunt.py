"""The commands that measure the stored codes against a user's table: `hunt` and `leads`."""

import json
from argparse import Namespace
from pathlib import Path

import skewcyclic as sc

from .._catalogue.catalogue import PRIMES
from .._catalogue.recipes import Recipe
from .._catalogue.single import finding_lines
from .._catalogue.stored import ORDERS, Stored
from .._catalogue.tables import stored_entries
from .._hunt import hunting, second_proof
from .._hunt.cyclic.stages import STAGES
from .._hunt.leads import Published, leads_of, markdown
from .._hunt.selection import write_store
from .._hunt.state import LONGEST, HuntState
from .._support import checks
from .arguments import UsageError
from .best import check_orders
from .output import show


def _orders(given: list[int] | None, table: sc.BestKnown, allowed: tuple[int, ...]) -> list[int]:
    """The field orders that the user gave, or else those of the table."""
    in_table = {q for q, _, _ in table}
    orders = check_orders(given, allowed) if given else [q for q in allowed if q in in_table]
    missing = [q for q in orders or allowed if q not in in_table]
    if missing:
        raise UsageError(f"The table has no row for q = {', '.join(map(str, missing))}.")
    return orders


def _announce(state: HuntState, entry: Stored | Recipe) -> None:
    n, k, d = entry.start[:3]
    known = state.known[n, k] if n < len(state.known) else 0
    show(f"Found [{n}, {k}, {d}] over GF({state.q}). The table has {f'd = {known}' if known else 'no row for it'}.")
    if 0 < known < d:
        how = finding_lines(entry.finding())[0] if isinstance(entry, Stored) else json.dumps(entry.entries)
        show(f"  It is above the table. {how}")


def _plan(arguments: Namespace) -> hunting.HuntPlan:
    allowed = [*STAGES] if arguments.sweep else [*STAGES, *hunting.AIMED_STAGES]
    if unknown := [name for name in arguments.stages or () if name not in allowed]:
        raise UsageError(f"--stages must be among {', '.join(allowed)}, unlike {unknown[0]}.")
    if arguments.stages and arguments.sweep in ("catalogue", "textbook"):
        raise UsageError(f"--sweep {arguments.sweep} has no stages. Leave out --stages.")
    shortest = checks.integer(arguments.shortest, "--shortest", 1)
    longest = max(LONGEST.values()) if arguments.longest is None else arguments.longest
    scale = checks.real(arguments.scale, "--scale", 1e-6, 1e6)
    longest = checks.integer(longest, "--longest", shortest)
    return hunting.HuntPlan(
        arguments.sweep, arguments.stages or allowed, shortest, longest, scale, int(arguments.above)
    )


def _folder(name: str) -> Path:
    Path(name).mkdir(parents=True, exist_ok=True)
    return Path(name)


def hunt(arguments: Namespace) -> bool:
    plan = _plan(arguments)
    seconds = 60 * checks.real(arguments.minutes, "--minutes", 0)
    table = sc.BestKnown.from_csv(arguments.bounds)
    is_for_catalogue = plan.sweep == "catalogue"
    orders = _orders(arguments.q, table, PRIMES if is_for_catalogue else ORDERS)
    target = _folder(arguments.write) if arguments.write else None
    states = []
    for q in orders:
        given = stored_entries(q)
        if arguments.fresh:
            given = [entry for entry in given if isinstance(entry, Stored) and entry.source == "paper"]
        states.append(HuntState(q, _folder(arguments.folder), table, given, _announce))
    is_interrupted = False
    try:
        is_finished = hunting.hunt(states, plan, seconds)
        finished = "No site is left to visit: every parameter set was tried."
        show(finished if is_finished else "The time is up. The same command goes on.")
    except KeyboardInterrupt:
        is_interrupted = True
        show("Interrupted. The same command goes on.")
    for state in states:
        show(hunting.standing_of_catalogue(state) if is_for_catalogue else hunting.standing(state))
        if target:
            for path in write_store(state.q, state.entries, target):
                show(f"Saved {path}")
    return is_interrupted


def leads(arguments: Namespace) -> bool:
    table = sc.BestKnown.from_csv(arguments.bounds)
    published = Published(arguments.published)
    found = [lead for q in _orders(arguments.q, table, ORDERS) for lead in leads_of(q, table)]
    if arguments.confirm:
        second_proof.confirm_all(found, arguments.confirm)
    show(markdown(found, table, published))
    if arguments.confirm:
        show("\nThe second proof has confirmed each of them.")
    return False
