"""Constellations: the maps from symbols to signal points, and from noisy samples to symbols or log-likelihoods."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, Self

import galois
import numpy as np
import numpy.typing as npt

from .._algebra.rings.arrays import RingArray
from .._support import checks
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.integers import is_power_of_2
from .._support.lazy import lazy
from .._support.limits import MAX_BYTES, check_bytes
from .._support.naming import public
from .._support.pickling import Defined
from . import symbols
from .demapping import BitDemapper, Samples
from .labels import Labelling
from .signals import Circle, Grid, ListedPoints, Signals
from .symbols import Words

MOST_POINTS = 2**62
# Points whose mean energy is this near to 1 stay as they are, so that they come back from a file unchanged.
_ENERGY_TOLERANCE = 1e-12
_LEAST_NOISE, _MOST_NOISE = 1e-300, 1e300


def _complex_array(value: npt.ArrayLike, name: str) -> Array:
    array = value if type(value) is np.ndarray else checks.plain_array(value, name)
    if array.dtype.kind not in "cfi" or np.count_nonzero(np.isfinite(array)) < array.size:
        raise ValueError(
            f"Argument '{name}' must be finite complex numbers, not {checks.describe(value)} of {array.dtype}."
        )
    return array.astype(np.complex128, copy=False)


def _for_each_sample(array: Array, name: str, samples: Array) -> Array:
    if array.shape in ((), samples.shape):
        return array
    try:
        np.broadcast_to(array, samples.shape)
    except ValueError:
        raise ValueError(
            f"Argument '{name}' must be one number, or broadcast to the samples' shape {samples.shape}, "
            f"unlike {array.shape}."
        ) from None
    return array


def _read_gains(gains: npt.ArrayLike, samples: Array) -> Array:
    return _for_each_sample(_complex_array(gains, "gains"), "gains", samples)


def _read_noise(n0: npt.ArrayLike, samples: Array) -> Array:
    array = checks.plain_array(n0, "n0")
    if array.dtype.kind not in "fiu":
        return np.asarray(checks.real(n0, "n0", _LEAST_NOISE, _MOST_NOISE))
    for extreme in (array.min(), array.max()) if array.size else ():
        checks.real(float(extreme), "n0", _LEAST_NOISE, _MOST_NOISE)
    return _for_each_sample(array.astype(np.float64), "n0", samples)


def read_samples(samples: npt.ArrayLike, n0: npt.ArrayLike, gains: npt.ArrayLike | None) -> Samples:
    """A user's samples, with at least one axis."""
    array = _complex_array(samples, "samples")
    if array.ndim == 0:
        array = array[None]
    noise = n0 if isinstance(n0, float) and _LEAST_NOISE <= n0 <= _MOST_NOISE else _read_noise(n0, array)
    return Samples(array, noise, None if gains is None else _read_gains(gains, array))


def _of_energy_1(points: npt.ArrayLike) -> tuple[tuple[complex, ...], float]:
    """A user's points, scaled to the mean energy 1, and the factor that did that."""
    array = _complex_array(points, "points")
    if array.ndim != 1 or len(array) < 2:
        raise ValueError(
            f"Argument 'points' must be a list of at least 2 complex numbers, not of shape {array.shape}. For a number "
            "of points, use Constellation.psk(q), .pam(q) or .qam(q); for pairs, pass x + 1j * y."
        )
    values, counts = np.unique(array, return_counts=True)
    if len(values) < len(array):
        raise ValueError(f"Argument 'points' has {values[counts.argmax()]} more than once.")
    root_of_energy = math.hypot(*np.abs(array)) / math.sqrt(len(array))
    if abs(root_of_energy - 1) <= _ENERGY_TOLERANCE:
        root_of_energy = 1.0
    return tuple((array / root_of_energy + 0j).tolist()), 1 / root_of_energy  # the sum turns −0.0 into 0.0


@public
class Constellation(Defined):
    """Signal points of mean energy 1, one for each symbol.

    A symbol of a field has the number that galois gives it, and a + ub over R has a + q·b. The constellations `psk`,
    `pam` and `qam` are Gray-labelled if their order is a power of 2.

    Args:
        points: Your own complex points, in the order of those numbers. They are multiplied by `scale`, which gives
            them the mean energy 1. So samples of your own points must be multiplied by it too.

    Raises:
        ValueError: If there are fewer than two points, or one comes twice.

    Examples:
        >>> c = sc.Constellation.qam(9)
        >>> samples = c.modulate(sc.Ring(3)(["0", "2", "1+u"]))
        >>> print(samples.round(2), c.demodulate(samples + 0.1j), c.log_likelihoods(samples, n0=0.5).shape)
        [-0.87-0.87j  0.87-0.87j  0.  +0.j  ] [0 2 4] (3, 9)
    """

    _scale = 1.0

    def __init__(self, points: npt.ArrayLike) -> None:
        values, self._scale = _of_energy_1(points)
        self._family = "points"
        self._signals: Signals = ListedPoints(values)

    @classmethod
    def _of(cls, family: str, signals: Signals) -> Self:
        constellation = object.__new__(cls)
        constellation._family, constellation._signals = family, signals
        return constellation

    @classmethod
    def psk(cls, q: int) -> Self:
        """Phase-shift keying: points on the unit circle, anticlockwise from 1.

        Args:
            q: The number of points.

        Returns:
            The constellation, with Gray labels if q is a power of 2.

        Examples:
            >>> print(sc.Constellation.psk(4).demodulate([1, 1j, -1, -1j]))
            [0 1 3 2]
        """
        q = checks.integer(q, "q", 2, MOST_POINTS)
        return cls._of("psk", Circle(q, is_gray=is_power_of_2(q)))

    @classmethod
    def pam(cls, q: int) -> Self:
        """Pulse-amplitude modulation: equally spaced points on the real axis, from left to right.

        Args:
            q: The number of points.

        Returns:
            The constellation, with Gray labels if q is a power of 2.

        Examples:
            >>> print(sc.Constellation.pam(3).points.real.round(2))
            [-1.22  0.    1.22]
        """
        return cls._of("pam", Grid(checks.integer(q, "q", 2, 2**32), 1))

    @classmethod
    def qam(cls, q: int) -> Self:
        """Quadrature amplitude modulation: a square of points, with a + ub at (a, b).

        Args:
            q: The number of points. An odd power of 2 gives a rectangle twice as wide as high.

        Returns:
            The constellation, with Gray labels if q is a power of 2.

        Raises:
            ValueError: If q is neither a square nor a power of 2.

        Examples:
            >>> print(sc.Constellation.qam(4).points.round(2))
            [-0.71-0.71j  0.71-0.71j -0.71+0.71j  0.71+0.71j]
        """
        q = checks.integer(q, "q", 2, MOST_POINTS)
        height = math.isqrt(q)
        if height**2 != q:
            if not is_power_of_2(q):
                raise ValueError(
                    f"QAM needs a square number of points or a power of 2, not {q}. Use PSK or PAM, or a code over R, "
                    f"whose {q * q} symbols fill a square."
                )
            height = math.isqrt(q // 2)
        return cls._of("qam", Grid(q // height, height))

    @property
    def order(self) -> int:
        """The number of points.

        Returns:
            In a `GaussianChannel`, it must be a power of the same prime as the size of the code's alphabet.

        Examples:
            >>> sc.Constellation([1, 1j, -1]).order
            3
        """
        return self._signals.order

    @property
    def points(self) -> Array:
        """The read-only complex points, in the order of their symbols.

        Returns:
            An array of shape (order,), with the mean energy 1.

        Examples:
            >>> print(sc.Constellation([2, -2]).points)
            [ 1.+0.j -1.+0.j]
        """
        check_bytes("The array of points", 16 * self.order, MAX_BYTES, "Use modulate() for the points that you need.")
        return frozen(self._signals.points(np.arange(self.order)))

    @property
    def scale(self) -> float:
        """The factor by which your own points were multiplied, to give `points`. It does not count for `==`.

        Returns:
            A positive number, which is 1 for `psk`, `pam` and `qam`. For samples of your own points, pass
                `samples * scale`, and `n0 * scale**2`.

        Examples:
            >>> pam = sc.Constellation([-3, -1, 1, 3])
            >>> print(round(pam.scale, 3), pam.demodulate([1.2 * pam.scale]))
            0.447 [2]
        """
        return self._scale

    def modulate(self, words: Words | npt.ArrayLike) -> Array:
        """The point of each symbol.

        Args:
            words: An array over R or over a field of this order, or the symbols' numbers.

        Returns:
            Complex points, in the shape of the words. They are among `points`, and so are your own times `scale`.

        Raises:
            ValueError: If the words have another alphabet.

        Examples:
            >>> print(sc.Constellation.pam(2).modulate([0, 1, 1]))
            [-1.+0.j  1.+0.j  1.+0.j]
        """
        if not isinstance(words, RingArray | galois.FieldArray):
            labels = checks.symbols(words, "words", self.order)
        elif (q := symbols.order_of(words)) == self.order:
            labels = symbols.to_integers(words)
        else:
            raise ValueError(f"This constellation has {self.order} points, but the words have {q} different symbols.")
        if self.order < labels.size:
            return np.asarray(self.points[labels])
        return self._signals.points(labels)

    def modulate_bits(self, bits: npt.ArrayLike) -> Array:
        """The points whose labels are these bits, the most significant first. It is the reverse of `bit_llrs`.

        Args:
            bits: Zeros and ones of shape (..., length). Zeros fill the last label of each row.

        Returns:
            Complex points of shape (..., N), where N labels of b bits hold the length, for 2^b points.

        Raises:
            ValueError: If the number of points is no power of 2, or a number is no bit.

        Examples:
            >>> print(sc.Constellation.psk(4).modulate_bits([0, 1, 1]).round())
            [ 0.+1.j -0.-1.j]
        """
        self._check_bit_labels("Use modulate().")
        array = np.atleast_1d(checks.symbols(bits, "bits", 2))
        return self.modulate(Labelling(2, 1, self.order.bit_length() - 1, array.shape[-1], False).labels(array))

    def _check_bit_labels(self, advice: str) -> None:
        if not is_power_of_2(self.order):
            raise ValueError(f"The labels of {self.order} points are not bits. {advice}")

    def demodulate(self, samples: npt.ArrayLike, gains: npt.ArrayLike | None = None) -> Array:
        """The number of the likeliest symbol for each sample. `R.Integers` or a galois field turns those into words.

        Args:
            samples: Received complex values, for `points` of the mean energy 1. If your own points were sent as you
                gave them, pass `samples * scale`.
            gains: The complex factor that the channel put on each point, if any.

        Returns:
            Integers, in the shape of the samples.

        Raises:
            ValueError: If a value is not a finite number, or the gains do not fit the samples' shape.

        Examples:
            >>> print(sc.Constellation.pam(2).demodulate([-0.3, 0.8, 0.8], gains=[1, 1, -1]))
            [0 1 0]
        """
        array = _complex_array(samples, "samples")
        if gains is not None:
            factors = _read_gains(gains, array)
            array = np.divide(array, factors, out=np.zeros_like(array), where=factors != 0)
        return self._signals.nearest(array)

    def log_likelihoods(self, samples: npt.ArrayLike, n0: npt.ArrayLike, gains: npt.ArrayLike | None = None) -> Array:
        """The log-density of each sample under each symbol, on a new last axis, for sample = gain·point + noise.

        Args:
            samples: Received complex values, for `points` of the mean energy 1. If your own points were sent as you
                gave them, pass `samples * scale` and `n0 * scale**2`.
            n0: The variance of the complex noise, which is n0/2 in each real dimension. It may differ for each sample.
            gains: The complex factor that the channel put on each point, if any.

        Returns:
            Real values of shape (*samples.shape, order), as a soft decoder takes them.

        Raises:
            ValueError: If a value is not a finite number, `n0` is not positive, or the shapes do not fit.
            LimitError: If the result would be over 1 GiB, and over 32 times the size of the samples.

        Examples:
            >>> print(sc.Constellation.pam(2).log_likelihoods([0.5], n0=1).round(2))
            [[-3.39 -1.39]]
        """
        array = _complex_array(samples, "samples")
        noise = _read_noise(n0, array)
        factors = np.ones((), complex) if gains is None else _read_gains(gains, array)
        limit = max(MAX_BYTES, 32 * array.nbytes)
        check_bytes("The array of log-likelihoods", 8 * array.size * self.order, limit, "Use hard decisions.")
        # The density is exp(−|y − g·x|²/n0) / (π·n0), and |y − g·x|² = |y|² + |g|²·|x|² − 2·Re(y·ḡ·x̄).
        points = self.points
        matched = array * (2 * factors.conj() / noise)
        result = matched.real[..., None] * points.real
        result += matched.imag[..., None] * points.imag
        result -= (np.abs(factors) ** 2 / noise)[..., None] * np.abs(points) ** 2
        result -= ((array.real**2 + array.imag**2) / noise + np.log(np.pi * noise))[..., None]
        return np.asarray(result)

    def bit_llrs(self, samples: npt.ArrayLike, n0: npt.ArrayLike, gains: npt.ArrayLike | None = None) -> Array:
        """The ratio log P(0)/P(1) for each bit of each sample's label, the most significant bit first.

        The ratios are exact: each sums over all the points, with no max-log approximation.

        Args:
            samples: Received complex values, of shape (..., N), for `points` of the mean energy 1. If your own points
                were sent as you gave them, pass `samples * scale` and `n0 * scale**2`.
            n0: As in `log_likelihoods`.
            gains: As in `log_likelihoods`.

        Returns:
            Real values of shape (..., N·b) for 2^b points, as `decode_llrs` takes them.

        Raises:
            ValueError: If the number of points is no power of 2, and as in `log_likelihoods`.

        Examples:
            >>> print(sc.Constellation.psk(2).bit_llrs([0.5, -1], n0=1))
            [ 2. -4.]
            >>> sc.Constellation.qam(16).bit_llrs([[0.3j, 1, -1]], n0=0.1).shape
            (1, 12)
        """
        self._check_bit_labels("Use log_likelihoods().")
        return self._demapper.llrs(read_samples(samples, n0, gains))

    @lazy
    def _demapper(self) -> BitDemapper:
        return BitDemapper(self._signals)

    def _definition(self) -> tuple[Any, ...]:
        return self._family, self._signals.values if isinstance(self._signals, ListedPoints) else self.order

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        family, argument, *scale = definition
        makers: dict[str, Callable[[Any], Self]] = {"points": cls, "psk": cls.psk, "pam": cls.pam, "qam": cls.qam}
        constellation = makers[checks.choice(family, "modulation", list(makers))](argument)
        if scale:
            (constellation._scale,) = scale  # noqa: SLF001
        return constellation

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle keeps `scale` too. That is no part of the definition, by which checkpoints know a channel."""
        restore, arguments = super().__reduce__()
        return restore, arguments if self._scale == 1 else (*arguments, self._scale)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Constellation) and self._definition() == other._definition()

    def __hash__(self) -> int:
        return hash(self._definition())

    def __repr__(self) -> str:
        family, argument = self._definition()
        return f"Constellation({list(argument)})" if family == "points" else f"Constellation.{family}({argument})"


def natural_psk(q: int) -> Constellation:
    """The PSK with the symbol v at exp(2πi·v/q) for every q. It is never stored, and never given to a user."""
    return Constellation._of("natural psk", Circle(checks.integer(q, "q", 2, MOST_POINTS), is_gray=False))  # noqa: SLF001


def signals_of(constellation: Constellation) -> Signals:
    return constellation._signals  # noqa: SLF001


def demapper_of(constellation: Constellation) -> BitDemapper:
    return constellation._demapper  # noqa: SLF001


def constellation_text(constellation: Constellation) -> str:
    """A constellation as result files hold it: "qam:9", or "points:1.0+0.0j/-1.0+0.0j"."""
    family, argument = constellation._definition()  # noqa: SLF001
    if family == "points":
        argument = "/".join(f"{point.real}{point.imag:+}j" for point in argument)
    return f"{family}:{argument}"


def constellation_from_text(text: str) -> Constellation:
    family, _, argument = text.partition(":")
    value = [complex(point) for point in argument.split("/")] if family == "points" else int(argument)
    return Constellation._from_definition(family, value)  # noqa: SLF001
