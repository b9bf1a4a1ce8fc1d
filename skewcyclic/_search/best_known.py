"""A user's table of the best known distances."""

from collections.abc import Iterator, Mapping
from typing import Any, Self

from .._support.files import PathLike
from .._support.naming import public
from .._support.pickling import Defined
from .._support.text import tables


@public
class BestKnown(Defined, Mapping[tuple[int, int, int], tuple[int, int]]):
    """Your table of the best known distances. The package has none of its own.

    `table[q, n, k]` is (lower, upper): the best known distance of such a code, and a bound on any.

    Args:
        bounds: A dict with those keys and values.

    Raises:
        TypeError: If it is no dict. A file goes to `from_csv`.

    Examples:
        >>> sc.BestKnown({(3, 12, 6): (6, 6)})[3, 12, 6]
        (6, 6)
    """

    def __init__(self, bounds: Mapping[tuple[int, int, int], tuple[int, int]]) -> None:
        if not isinstance(bounds, Mapping):
            raise TypeError("Argument 'bounds' must be a dict. To read a file, use BestKnown.from_csv(path).")
        self._bounds = dict(bounds)

    @classmethod
    def from_csv(cls, path: PathLike) -> Self:
        """Read a table with the columns q, n, k, lower and upper. Other columns are ignored.

        Args:
            path: A CSV file.

        Returns:
            The table.

        Raises:
            ValueError: If a column is missing, a row's numbers cannot be right, or two rows disagree.

        Examples:
            >>> from pathlib import Path
            >>> _ = Path("bounds.csv").write_text("q,n,k,lower,upper\\n3,12,6,6,6")
            >>> sc.BestKnown.from_csv("bounds.csv")
            <BestKnown with 1 rows>
        """
        bounds: dict[tuple[int, int, int], tuple[int, int]] = {}
        for row in tables.read_rows(path, ("q", "n", "k", "lower", "upper")):
            q, n, k = row.integer("q", 2), row.integer("n", 1), row.integer("k", 1)
            lower, upper = row.integer("lower", 1), row.integer("upper", 1)
            if not lower <= upper <= n or k > n:
                row.fail(f"it needs lower ≤ upper ≤ n and k ≤ n, but has n = {n}, k = {k}, {lower} and {upper}.")
            if bounds.setdefault((q, n, k), (lower, upper)) != (lower, upper):
                row.fail(f"an earlier line has other bounds for q = {q}, n = {n}, k = {k}: {bounds[q, n, k]}.")
        return cls(bounds)

    def __getitem__(self, key: tuple[int, int, int]) -> tuple[int, int]:
        if key not in self._bounds:
            raise KeyError(f"The table has no row for (q, n, k) = {key}.")
        return self._bounds[key]

    def __iter__(self) -> Iterator[tuple[int, int, int]]:
        return iter(self._bounds)

    def __len__(self) -> int:
        return len(self._bounds)

    def _definition(self) -> tuple[Any, ...]:
        return (self._bounds,)

    def __repr__(self) -> str:
        return f"<BestKnown with {len(self):,} rows>"


def known_distance(table: BestKnown, q: int, n: int, k: int) -> int | None:
    """The best known distance, if the table has that row."""
    return table[q, n, k][0] if (q, n, k) in table else None
