"""The cheapest run of zeros of every length, for the BCH codes of one length."""

from ..._support.checks import Array
from ..jit import kernel


@kernel
def lower_check_symbols(sizes: Array, steps_back: Array, first: int, end: int, most: int, fewest: Array) -> None:
    """Lower `fewest[length]` to the check symbols of each run that starts at a root from `first` to before `end`.

    A root costs the size of its coset, unless the run has that coset already. The two arrays go round twice, and a run
    ends past `most` check symbols.
    """
    for start in range(first, end):
        check_symbols = 0
        for length in range(1, len(fewest)):
            root = start + length - 1
            check_symbols += sizes[root] * (steps_back[root] >= length)
            if check_symbols > most:
                break
            fewest[length] = min(fewest[length], check_symbols)
