"""Skew cyclic codes over F_q + uF_q and over F_q: algebra, distances, search, decoding and simulation."""

import importlib as _importlib
import typing as _typing

from ._support.released_paths import keep_released_paths as _keep_released_paths

__version__ = "0.3.0"

_keep_released_paths()

if _typing.TYPE_CHECKING:
    from ._algebra.rings.elements import NotAUnitError
    from ._algebra.rings.gray import gray_inverse, gray_map, gray_weight, hamming_weight
    from ._algebra.rings.ore import OrePoly, OrePolyRing
    from ._algebra.rings.ring import Ring, RingArray
    from ._algebra.rings.skew import SkewPoly, SkewPolyRing
    from ._catalogue.best_linear import best_linear_code
    from ._catalogue.catalogue import best_code, catalogue
    from ._channels.constellation import Constellation
    from ._channels.discrete import ErasureChannel, FixedErrorChannel, GilbertElliottChannel, SymmetricChannel
    from ._channels.gaussian import GaussianChannel
    from ._channels.psk import PSKChannel, psk_demodulate, psk_log_likelihoods, psk_modulate
    from ._codes.base import Code, DistanceBounds
    from ._codes.classification.listing import count_codes, iter_codes, random_code, right_divisors
    from ._codes.constructions.composite.concatenation import concatenate
    from ._codes.constructions.composite.construction_x import construction_x
    from ._codes.constructions.composite.construction_xx import construction_xx
    from ._codes.constructions.composite.matrix_product import matrix_product
    from ._codes.constructions.design import design_code
    from ._codes.constructions.polynomial import polynomial_code
    from ._codes.cyclic import CyclicCode
    from ._codes.equivalence.maps import AutomorphismGroup, CodeMap
    from ._codes.linear import LinearCode
    from ._codes.quasi_twisted import QuasiTwistedCode
    from ._codes.ring_code import RingCode
    from ._codes.skew_cyclic import SkewCyclicCode
    from ._decoders.algebraic.berlekamp_massey import BerlekampMasseyDecoder
    from ._decoders.composite.inherited_decoder import InheritedDecoder
    from ._decoders.composite.two_stage import TwoStageDecoder
    from ._decoders.information_sets.decoder import InformationSetDecoder
    from ._decoders.soft.chase import ChaseDecoder
    from ._decoders.soft.near_ml import SoftDecoder
    from ._decoders.soft.ordered_statistics import OrderedStatisticsDecoder
    from ._decoders.tables.syndrome import SyndromeDecoder
    from ._formats.matrices import parse_matrix, read_matrix
    from ._framing.packer import Packer
    from ._framing.packing import bytes_to_messages, messages_to_bytes
    from ._quantum.code import QuantumCode
    from ._search.best_known import BestKnown
    from ._search.engine import search
    from ._search.finding import Finding
    from ._search.findings import SearchResults
    from ._search.novelty import equivalent_constacyclic_code, inequivalent_codes
    from ._simulation.approximation import normal_approximation
    from ._simulation.by_weight import WeightProfile, sample_by_weight
    from ._simulation.engine import simulate
    from ._simulation.exact import exact_fer, undetected_error_probability
    from ._simulation.reporting.points import Point
    from ._simulation.reporting.required import Requirement
    from ._simulation.reporting.results import Results
    from ._support.limits import LimitError
    from ._weights.bounds import griesmer_bound, hamming_bound, plotkin_bound, quantum_singleton_bound, singleton_bound

# A module is imported when one of its names is first used, so that `skewcyclic --help` needs no galois.
_HOMES = {
    "_algebra.rings.elements": ["NotAUnitError"],
    "_algebra.rings.gray": ["gray_inverse", "gray_map", "gray_weight", "hamming_weight"],
    "_algebra.rings.ore": ["OrePoly", "OrePolyRing"],
    "_algebra.rings.ring": ["Ring", "RingArray"],
    "_algebra.rings.skew": ["SkewPoly", "SkewPolyRing"],
    "_codes.base": ["Code", "DistanceBounds"],
    "_codes.constructions.composite.construction_x": ["construction_x"],
    "_codes.cyclic": ["CyclicCode"],
    "_codes.constructions.design": ["design_code"],
    "_codes.linear": ["LinearCode"],
    "_codes.classification.listing": ["count_codes", "iter_codes", "random_code", "right_divisors"],
    "_framing.packer": ["Packer"],
    "_framing.packing": ["bytes_to_messages", "messages_to_bytes"],
    "_codes.ring_code": ["RingCode"],
    "_codes.skew_cyclic": ["SkewCyclicCode"],
    "_decoders.algebraic.berlekamp_massey": ["BerlekampMasseyDecoder"],
    "_decoders.information_sets.decoder": ["InformationSetDecoder"],
    "_decoders.soft.ordered_statistics": ["OrderedStatisticsDecoder"],
    "_decoders.tables.syndrome": ["SyndromeDecoder"],
    "_decoders.composite.inherited_decoder": ["InheritedDecoder"],
    "_decoders.composite.two_stage": ["TwoStageDecoder"],
    "_formats.matrices": ["parse_matrix", "read_matrix"],
    "_search.best_known": ["BestKnown"],
    "_catalogue.best_linear": ["best_linear_code"],
    "_catalogue.catalogue": ["best_code", "catalogue"],
    "_search.engine": ["search"],
    "_search.finding": ["Finding"],
    "_search.findings": ["SearchResults"],
    "_simulation.by_weight": ["WeightProfile", "sample_by_weight"],
    "_channels.discrete": ["ErasureChannel", "FixedErrorChannel", "GilbertElliottChannel", "SymmetricChannel"],
    "_channels.constellation": ["Constellation"],
    "_simulation.engine": ["simulate"],
    "_simulation.exact": ["exact_fer", "undetected_error_probability"],
    "_channels.gaussian": ["GaussianChannel"],
    "_simulation.reporting.points": ["Point"],
    "_channels.psk": ["PSKChannel", "psk_demodulate", "psk_log_likelihoods", "psk_modulate"],
    "_simulation.reporting.results": ["Results"],
    "_decoders.soft.near_ml": ["SoftDecoder"],
    "_decoders.soft.chase": ["ChaseDecoder"],
    "_simulation.approximation": ["normal_approximation"],
    "_simulation.reporting.required": ["Requirement"],
    "_codes.constructions.polynomial": ["polynomial_code"],
    "_codes.quasi_twisted": ["QuasiTwistedCode"],
    "_codes.constructions.composite.concatenation": ["concatenate"],
    "_codes.constructions.composite.matrix_product": ["matrix_product"],
    "_codes.constructions.composite.construction_xx": ["construction_xx"],
    "_support.limits": ["LimitError"],
    "_weights.bounds": [
        "griesmer_bound",
        "hamming_bound",
        "plotkin_bound",
        "quantum_singleton_bound",
        "singleton_bound",
    ],
    "_codes.equivalence.maps": ["AutomorphismGroup", "CodeMap"],
    "_search.novelty": ["equivalent_constacyclic_code", "inequivalent_codes"],
    "_quantum.code": ["QuantumCode"],
}

__all__ = [
    "AutomorphismGroup",
    "BerlekampMasseyDecoder",
    "BestKnown",
    "ChaseDecoder",
    "Code",
    "CodeMap",
    "Constellation",
    "CyclicCode",
    "DistanceBounds",
    "ErasureChannel",
    "Finding",
    "FixedErrorChannel",
    "GaussianChannel",
    "GilbertElliottChannel",
    "InformationSetDecoder",
    "InheritedDecoder",
    "LimitError",
    "LinearCode",
    "NotAUnitError",
    "OrderedStatisticsDecoder",
    "OrePoly",
    "OrePolyRing",
    "PSKChannel",
    "Packer",
    "Point",
    "QuantumCode",
    "QuasiTwistedCode",
    "Requirement",
    "Results",
    "Ring",
    "RingArray",
    "RingCode",
    "SearchResults",
    "SkewCyclicCode",
    "SkewPoly",
    "SkewPolyRing",
    "SoftDecoder",
    "SymmetricChannel",
    "SyndromeDecoder",
    "TwoStageDecoder",
    "WeightProfile",
    "best_code",
    "best_linear_code",
    "bytes_to_messages",
    "catalogue",
    "concatenate",
    "construction_x",
    "construction_xx",
    "count_codes",
    "design_code",
    "equivalent_constacyclic_code",
    "exact_fer",
    "gray_inverse",
    "gray_map",
    "gray_weight",
    "griesmer_bound",
    "hamming_bound",
    "hamming_weight",
    "inequivalent_codes",
    "iter_codes",
    "matrix_product",
    "messages_to_bytes",
    "normal_approximation",
    "parse_matrix",
    "plotkin_bound",
    "polynomial_code",
    "psk_demodulate",
    "psk_log_likelihoods",
    "psk_modulate",
    "quantum_singleton_bound",
    "random_code",
    "read_matrix",
    "right_divisors",
    "sample_by_weight",
    "search",
    "simulate",
    "singleton_bound",
    "undetected_error_probability",
]

if not _typing.TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return globals().setdefault(name, getattr(_importlib.import_module(f".{module}", __name__), name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
