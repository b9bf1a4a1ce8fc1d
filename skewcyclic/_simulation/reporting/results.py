"""The points of a simulation, as a sequence, a table, a file and a plot."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal, Self, overload

from ..._support import checks
from ..._support.files import PathLike
from ..._support.naming import public
from ..._support.pickling import Defined
from ..._support.text import display, latex
from . import plotting, records, report, sums
from .points import Point
from .required import Requirement, requirements

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@public
class Results(Defined, Sequence[Point]):
    """The points of a simulation, code after code. It prints as a table, and `results["label"]` selects a code.

    `results + more` adds the counts of the points that both have, and keeps the others. It refuses two runs of a
    point from the same seed.

    Args:
        points: The points, in their order.
        interrupted: Whether the run was cut short.

    Attributes:
        interrupted: Whether Ctrl-C ended the run.

    Examples:
        >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
        >>> results = sc.simulate({"tetracode": code}, sc.FixedErrorChannel(1), max_frames=100, seed=1)
        >>> len(results), results["tetracode"][0].frames
        (1, 100)
    """

    def __init__(self, points: Iterable[Point] = (), interrupted: bool = False) -> None:
        self._points = tuple(checks.instance(point, "points", Point) for point in points)
        self.interrupted = interrupted

    @overload
    def __getitem__(self, key: int) -> Point: ...
    @overload
    def __getitem__(self, key: slice | str) -> Results: ...
    def __getitem__(self, key: int | slice | str) -> Point | Results:
        if isinstance(key, slice):
            return Results(self._points[key], self.interrupted)
        if not isinstance(key, str):
            return self._points[key]
        points = [point for point in self._points if point.label == key]
        if not points:
            raise KeyError(f"There is no label {key!r}, only {list(dict.fromkeys(p.label for p in self._points))}.")
        return Results(points, self.interrupted)

    def __len__(self) -> int:
        return len(self._points)

    def __add__(self, other: Results) -> Results:
        if not isinstance(other, Results):
            return NotImplemented
        return Results(sums.added(self._points, other._points), self.interrupted or other.interrupted)

    def __radd__(self, other: int) -> Self:
        """`sum` starts from 0."""
        return self if isinstance(other, int) and other == 0 else NotImplemented

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Results) and self._points == other._points

    def to_csv(self, path: PathLike) -> None:
        """Write one row for each point. The file is never left half written.

        Args:
            path: The file. One that exists is replaced.

        Returns:
            None.

        Raises:
            OSError: If it cannot be written.

        Examples:
            >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
            >>> results = sc.simulate({"tetracode": code}, sc.FixedErrorChannel(1), max_frames=100, seed=1)
            >>> results.to_csv("run.csv")
        """
        records.write_points(path, self)

    @classmethod
    def from_csv(cls, path: PathLike) -> Self:
        """Read a file of `to_csv`, also after a spreadsheet saved it. The rates are computed from the counts.

        Args:
            path: The file.

        Returns:
            Its points. A channel of your own comes back as its description.

        Raises:
            ValueError: If a column is missing, a value has two readings, or the format is that of a later release.

        Examples:
            >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
            >>> results = sc.simulate({"tetracode": code}, sc.FixedErrorChannel(1), max_frames=100, seed=1)
            >>> results.to_csv("run.csv")
            >>> sc.Results.from_csv("run.csv") == results
            True
        """
        return cls(records.read_points(path))

    def to_records(self) -> list[dict[str, Any]]:
        """The rows of `to_csv` as dicts of plain values, such as `pandas.DataFrame` takes.

        Returns:
            One dict for each point.

        Examples:
            >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
            >>> results = sc.simulate({"tetracode": code}, sc.FixedErrorChannel(1), max_frames=100, seed=1)
            >>> record = results.to_records()[0]
            >>> record["label"], record["frames"], record["fer"]
            ('tetracode', 100, 0.0)
        """
        return [records.record(point) for point in self]

    def to_latex(self) -> str:
        """The table as a LaTeX `tabular`, which needs no package. Labels are printed as they are, not run as LaTeX.

        Returns:
            The text of the table.

        Examples:
            >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
            >>> results = sc.simulate({"tetracode": code}, sc.FixedErrorChannel(1), max_frames=100, seed=1)
            >>> print(results.to_latex().splitlines()[-1])
            \\end{tabular}
        """
        return latex.table(report.table_rows(self, latex.number, latex.text), left=report.TEXT_COLUMNS)

    def required(self, fer: float, *, x: str | None = None) -> dict[str, Requirement]:
        """For each curve, the channel parameter at which it has this frame error rate, such as the Eb/N0 that it needs.

        It interpolates the logarithm of the rate between the two points next to it. The interval is where the 95% band
        of the curve has that rate, widened by an estimate of how the curve bends between the two.

        Args:
            fer: Above 0 and below 1.
            x: As in `plot`.

        Returns:
            A `Requirement` for the label of each curve. If a label has several curves, the keys are as in a legend.

        Raises:
            ValueError: If a curve does not cross the rate between two points with errors. It never extrapolates.

        Examples:
            >>> hamming = sc.design_code(sc.OrePolyRing(2), 7, 3)
            >>> results = sc.simulate({"Hamming": hamming}, [sc.GaussianChannel(db, "bpsk") for db in (5, 6)], seed=1)
            >>> value, low, high = results.required(fer=0.01)["Hamming"]
            >>> 5 < low < value < high < 6
            True
        """
        rate = checks.real(fer, "fer", 0, 1)
        if rate in (0, 1):
            raise ValueError(f"Argument 'fer' must be above 0 and below 1, not {fer}.")
        return requirements(self, rate, x)

    def plot(
        self,
        ax: Axes | None = None,
        rate: Literal["fer", "ser", "ber"] = "fer",
        uncoded: bool = True,
        *,
        x: str | None = None,
        ml_bound: bool = False,
        normal_approximation: bool = False,
        bounds: bool = False,
        exact: bool = False,
    ) -> Axes:
        """Draw the curves on a log scale, and return the Matplotlib axes.

        A colour means a code, and the style of a line the kind of curve. A line for one size of code has the colour
        of the first such code, or is black if all have that size.

        Frame error rates get their intervals as bands. The first point with no errors is a triangle at the upper end
        of its interval, and later ones are left out.

        Args:
            ax: The axes to draw on. None makes a new figure, which suits one column of a paper.
            rate: "fer", "ser" or "ber".
            uncoded: Whether to add the rate without a code, for frames with as many bits as the shortest message.
                There is one such line for each channel, and at most three.
            x: The attribute of the channels for the x axis, such as "to_good". None takes the first that varies.
            ml_bound: Whether to add `ml_errors / frames`, for each curve that has it.
            normal_approximation: Whether to add that, for each size of code and each channel.
            bounds: Whether to add `random_coding_bound` and `converse_bound` likewise, for each channel that has them.
            exact: Whether to draw `exact_fer` through the points of each curve that has it.

        Returns:
            The axes, whose `figure` can be saved.

        Raises:
            ImportError: If Matplotlib is missing.
            ValueError: If the points have no such rate, the channels no such attribute, or a line that is asked for
                cannot be drawn.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> results = sc.simulate(golay, [sc.SymmetricChannel(e) for e in (0.1, 0.2)], seed=1)
            >>> results.plot().get_xlabel()
            'Symbol error probability'
        """
        rate_name = checks.choice(rate, "rate", tuple(plotting.RATE_NAMES))
        extras = plotting.Extras(
            checks.flag(uncoded, "uncoded"),
            checks.flag(ml_bound, "ml_bound"),
            checks.flag(normal_approximation, "normal_approximation"),
            checks.flag(bounds, "bounds"),
            checks.flag(exact, "exact"),
        )
        return plotting.draw(self, ax, rate_name, extras, x)

    def _definition(self) -> tuple[Any, ...]:
        return self._points, self.interrupted

    def __repr__(self) -> str:
        return display.text_table(report.table_rows(self), left=report.TEXT_COLUMNS)

    def _repr_html_(self) -> str:
        return display.html_table(report.table_rows(self))
