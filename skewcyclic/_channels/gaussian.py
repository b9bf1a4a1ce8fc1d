"""Channels that send words as signal points through white Gaussian noise."""

from __future__ import annotations

import abc
import dataclasses
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Self, cast

import numpy as np

from .._algebra.digits import joined_tables
from .._algebra.finite_rings.quotients import Mixing
from .._algebra.rings.arrays import RingArray, algebra_of, coordinates_of, mixing_of, wrap_mixed
from .._kernels.soft.real_samples import add_noise
from .._support import checks
from .._support.alerts import warn
from .._support.checks import Array, Seed
from .._support.limits import MAX_BYTES, check_bytes
from .._support.naming import public, stored_as
from .._support.running.parallel import slices
from . import symbols
from .constellation import Constellation, signals_of
from .demapping import Samples, real_points
from .discrete import Channel, at_least_one, set_fields
from .labels import Labelling, base_and_digits, prime_and_exponent
from .signals import Signals
from .symbols import SameWords, Words

_FAMILIES = {"psk": Constellation.psk, "pam": Constellation.pam, "qam": Constellation.qam}
_SAMPLES_AT_ONCE = 2**16
_POINTS_BY_LETTER = {"b": 2, "q": 4}
_NAME = re.compile(r"(?:([bq])(?=psk)|([1-9][0-9]{0,17})-?)?(psk|pam|qam)")


class _DefaultName(str):
    """The name of the modulation of a user who gave none. It equals the same name when that was given."""


_DEFAULT_MODULATION = _DefaultName("psk")
_MOST_POINTS_BY_DEFAULT = 16


def read_modulation(modulation: object) -> str | Constellation:
    """A constellation, or a name as it is stored: in lower case, and with no hyphen."""
    if isinstance(modulation, Constellation | _DefaultName):
        return modulation
    if not isinstance(modulation, str) or not _NAME.fullmatch(modulation.lower()):
        raise ValueError(
            "Argument 'modulation' must be a name such as 'bpsk', 'qpsk', '8psk', '16qam' or '4pam'; or 'psk', 'pam' "
            f"or 'qam' for one point to a symbol; or a Constellation; not {checks.describe(modulation)}."
        )
    name = modulation.lower().replace("-", "")
    fixed_constellation(name)  # it refuses a number of points that the family cannot have
    return name


def fixed_constellation(modulation: str | Constellation) -> Constellation | None:
    """The constellation of a modulation. None for a name that leaves the number of points to the code."""
    if isinstance(modulation, Constellation):
        return modulation
    letter, number, family = _NAME.findall(modulation)[0]
    if not letter and not number:
        return None
    return _FAMILIES[family](_POINTS_BY_LETTER[letter] if letter else int(number))


def constellation_for(modulation: str | Constellation, q: int) -> Constellation:
    """The constellation on which a modulation sends a code of q different symbols."""
    return fixed_constellation(modulation) or _FAMILIES[str(modulation)](q)


def _fitting_names(p: int) -> str:
    return "'bpsk', 'qpsk' or '16qam'" if p == 2 else f"'{p}psk' or '{p * p}qam'"


def _complex_normal(rng: np.random.Generator, variance: float, shape: tuple[int, ...]) -> Array:
    return rng.normal(0, math.sqrt(variance / 2), (*shape, 2)).view(np.complex128)[..., 0]


def _with_real_noise(points: tuple[float, float], labels: Array, n0: float, rng: np.random.Generator) -> Array:
    """The real part of each sample. A deviate of 32 bits takes less time, and reaches 8 standard deviations."""
    flat = labels.reshape(-1)
    samples = np.empty(len(flat))
    for part in slices(len(flat), 1, _SAMPLES_AT_ONCE):
        deviates = rng.standard_normal(part.stop - part.start, np.float32)
        add_noise(points, flat[part].astype(np.uint8), math.sqrt(n0 / 2), deviates, samples[part])
    return samples.reshape(labels.shape)


def _radices_of(words: Words) -> list[int]:
    """For words modulo 2^e, how many values each coefficient has. For any others the list is empty.

    On points with Gray labels those go in Gray code. Then j lies at the j-th point, between j − 1 and j + 1.
    """
    is_modulo_power_of_2 = isinstance(words, RingArray) and words.ring.p == 2 < words.ring.characteristic
    return algebra_of(cast(RingArray, words).ring).orders if is_modulo_power_of_2 else []


@stored_as("_SignalChannel")
class SignalChannel(Channel):
    """What `GaussianChannel` and `PSKChannel` share. Each of them has these three fields."""

    ebn0_db: float
    soft: bool
    rate: float | None
    parameter_name = "Eb/N0 (dB)"

    def __post_init__(self) -> None:
        set_fields(
            self,
            ebn0_db=checks.real(self.ebn0_db, "ebn0_db", -300, 300),
            soft=checks.flag(self.soft, "soft"),
            rate=None if self.rate is None else checks.real(self.rate, "rate", 1e-12, 1),
        )

    @abc.abstractmethod
    def _constellation(self, q: int) -> Constellation:
        """The points on which it sends q different symbols."""

    @property
    def _fades(self) -> bool:
        return False

    @property
    def _interleaves(self) -> bool:
        return False

    def _point_count(self, q: int) -> int:
        return q

    def _labelling(self, q: int, n: int) -> Labelling:
        """The labelling for words of n symbols out of q. It refuses a q for which the channel has no points."""
        points = self._constellation(q).order
        of_symbols, of_points = prime_and_exponent(q), prime_and_exponent(points)
        assert of_symbols is not None  # it is the order of a field, or its square
        p, symbol_digits = of_symbols
        if of_points is None or of_points[0] != p:
            raise ValueError(
                f"The channel's constellation has {points} points, but the code has {q} different symbols, and both "
                f"must be powers of {p}. Use modulation={_fitting_names(p)}. With 'psk', 'pam' or 'qam', each code "
                "gets a constellation of its own size."
            )
        return Labelling(p, symbol_digits, of_points[1], n, self._interleaves)

    def for_rate(self, rate: float) -> Self:
        """The channel for a code of this rate, unless it has a rate already.

        Args:
            rate: The code's `rate`.

        Returns:
            A channel of the same kind. This one is not changed.

        Examples:
            >>> sc.GaussianChannel(4).for_rate(0.5).rate, sc.GaussianChannel(4, rate=1).for_rate(0.5).rate
            (0.5, 1.0)
        """
        return dataclasses.replace(self, rate=self.rate or rate)  # type: ignore[call-arg]

    def n0(self, q: int) -> float:
        """The power of the noise, for points of energy 1.

        Args:
            q: The number of symbols in the code's alphabet. It counts only where the channel takes as many points.

        Returns:
            The variance of the complex noise, which is twice that in each real dimension. Each of M points carries
                rate·log2(M) bits. Where zeros fill the last label of a word, the noise grows by their share.

        Examples:
            >>> sc.GaussianChannel(10, rate=0.5).n0(4)
            0.1
        """
        points = self._point_count(checks.integer(q, "q", 2))
        return float(10 ** (-self.ebn0_db / 10) / ((self.rate or 1) * math.log2(points)))

    def __call__(self, words: SameWords, seed: Seed = None) -> SameWords | Array:
        """Modulate words, add noise, and demodulate them.

        Args:
            words: An array over R or over a galois field, with one word on its last axis. It is not changed.
            seed: For the same noise in every run.

        Returns:
            The hard decisions, as words of the same kind. With `soft`, the log-likelihood of each symbol at each
                position, on one more axis. Unless each symbol has its own point, those are up to a constant.
                On BPSK with no fading they are for the real part of the sample, since the other part tells nothing.

        Raises:
            ValueError: If the modulation has no constellation for that many symbols.

        Examples:
            >>> words = sc.Ring(3)(["1", "u", "2+u"])
            >>> print(sc.GaussianChannel(30, "qam", rate=1)(words, seed=1))
            [1 u 2+u]
        """
        q = symbols.order_of(words)
        self._labelling(q, symbols.rows_and_length(words)[1])
        rng = checks.generator(seed)
        if self.rate is None:
            warn(
                f"This {type(self).__name__} has no rate, so it takes 1, and adds less noise than simulate() does for "
                "a code at the same Eb/N0. Pass rate=code.rate, or rate=1 for words with no code."
            )
        warn_of_crowded_default([self], q)
        if isinstance(words, RingArray) and (mixing := mixing_of(words)):
            return self._send_blocks(words, mixing, rng)
        received = self._send(symbols.to_integers(words), q, _radices_of(words), rng)
        return received if self.soft else symbols.from_integers(received, words)

    def _send_blocks(self, words: RingArray, mixing: Mixing, rng: np.random.Generator) -> RingArray:
        """Each block goes on the points for its own alphabet."""
        if self.soft:
            raise TypeError("Words with mixed alphabets have no soft values. Use soft=False, or send a Gray image.")
        received = np.array(coordinates_of(words))
        for quotient, positions in mixing.blocks():
            if len(positions):
                numbers, radices = (
                    quotient.numbers(received[..., positions, :]),
                    _radices_of(words) and quotient.radices,
                )
                received[..., positions, :] = quotient.of_numbers(self._send(numbers, quotient.order, radices, rng))
        return wrap_mixed(words.ring, received, mixing)

    def _send(self, numbers: Array, q: int, radices: list[int], rng: np.random.Generator) -> Array:
        """The received numbers or their log-likelihoods. See `_radices_of` for the radices."""
        constellation, shape = self._constellation(q), numbers.shape
        if radices and signals_of(constellation).has_gray_labels:
            received = self._send(symbols.gray_code(numbers, radices), q, [], rng)
            if self.soft:
                return np.asarray(received[..., symbols.gray_code(np.arange(q), radices)])
            return symbols.gray_code(received, radices, is_inverse=True)
        if self.soft:
            limit = max(MAX_BYTES, 512 * numbers.size)
            check_bytes("The array of log-likelihoods", 8 * numbers.size * q, limit, "Use hard decisions.")
        labelling = self._labelling(q, math.prod(shape[-1:]))
        samples = self._samples(numbers, q, labelling, rng)
        if not self.soft:
            return labelling.numbers(constellation.demodulate(samples.values, samples.gains)).reshape(shape)
        if labelling.is_one_to_one and np.iscomplexobj(samples.values):
            return constellation.log_likelihoods(*samples).reshape(*shape, q)
        return joined_tables(labelling.soft_values(signals_of(constellation), samples)).reshape(*shape, q)

    def _samples(self, numbers: Array, q: int, labelling: Labelling, rng: np.random.Generator) -> Samples:
        """The noisy samples, with a row for each word."""
        labels = labelling.labels(numbers.reshape(math.prod(numbers.shape[:-1]), math.prod(numbers.shape[-1:])))
        constellation = self._constellation(q)
        n0 = self.n0(q) / labelling.used_share
        if not self._fades and (levels := real_points(signals_of(constellation))) is not None:
            return Samples(_with_real_noise(levels, labels, n0, rng), n0, None)
        points = constellation.modulate(labels)
        noise = _complex_normal(rng, n0, points.shape)
        gains = _complex_normal(rng, 1, points.shape) if self._fades else None
        return Samples(noise + (points if gains is None else gains * points), n0, gains)

    def _uncoded_snr(self, q: int) -> float:
        return float(10 ** (self.ebn0_db / 10) * math.log2(self._point_count(q)))

    def _uncoded(self, q: int, k: int) -> float | None:
        """The chance that k uncoded symbols do not all arrive. None also where they are no whole number of labels."""
        labelling = self._labelling(q, k)
        if q == 2 and k == 1:
            return self._uncoded_bits(q)
        if labelling.padding or (k == 1 and not labelling.has_whole_labels):
            return None
        rate = signals_of(self._constellation(q)).symbol_error_rate(self._uncoded_snr(q), self._fades)
        return None if rate is None else at_least_one(rate, labelling.points)

    def _uncoded_bits(self, q: int) -> float | None:
        return signals_of(self._constellation(q)).bit_error_rate(self._uncoded_snr(q), self._fades)


class Modem(NamedTuple):
    """A signal channel, as it treats the words of one code."""

    signals: Signals
    labelling: Labelling
    snr: float  # Es/N0
    fades: bool


def modem_of(channel: SignalChannel, q: int, n: int) -> Modem:
    """The modem for words of n symbols from an alphabet of q. It refuses one for which the channel has no points."""
    labelling = channel._labelling(q, n)  # noqa: SLF001
    signals = signals_of(channel._constellation(q))  # noqa: SLF001
    return Modem(signals, labelling, labelling.used_share / channel.n0(q), channel._fades)  # noqa: SLF001


def soft_groups(channel: SignalChannel, words: Words, rng: np.random.Generator) -> Array:
    """What a soft channel gives with this noise, before it joins the digit groups of each symbol."""
    q = symbols.order_of(words)
    modem = modem_of(channel, q, words.shape[-1])
    samples = channel._samples(symbols.to_integers(words), q, modem.labelling, rng)  # noqa: SLF001
    return modem.labelling.soft_values(modem.signals, samples)


@public
@dataclass(frozen=True)
class GaussianChannel(SignalChannel):
    """Signal points over white Gaussian noise, with or without fading.

    A constellation of p^b points carries any code with p^m symbols. A word is written as its digits in base p, the most
    significant of each symbol first, and each b of them are one label. Zeros fill the last, and Eb/N0 pays for them.
    Over Z_m, the symbol j lies at the angle 2πj/m of m-PSK. So the bits of an integer modulo 2^e are its Gray code.

    Args:
        ebn0_db: Eb/N0 in dB, where Eb is the mean received energy for one information bit.
        modulation: A name such as "bpsk", "qpsk", "8psk", "16qam" or "4pam", in any letter case, or a `Constellation`.
            "psk", "pam" and "qam" have as many points as the code has symbols. The default is "psk", with a warning
            if that is over 16 points.
        soft: Whether it gives log-likelihoods, with one for each symbol on a last axis, or hard decisions.
        fading: With "rayleigh", each sample has its own complex Gaussian gain, which the receiver knows.
        rate: The rate of the code. With None, `simulate` takes that of each code, and a direct call takes 1 and warns.
        interleave: Whether the digits of each word are permuted first. The permutation depends on their number alone.

    Raises:
        ValueError: For an unknown modulation or fading, or a rate that is not above 0 and at most 1.

    Examples:
        >>> code = sc.design_code(sc.SkewPolyRing(3), 8, 4)
        >>> channel = sc.GaussianChannel(12, "qam", soft=True, fading="rayleigh", rate=code.rate)
        >>> channel(code.encode(code.random_messages(100)), seed=1).shape
        (100, 8, 9)
        >>> rs = sc.design_code(sc.OrePolyRing(16, 0), 15, 5)
        >>> rs.decode(sc.GaussianChannel(7, "bpsk", rate=rs.rate)(rs.G[0], seed=1), errors=True)[1] >= 0
        True
    """

    ebn0_db: float
    modulation: str | Constellation = _DEFAULT_MODULATION
    soft: bool = False
    fading: Literal["rayleigh"] | None = None
    rate: float | None = None
    interleave: bool = dataclasses.field(default=False, kw_only=True, repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        set_fields(
            self, modulation=read_modulation(self.modulation), interleave=checks.flag(self.interleave, "interleave")
        )
        if self.fading is not None:
            checks.choice(self.fading, "fading", ["rayleigh"])

    def _constellation(self, q: int) -> Constellation:
        return constellation_for(self.modulation, q)

    def _point_count(self, q: int) -> int:
        fixed = fixed_constellation(self.modulation)
        return q if fixed is None else fixed.order

    @property
    def _fades(self) -> bool:
        return self.fading is not None

    @property
    def _interleaves(self) -> bool:
        return self.interleave

    # Checkpoints know a channel by its definition and its text. Those of format 2 have no `interleave` in either.

    def _settings(self) -> dict[str, Any]:
        names = [field.name for field in dataclasses.fields(self) if field.name != "interleave" or self.interleave]
        return {name: getattr(self, name) for name in names} | {"modulation": _as_if_named(self.modulation)}

    def _definition(self) -> tuple[Any, ...]:
        return tuple(self._settings().values())

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        fields = dataclasses.fields(cls)
        if len(definition) < len(fields):
            return cls(*definition)
        place = [field.name for field in fields].index("interleave")
        arguments: Any = definition[:place] + definition[place + 1 :]
        return cls(*arguments, interleave=definition[place])

    def __repr__(self) -> str:
        settings = ", ".join(f"{name}={value!r}" for name, value in self._settings().items())
        return f"{type(self).__qualname__}({settings})"


def _as_if_named(modulation: str | Constellation) -> str | Constellation:
    return str(modulation) if isinstance(modulation, _DefaultName) else modulation


def with_named_modulation(channel: GaussianChannel) -> GaussianChannel:
    """A copy of the channel that counts its modulation as given, so that `warn_of_crowded_default` is silent."""
    return dataclasses.replace(channel, modulation=_as_if_named(channel.modulation))


def warn_of_crowded_default(channels: Iterable[object], q: int) -> None:
    """Warn if a large q gets the default modulation. That puts all q symbols on one circle, as no link does."""
    modulations = (channel.modulation for channel in channels if isinstance(channel, GaussianChannel))
    if q > _MOST_POINTS_BY_DEFAULT and any(isinstance(modulation, _DefaultName) for modulation in modulations):
        p, _ = base_and_digits(q)
        others = _fitting_names(p) if p < q else "Constellation(points)"
        warn(
            f"A GaussianChannel with no modulation sends the {q} symbols of this code on {q}-PSK. Those points lie so "
            f"close that it takes a very high Eb/N0. Pass modulation={others}; or 'psk', if you mean that."
        )
