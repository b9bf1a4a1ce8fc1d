"""The public link: a code, a CRC and a constellation, with the decoder that suits them."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np
import numpy.typing as npt

from .._channels.constellation import Constellation, demapper_of, read_samples, signals_of
from .._channels.demapping import Samples
from .._channels.gaussian import constellation_for, read_modulation
from .._channels.labels import Labelling, interleaver
from .._codes.hamming import Code
from .._decoders.base import space_of
from .._decoders.soft.base import LikelihoodDecoder, component_code_of
from .._decoders.soft.near_ml import SoftDecoder
from .._decoders.soft.values import DigitGroups
from .._framing.crc import CRC
from .._framing.payload_layout import Data
from .._support import checks
from .._support.checks import Array
from .._support.integers import is_power_of_2
from .._support.lazy import lazy
from .._support.naming import public
from .._support.pickling import Defined
from .._support.running.parallel import progress, slices
from .decoders import is_short, suitable_decoder, tests_of
from .frames import FrameLayout

# A batch goes through in parts of about this many bits, so that its soft values take bounded memory.
_BITS_AT_ONCE = 2**20


def _read_code(value: object) -> Code:
    code = value.code if isinstance(value, LikelihoodDecoder) else value
    if not isinstance(code, Code):
        raise TypeError(
            f"Argument 'code' must be a code or a soft decoder, not {checks.describe(value)}. "
            "For a code of galois, use our BCH or ReedSolomon; for a hard decoder, pass its .code."
        )
    if space_of(code).field.characteristic != 2:
        raise ValueError(
            f"A Link sends bits, so it needs a code of characteristic 2, unlike {code!r}. "
            "For other codes, use a Packer and a Constellation."
        )
    return code


def _read_crc(value: object) -> CRC | None:
    if value is None:
        return None
    return CRC(value) if isinstance(value, str) else checks.instance(value, "crc", CRC, " Or give its name.")


@public
class Link(Defined):
    """Bytes to signal points and back: a CRC, a code of characteristic 2, a constellation and a soft decoder.

    A frame is the code's encoding of the payload, its CRC, and then zeros. Each byte and the CRC go from the highest
    bit down, or for a reflected CRC from the lowest up. The bits of messages and words are in the order of
    `subfield_image`, and zeros fill the last label. So any other receiver can decode a frame and then check the CRC.

    A word of up to 512 bits is decoded *jointly*: the CRC, the zeros and the code are one code, which loses far fewer
    frames. `ok` then rests on the confidence, and on a test against noise. A longer or an interleaved code is decoded
    first, and then its CRC is checked. Without a CRC, `ok` rests on the confidence there too. A product code of
    over 128 bits gets a `TurboDecoder`, which has no confidence, so give it a CRC.

    Args:
        code: A code over GF(2^m) or over R. Or a soft decoder of one, which then does the decoding. Of those, only a
            `SoftDecoder` has a confidence and can decode jointly, so give any other a CRC.
        modulation: A name such as "bpsk", "qpsk" or "16qam", or a `Constellation` of 2^b points, as in
            `GaussianChannel`.
        crc: A `CRC` or its name. None sends no CRC.
        interleave: Whether the bits of each word are permuted, as in `GaussianChannel`.
        min_confidence: A frame with a lower confidence is not ok. Noise passes with at most about 0.12 times
            1 − min_confidence, if the frame has check bits enough. With None, joint decoding only
            rejects noise, as well as the plain CRC would.
        joint: False decodes the code alone, and then checks the CRC.

    Raises:
        ValueError: If the code has another characteristic, or no room for a byte beside the CRC.

    Examples:
        >>> link = sc.Link(sc.BCH(127, 64).extend(), "16qam", crc="CRC-16/IBM-3740")
        >>> samples = link.transmit(b"skewed")
        >>> samples[:2] = 0
        >>> link.receive(samples, n0=0.1)
        (b'skewed', True)
    """

    def __init__(
        self,
        code: Code | LikelihoodDecoder,
        modulation: str | Constellation = "16qam",
        crc: CRC | str | None = None,
        interleave: bool = False,
        min_confidence: float | None = 0.99,
        joint: bool = True,
    ) -> None:
        self._given, self._code, self._crc = code, _read_code(code), _read_crc(crc)
        alphabet = space_of(self._code).alphabet
        self._constellation = constellation_for(read_modulation(modulation), alphabet.order)
        if not is_power_of_2(self._constellation.order):
            raise ValueError(
                f"The labels of {self._constellation.order} points are not bits. Use 'bpsk', 'qpsk' or '16qam'."
            )
        self._min_confidence = None if min_confidence is None else checks.real(min_confidence, "min_confidence", 0, 1)
        self._wants_joint = checks.flag(joint, "joint")
        self._layout = FrameLayout(self._code, self._crc)
        label_bits = self._constellation.order.bit_length() - 1
        self._labelling = Labelling(2, 1, label_bits, self._layout.word_bits, checks.flag(interleave, "interleave"))
        self._demapper = demapper_of(self._constellation)
        self._padding, self._frame_samples = self._labelling.padding, self._labelling.points
        self._places = np.argsort(interleaver(self._layout.word_bits)) if interleave else None

        # Adding the fixed word of joint decoding turns the sign of the LLR of each of its ones.
        self._signs: Array | None = None
        if self._can_decode_jointly():
            one_code, fixed_word = self._layout.as_one_code()
            self._signs = 1.0 - 2 * fixed_word
            self._decoder = self._new_decoder(one_code, tests_of(one_code, self._crc, self._min_confidence))
        else:
            self._decoder = self._new_decoder(
                self._code, {} if self._crc else tests_of(self._code, None, self._min_confidence)
            )

    def _can_decode_jointly(self) -> bool:
        is_interleaved = component_code_of(space_of(self._code)).n < self._code.n
        suits = is_short(self._code) if isinstance(self._given, Code) else isinstance(self._given, SoftDecoder)
        return self._wants_joint and suits and not is_interleaved

    def _new_decoder(self, code: Code, tests: dict[str, Any]) -> LikelihoodDecoder:
        """A decoder of the code with these tests. A user's `SoftDecoder` keeps its effort, and its own tests win."""
        given = self._given
        if isinstance(given, Code):
            return suitable_decoder(code, tests)
        if not isinstance(given, SoftDecoder) or (code is given.code and not tests):
            return given
        own = {"min_confidence": given.min_confidence, "false_alarm": given.false_alarm}
        return SoftDecoder(
            code, given.effort, **tests | {name: value for name, value in own.items() if value is not None}
        )

    @property
    def payload_bytes(self) -> int:
        """The whole bytes that a frame carries.

        Returns:
            The length of a payload.

        Examples:
            >>> sc.Link(sc.ReedSolomon(255, 223), crc="CRC-32").payload_bytes
            219
        """
        return self._layout.payload_bytes

    @property
    def frame_samples(self) -> int:
        """The signal points of a frame.

        Returns:
            The length of the last axis of the samples.

        Examples:
            >>> sc.Link(sc.BCH(127, 64), "16qam").frame_samples
            32
        """
        return self._frame_samples

    @property
    def decoder(self) -> LikelihoodDecoder:
        """The soft decoder that `receive` uses. Give it to `simulate`, or call its `prepare()` before a stream.

        Returns:
            For joint decoding, a `SoftDecoder` of the binary code whose message is the payload. A simulation then
                counts Eb for the payload, and a frame that is not ok as a failure. Otherwise a decoder of the code
                itself. A simulation then counts Eb for the whole message, and a frame that only the CRC catches as a
                miscorrection.

        Examples:
            >>> sc.Link(sc.BCH(127, 64).extend(), crc="CRC-16/IBM-3740").decoder
            SoftDecoder(<LinearCode [128, 48] over GF(2)>, effort=1, min_confidence=0.99, false_alarm=0.0012)
        """
        return self._decoder

    def transmit(self, payload: Data | npt.ArrayLike) -> Array:
        """The signal points of one frame, or of a batch.

        Args:
            payload: Bytes for one frame, or an array of bytes of shape (..., payload_bytes).

        Returns:
            Complex points of shape (..., frame_samples), from a constellation of the mean energy 1.

        Raises:
            ValueError: If a payload has another length.

        Examples:
            >>> sc.Link(sc.BCH(31, 16), "qpsk").transmit([b"ab", b"cd", b"ef"]).shape
            (3, 16)
        """
        octets, size = checks.octets(payload, "payload"), self.payload_bytes
        if (found := octets.shape[-1]) != size:
            if found < size:
                advice = f"Fill it up, as by payload.ljust({size}, b'\\0')."
            else:
                advice = f"Cut it into frames, as by np.frombuffer(payload, np.uint8).reshape(-1, {size})."
            raise ValueError(f"A payload of this link has {size:,} bytes, not {found:,}. {advice}")
        rows = octets.reshape(-1, size)
        samples = np.empty((len(rows), self.frame_samples), complex)
        for part in slices(len(rows), self._layout.word_bits, _BITS_AT_ONCE):
            samples[part] = self._constellation.modulate(self._labelling.labels(self._layout.words(rows[part])))
        return samples.reshape(*octets.shape[:-1], self.frame_samples)

    def receive(
        self, samples: npt.ArrayLike, n0: npt.ArrayLike, gains: npt.ArrayLike | None = None
    ) -> tuple[bytes, bool] | tuple[Array, Array]:
        """The payload of each frame, and whether to trust it.

        Args:
            samples: The received values, gain·point + noise, of shape (..., frame_samples).
            n0: The variance of the complex noise, which is n0/2 in each real dimension. It may differ for each sample.
                A confidence needs its true value: with too low a one, too many wrong frames are ok.
            gains: The complex factor that the channel put on each point, if any.

        Returns:
            For one frame, its bytes and a bool. For a batch, uint8 of shape (..., payload_bytes) and booleans of shape
                (...). The bytes of a frame that is not ok are likely to be wrong.

        Raises:
            ValueError: If a value is not a finite number, `n0` is not positive, or the shapes do not fit.

        Examples:
            >>> link = sc.Link(sc.BCH(31, 16), "qpsk")
            >>> link.receive(0.5j * link.transmit(b"ab") + 0.1, n0=0.05, gains=0.5j)
            (b'ab', True)
        """
        received, points = read_samples(samples, n0, gains), self._frame_samples
        shape = received.values.shape
        if shape[-1] != points:
            advice = f" If these are frames in a row, pass samples.reshape(-1, {points})." * (shape[-1] % points == 0)
            raise ValueError(f"A frame of this link has {points:,} samples, but their shape is {shape}.{advice}")
        if len(shape) == 1:
            payload, ok = self._decode(received)
            return payload.tobytes(), bool(ok)

        count, rows = math.prod(shape[:-1]), received.as_rows()
        payloads, are_ok = np.empty((count, self.payload_bytes), np.uint8), np.empty(count, bool)
        with progress("Receiving", count, "frames", count * self._layout.word_bits > _BITS_AT_ONCE) as advance:
            for part in slices(count, self._layout.word_bits, _BITS_AT_ONCE):
                payloads[part], are_ok[part] = self._decode(rows.select(part))
                advance(part.stop - part.start)
        return payloads.reshape(*shape[:-1], self.payload_bytes), are_ok.reshape(shape[:-1])

    @lazy
    def _by_symbols(self) -> Labelling | None:
        """The labelling of the code's own symbols. None if it tells no more than that of the bits."""
        labelling = replace(self._labelling, symbol_digits=space_of(self._code).alphabet.digit_count, n=self._code.n)
        return labelling if labelling.group_digits(signals_of(self._constellation)) > 1 else None

    def _llrs(self, received: Samples) -> Array:
        """The LLRs of the bits of the words, in their order in the code."""
        llrs = self._demapper.llrs(received, self._padding)
        return llrs if self._places is None else llrs.take(self._places, axis=-1)

    def _decode(self, received: Samples) -> tuple[Array, Any]:
        """The payloads and the flags of one frame, or of rows of frames."""
        if self._signs is not None:
            bits, errors = self._decoder.decode_llrs(self._llrs(received) * self._signs, errors=True)
            return np.packbits(bits.view(np.ndarray), -1), errors >= 0

        code = space_of(self._code)
        if self._by_symbols is None:
            messages, errors = self._decoder.decode_llrs(self._llrs(received), errors=True)
        else:  # the bits of a symbol share their noise, which LLRs would forget
            tables: Any = DigitGroups(self._by_symbols.soft_values(signals_of(self._constellation), received.as_rows()))
            messages, errors = self._decoder.decode(tables, errors=True)
        payloads, is_intact = self._layout.read(code.alphabet.read(messages, "messages", code.k).rows)
        return payloads, is_intact & (errors >= 0)

    def _definition(self) -> tuple[Any, ...]:
        interleave = self._labelling.interleave
        return self._given, self._constellation, self._crc, interleave, self._min_confidence, self._wants_joint

    def __repr__(self) -> str:
        check = f" with {self._crc!r}" if self._crc else ""
        return f"<Link of {self.payload_bytes} bytes{check} in {self._code!r}, on {self._constellation!r}>"
