"""The commands `simulate` and `plot`. Each returns whether Ctrl-C cut it short."""

import io
import json
import sys
from argparse import Namespace
from pathlib import Path
from typing import Any, NamedTuple

import skewcyclic as sc

from .._algebra.fields.arguments import check_field
from .._channels.discrete import Channel
from .._decoders.base import space_of
from .._simulation.reporting.plotting import pyplot
from .._support import files
from .._support.text import display
from . import matrices, rings, rivals
from .arguments import SYMBOL_CHANNELS, UsageError
from .commands import experiment_options
from .output import show

_COUNTING_CHANNELS = {"fixed": "FixedErrorChannel", "rank": "RankErrorChannel", "crisscross": "CrisscrossChannel"}
_DEFAULT_POINTS = {"fixed": [1.0, 2.0, 3.0, 4.0], "erasure": [0.1, 0.2, 0.3], "rank": [1.0], "crisscross": [1.0, 2.0]}
_DEFAULT_POINTS |= {name: [0.01, 0.03, 0.1] for name in ("symmetric", "burst")}
# The options that add lines to a picture.
_LINES = ("ml_bound", "normal_approximation", "bounds", "exact")
_DEFAULT_DECIBELS = [2.0, 4.0, 6.0]


class _Entrant(NamedTuple):
    label: str
    code: sc.Code
    hard_decoder: Any


def _channel(arguments: Namespace, value: float) -> Channel:
    errors = arguments.error_probability
    if errors is not None and arguments.channel not in ("erasure", "burst"):
        raise UsageError("--error-probability is for the channels erasure and burst. Give the points with --at.")
    for option in ("fading", "interleave"):
        if getattr(arguments, option) and arguments.channel in SYMBOL_CHANNELS:
            raise UsageError(f"--{option} is for a channel with a modulation, such as bpsk or qam.")
    if arguments.channel in _COUNTING_CHANNELS:
        if not value.is_integer():
            raise UsageError(f"--at must be whole numbers of errors for this channel, not {value}.")
        counting: Channel = getattr(sc, _COUNTING_CHANNELS[arguments.channel])(int(value))
        return counting
    if arguments.channel == "burst":
        if not arguments.burst_length >= 1:
            raise UsageError(f"--burst-length must be at least 1, not {arguments.burst_length}.")
        return sc.GilbertElliottChannel(value, 1 / arguments.burst_length, 0, 0.5 if errors is None else errors)
    if arguments.channel == "erasure":
        return sc.ErasureChannel(value, errors or 0)
    if arguments.channel == "symmetric":
        return sc.SymmetricChannel(value)
    soft = _has_soft_decoder(arguments)
    if arguments.channel == "psk" and not arguments.fading and not arguments.interleave:
        return sc.PSKChannel(value, soft)
    modulation = arguments.channel.removeprefix("gray-")
    return sc.GaussianChannel(value, modulation, soft, arguments.fading, interleave=arguments.interleave)


def _has_soft_decoder(arguments: Namespace) -> bool:
    return any(option is not None for option in (arguments.osd, arguments.soft, arguments.chase))


def _own_code(arguments: Namespace) -> _Entrant | None:
    """The code of a matrix, of generators or of the catalogue. None if there are only BCH and Reed–Solomon codes."""
    settings = (arguments.n, arguments.s, arguments.ell, arguments.catalogue, arguments.matrix, arguments.checks)
    has_settings = any(value is not None for value in settings) or rings.names_a_ring(arguments)
    is_described = has_settings or arguments.generators or arguments.constant != "1"
    if not is_described and (arguments.bch or arguments.rs):
        return None
    if not is_described:
        raise UsageError("Name a code: by -n and a generator, or by --catalogue, --matrix, --bch or --rs.")
    if arguments.p is None:
        raise UsageError("This code needs the order of its field. Add -p.")
    given: sc.Code
    if path := matrices.matrix_file(arguments):
        (given, image), name = matrices.code_and_image(arguments, path), Path(path).stem
    else:
        (given, image), name = rings.code_and_image(arguments), "skew"
    code = image or given
    if image and space_of(image).scalars.exponent > 1:
        return _Entrant(f"{name} [{code.n}, {code.k}], Lee", code, code.with_metric("lee"))
    return _Entrant(f"{name} [{code.n}, {code.k}]{'' if image else ' over R'}", code, code)


def _entrants(arguments: Namespace) -> list[_Entrant]:
    own = _own_code(arguments)
    if own:
        field, alphabet_order = space_of(own.code).scalars.residue_field, space_of(own.code).alphabet.order
    else:
        if arguments.p is None and arguments.modulus is not None:
            raise UsageError("--modulus needs the order of its field. Add -p.")
        field = check_field(2 if arguments.p is None else rings.field(arguments), "p")
        alphabet_order = field.order
    others = [
        _Entrant(rival.label, rival.code, rivals.as_in_checkpoint(rival, arguments.checkpoint))
        for rival in rivals.rivals(arguments, field, alphabet_order)
    ]
    return [own, *others] if own else others


def _decoders(arguments: Namespace) -> dict[str, Any]:
    """Each decoder of each code, by label."""
    if arguments.no_hard and not _has_soft_decoder(arguments):
        raise UsageError("--no-hard leaves no decoder. Add --soft, --chase or --osd.")
    decoders = {}
    for label, code, hard_decoder in _entrants(arguments):
        if not arguments.no_hard:
            decoders[label] = hard_decoder
        if arguments.osd is not None:
            decoders[f"{label}, OSD-{arguments.osd}"] = sc.OrderedStatisticsDecoder(code, arguments.osd)
        if arguments.soft is not None:
            decoders[f"{label}, soft"] = sc.SoftDecoder(code, arguments.soft)
        if arguments.chase is not None:
            decoders[f"{label}, Chase"] = sc.ChaseDecoder(code, None if arguments.chase is True else arguments.chase)
    return decoders


def _check_limits(arguments: Namespace) -> None:
    """Before the work, and not after it."""
    if any(getattr(arguments, name) for name in _LINES) and not arguments.plot:
        raise UsageError(
            "--ml-bound, --normal-approximation, --bounds and --exact are lines of a picture. Add --plot FILE."
        )
    if arguments.bounds and arguments.channel not in SYMBOL_CHANNELS and not _has_soft_decoder(arguments):
        raise UsageError("On a modulation, the bounds are for soft values. Add --soft, --chase or --osd.")
    if arguments.exact and (arguments.no_hard or arguments.channel in (*_COUNTING_CHANNELS, "burst", "erasure")):
        raise UsageError("--exact needs a hard decoder, on the symmetric channel or a modulation.")
    if arguments.ml_bound and (arguments.channel in SYMBOL_CHANNELS or not _has_soft_decoder(arguments)):
        raise UsageError("--ml-bound needs a modulation, and --soft, --chase or --osd.")
    if arguments.normal_approximation and arguments.channel in (*_COUNTING_CHANNELS, "burst"):
        raise UsageError(f"The channel {arguments.channel} has no normal approximation.")
    if arguments.required is not None:
        sc.Results().required(arguments.required)


def _required_text(results: sc.Results, fer: float, x: str | None = None) -> str:
    """A code whose curve does not cross the rate gets the reason, and the others their values."""
    sc.Results().required(fer)  # a bad rate is an error
    rows: list[tuple[str, object]] = [("code", f"channel for FER {fer:g}, with its interval")]
    for label in dict.fromkeys(point.label for point in results):
        try:
            rows += results[label].required(fer, x=x).items()
        except ValueError as refusal:
            rows.append((label, str(refusal).partition(" Nothing is extrapolated.")[0]))
    return display.text_table(rows, left=(0, 1))


def simulate(arguments: Namespace) -> bool:
    points = arguments.at or _DEFAULT_POINTS.get(arguments.channel, _DEFAULT_DECIBELS)
    channels = [_channel(arguments, value) for value in points]
    options = experiment_options(arguments)
    _check_limits(arguments)
    if arguments.plot:
        _picture_format(arguments.plot)
    decoders = _decoders(arguments)
    if arguments.bounds:  # so that a channel with no bounds is refused before the work
        sc.converse_bound(next(iter(decoders.values())), channels[0])
    results = sc.simulate(
        decoders,
        channels,
        max_frames=arguments.max_frames,
        target_errors=arguments.target_errors or None,
        min_fer=arguments.min_fer,
        **options,
    )
    try:
        if arguments.csv:
            results.to_csv(arguments.csv)
        if arguments.plot:
            _save_plot(results, arguments.plot, arguments, "fer")
    finally:  # a failed write must not cost the results
        show(json.dumps(results.to_records()) if arguments.json else results)
    if arguments.required is not None:
        text = _required_text(results, arguments.required)
        if arguments.json:  # the output stays one digit group of JSON
            show(text, sys.stderr)
        else:
            show(f"\n{text}")
    return results.interrupted


def _picture_format(path: str) -> str:
    suffix = files.check_target(path).suffix[1:].lower()
    if suffix not in ("png", "pdf", "svg", "eps", "jpg", "jpeg"):
        raise UsageError(f"A picture's name must end in .png, .pdf, .svg, .eps or .jpg, unlike {path}.")
    pyplot().switch_backend("agg")
    return suffix


def _save_plot(results: sc.Results, path: str, arguments: Namespace, rate: Any, x: str | None = None) -> None:
    kind = _picture_format(path)
    content = io.BytesIO()
    lines = {name: getattr(arguments, name) for name in _LINES}
    figure: Any = results.plot(rate=rate, x=x, **lines).figure
    figure.savefig(content, format=kind, dpi=200)
    files.write_whole(path, content.getvalue())


def plot(arguments: Namespace) -> bool:
    results = sum(map(sc.Results.from_csv, arguments.files), sc.Results())
    output = arguments.output or str(Path(arguments.files[0]).with_suffix(".png"))
    _save_plot(results, output, arguments, arguments.rate, arguments.x)
    show(f"Saved {output}")
    if arguments.required is not None:
        show(_required_text(results, arguments.required, arguments.x))
    return False
