"""The search for a code and a subcode from which Construction X exceeds a goal."""

from collections.abc import Callable

from ..._spaces.dual_numbers.canonical import canonical_form
from ..._support.checks import Array
from ..state import SLACK, HuntState
from .trials import CODIMENSIONS, Trials


def least_of_subcode(state: HuntState, goals: Array, n: int, k: int) -> int | None:
    """The lowest distance of an [n, k] code from which Construction X may exceed a goal, without a new lead."""
    for d in range(max(2, state.known[n, k] - SLACK), max(state.known[n, k], state.ours[n, k]) + 1):
        for codimension in range(1, min(CODIMENSIONS, n - k) + 1):
            least = state.least_of_supercode(goals + 1, n, k, d, codimension)
            if least and least <= state.ours[n, k + codimension]:
                return d
    return None


def seek_chains(
    trials: Trials, state: HuntState, k: int, goals: Callable[[], Array], seconds: float, least: int
) -> None:
    """Look for a subcode of the dimension k and the distance `least`, and for a code above it."""
    n = trials.space.length
    for form in trials.survivors(k, lambda: least, seconds):
        image = trials.image(form)
        d = trials.distance(image, least)
        if d == 0:
            continue
        if d > state.ours[n, k]:
            state.add_code(trials.finding(form, d))
        for small, larger in trials.supercodes(image):
            needed = state.least_of_supercode(goals() + 1, n, k, d, larger.k - k)
            if not needed or needed > max(state.known[n, larger.k], state.ours[n, larger.k]):
                continue
            if larger_d := trials.distance(larger, needed):
                of_sum = canonical_form(form.generators + small.generators, trials.space.ambient)
                state.add_code(trials.finding(of_sum, larger_d), trials.finding(form, d))
