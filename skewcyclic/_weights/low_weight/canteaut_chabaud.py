"""The Canteaut–Chabaud search for low-weight codewords. It proves no lower bound."""

from ..._kernels.distance import canteaut_chabaud
from ..._kernels.field.rows import scratch_for_multiples
from ..._kernels.lanes import aligned_zeros, pad_rows
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._support.running.parallel import slices
from ..subcodes import SubcodeChecks

# The rounds of one call of the kernel go over this many entries, so that Ctrl-C gets in.
_ENTRIES_IN_A_CALL = 2**24


class CanteautChabaud:
    """The search of Canteaut and Chabaud for low-weight words. Its pseudo-random rounds go on where they stopped."""

    def __init__(self, code: CodeSpace, tries_pairs: bool, subcode_checks: SubcodeChecks | None = None) -> None:
        self._code = code
        self._matrix = pad_rows(code.echelon.rows, code.field.dtype)
        self._tries_pairs = tries_pairs
        self.rounds = 0
        self._wanted: canteaut_chabaud.Wanted = canteaut_chabaud.EveryWord(0)
        if subcode_checks is not None:
            columns = pad_rows(subcode_checks.rows.T, code.field.dtype)
            self._wanted = canteaut_chabaud.OutsideSubcode(columns, columns[:1].copy())

    def lighter_word(self, rounds: int, upper: int, enough: int) -> Array | None:
        """The lightest below `upper` in the next rounds. They end early at a weight of `enough`."""
        matrix = self._matrix
        pivoting = canteaut_chabaud.PivotingScratch(
            matrix, scratch_for_multiples(matrix), aligned_zeros((1, matrix.shape[1]), matrix.dtype)
        )
        first, weight = self.rounds, upper
        for part in slices(rounds, matrix.size, _ENTRIES_IN_A_CALL):
            plan = canteaut_chabaud.Rounds(first + part.start, part.stop - part.start, self._tries_pairs)
            weight = canteaut_chabaud.search(self._code.field.kernel, pivoting, self._wanted, plan, weight, enough)
            if weight <= enough:
                break
        self.rounds += rounds
        return pivoting.word[0, : self._code.n] if weight < upper else None
