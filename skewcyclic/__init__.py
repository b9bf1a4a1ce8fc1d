"""Skew cyclic codes over F_q + uF_q, other rings and fields: algebra, distances, search, decoding and simulation."""

import importlib as _importlib
import sys as _sys
import typing as _typing

from ._support.released_paths import ReleasedFiles as _ReleasedFiles

__version__ = "0.3.0"

_sys.meta_path.append(_ReleasedFiles())

# The names of each file. One with an underscore is private, but stored files may hold it: see `_support/naming.py`.
_NAMES = {
    "_algebra.rings.dual_numbers": "Ring",
    "_algebra.rings.elements": "NotAUnitError",
    "_algebra.rings.finite_ring": "FiniteRing",
    "_algebra.rings.gray": "gray_inverse gray_map gray_weight hamming_weight",
    "_algebra.rings.ore": "OrePoly OrePolyRing",
    "_algebra.rings.polynomial_base": "_Parent _Polynomial",
    "_algebra.rings.arrays": "RingArray",
    "_algebra.rings.skew": "SkewPoly SkewPolyRing",
    "_catalogue.best_linear": "best_linear_code",
    "_catalogue.catalogue": "best_code catalogue",
    "_channels.constellation": "Constellation",
    "_channels.discrete": "ErasureChannel FixedErrorChannel GilbertElliottChannel SymmetricChannel _Channel",
    "_channels.gaussian": "GaussianChannel _SignalChannel",
    "_channels.psk": "PSKChannel psk_demodulate psk_log_likelihoods psk_modulate",
    "_channels.rank": "CrisscrossChannel RankErrorChannel _RankChannel",
    "_codes.classification.listing": "count_codes iter_codes random_code right_divisors",
    "_codes.constructions.composite.concatenation": "concatenate",
    "_codes.constructions.composite.construction_x": "construction_x",
    "_codes.constructions.composite.construction_xx": "construction_xx",
    "_codes.constructions.composite.matrix_product": "matrix_product",
    "_codes.constructions.composite.product": "product_code",
    "_codes.constructions.origin": "_Lines",
    "_codes.cyclic": "CyclicCode",
    "_codes.decoding": "DistanceBounds",
    "_codes.equivalence.maps": "AutomorphismGroup CodeMap",
    "_codes.families.bch": "design_code",
    "_codes.families.linearized": "GabidulinCode LinearizedRSCode",
    "_codes.families.locally_repairable": "LocallyRepairableCode",
    "_codes.families.named": "BCH ReedSolomon _ByRunOfZeros",
    "_codes.families.polynomial": "polynomial_code",
    "_codes.families.short_words": "_TakesShortWords",
    "_codes.families.skew_bch": "skew_bch_code",
    "_codes.hamming": "Code",
    "_codes.linear": "LinearCode",
    "_codes.metric": "MetricCode",
    "_codes.multi_twisted": "multi_twisted_code",
    "_codes.quasi_twisted": "QuasiTwistedCode",
    "_codes.ring_code": "RingCode",
    "_codes.skew_cyclic": "SkewCyclicCode",
    "_decoders.algebraic.bch": "BerlekampMasseyDecoder",
    "_decoders.base": "_Decoder _HardDecoder",
    "_decoders.composite.inherited_decoder": "InheritedDecoder",
    "_decoders.composite.stages": "TwoStageDecoder",
    "_decoders.information_sets.decoder": "InformationSetDecoder",
    "_decoders.rank.search": "RankSearchDecoder",
    "_decoders.rank.welch_berlekamp": "WelchBerlekampDecoder",
    "_decoders.soft.base": "_LikelihoodDecoder",
    "_decoders.soft.chase": "ChaseDecoder",
    "_decoders.soft.near_ml": "SoftDecoder",
    "_decoders.soft.ordered_statistics": "OrderedStatisticsDecoder",
    "_decoders.soft.turbo": "TurboDecoder",
    "_decoders.tables.table": "SyndromeDecoder",
    "_formats.matrices": "parse_matrix read_matrix",
    "_framing.crc": "CRC",
    "_framing.packer": "Packer",
    "_framing.packing": "bytes_to_messages messages_to_bytes",
    "_link.link": "Link",
    "_quantum.code": "QuantumCode",
    "_search.best_known": "BestKnown",
    "_search.finding": "Finding",
    "_search.findings": "SearchResults",
    "_search.novelty": "equivalent_constacyclic_code inequivalent_codes",
    "_search.searching": "search",
    "_simulation.approximation": "normal_approximation",
    "_simulation.bounds.calls": "converse_bound random_coding_bound",
    "_simulation.by_weight": "WeightProfile sample_by_weight",
    "_simulation.exact": "exact_fer undetected_error_probability",
    "_simulation.reporting.points": "Point",
    "_simulation.reporting.required": "Requirement",
    "_simulation.reporting.results": "Results",
    "_simulation.simulating": "simulate",
    "_support.limits": "LimitError",
    "_support.pickling": "_restore",
    "_weights.bounds": "griesmer_bound hamming_bound plotkin_bound quantum_singleton_bound singleton_bound",
}

if _typing.TYPE_CHECKING:
    from ._algebra.rings.arrays import RingArray as RingArray
    from ._algebra.rings.dual_numbers import Ring as Ring
    from ._algebra.rings.elements import NotAUnitError as NotAUnitError
    from ._algebra.rings.finite_ring import FiniteRing as FiniteRing
    from ._algebra.rings.gray import (
        gray_inverse as gray_inverse,
        gray_map as gray_map,
        gray_weight as gray_weight,
        hamming_weight as hamming_weight,
    )
    from ._algebra.rings.ore import OrePoly as OrePoly, OrePolyRing as OrePolyRing
    from ._algebra.rings.skew import SkewPoly as SkewPoly, SkewPolyRing as SkewPolyRing
    from ._catalogue.best_linear import best_linear_code as best_linear_code
    from ._catalogue.catalogue import best_code as best_code, catalogue as catalogue
    from ._channels.constellation import Constellation as Constellation
    from ._channels.discrete import (
        ErasureChannel as ErasureChannel,
        FixedErrorChannel as FixedErrorChannel,
        GilbertElliottChannel as GilbertElliottChannel,
        SymmetricChannel as SymmetricChannel,
    )
    from ._channels.gaussian import GaussianChannel as GaussianChannel
    from ._channels.psk import (
        PSKChannel as PSKChannel,
        psk_demodulate as psk_demodulate,
        psk_log_likelihoods as psk_log_likelihoods,
        psk_modulate as psk_modulate,
    )
    from ._channels.rank import CrisscrossChannel as CrisscrossChannel, RankErrorChannel as RankErrorChannel
    from ._codes.classification.listing import (
        count_codes as count_codes,
        iter_codes as iter_codes,
        random_code as random_code,
        right_divisors as right_divisors,
    )
    from ._codes.constructions.composite.concatenation import concatenate as concatenate
    from ._codes.constructions.composite.construction_x import construction_x as construction_x
    from ._codes.constructions.composite.construction_xx import construction_xx as construction_xx
    from ._codes.constructions.composite.matrix_product import matrix_product as matrix_product
    from ._codes.constructions.composite.product import product_code as product_code
    from ._codes.cyclic import CyclicCode as CyclicCode
    from ._codes.decoding import DistanceBounds as DistanceBounds
    from ._codes.equivalence.maps import AutomorphismGroup as AutomorphismGroup, CodeMap as CodeMap
    from ._codes.families.bch import design_code as design_code
    from ._codes.families.linearized import GabidulinCode as GabidulinCode, LinearizedRSCode as LinearizedRSCode
    from ._codes.families.locally_repairable import LocallyRepairableCode as LocallyRepairableCode
    from ._codes.families.named import BCH as BCH, ReedSolomon as ReedSolomon
    from ._codes.families.polynomial import polynomial_code as polynomial_code
    from ._codes.families.skew_bch import skew_bch_code as skew_bch_code
    from ._codes.hamming import Code as Code
    from ._codes.linear import LinearCode as LinearCode
    from ._codes.metric import MetricCode as MetricCode
    from ._codes.multi_twisted import multi_twisted_code as multi_twisted_code
    from ._codes.quasi_twisted import QuasiTwistedCode as QuasiTwistedCode
    from ._codes.ring_code import RingCode as RingCode
    from ._codes.skew_cyclic import SkewCyclicCode as SkewCyclicCode
    from ._decoders.algebraic.bch import BerlekampMasseyDecoder as BerlekampMasseyDecoder
    from ._decoders.composite.inherited_decoder import InheritedDecoder as InheritedDecoder
    from ._decoders.composite.stages import TwoStageDecoder as TwoStageDecoder
    from ._decoders.information_sets.decoder import InformationSetDecoder as InformationSetDecoder
    from ._decoders.rank.search import RankSearchDecoder as RankSearchDecoder
    from ._decoders.rank.welch_berlekamp import WelchBerlekampDecoder as WelchBerlekampDecoder
    from ._decoders.soft.chase import ChaseDecoder as ChaseDecoder
    from ._decoders.soft.near_ml import SoftDecoder as SoftDecoder
    from ._decoders.soft.ordered_statistics import OrderedStatisticsDecoder as OrderedStatisticsDecoder
    from ._decoders.soft.turbo import TurboDecoder as TurboDecoder
    from ._decoders.tables.table import SyndromeDecoder as SyndromeDecoder
    from ._formats.matrices import parse_matrix as parse_matrix, read_matrix as read_matrix
    from ._framing.crc import CRC as CRC
    from ._framing.packer import Packer as Packer
    from ._framing.packing import bytes_to_messages as bytes_to_messages, messages_to_bytes as messages_to_bytes
    from ._link.link import Link as Link
    from ._quantum.code import QuantumCode as QuantumCode
    from ._search.best_known import BestKnown as BestKnown
    from ._search.finding import Finding as Finding
    from ._search.findings import SearchResults as SearchResults
    from ._search.novelty import (
        equivalent_constacyclic_code as equivalent_constacyclic_code,
        inequivalent_codes as inequivalent_codes,
    )
    from ._search.searching import search as search
    from ._simulation.approximation import normal_approximation as normal_approximation
    from ._simulation.bounds.calls import converse_bound as converse_bound, random_coding_bound as random_coding_bound
    from ._simulation.by_weight import WeightProfile as WeightProfile, sample_by_weight as sample_by_weight
    from ._simulation.exact import exact_fer as exact_fer, undetected_error_probability as undetected_error_probability
    from ._simulation.reporting.points import Point as Point
    from ._simulation.reporting.required import Requirement as Requirement
    from ._simulation.reporting.results import Results as Results
    from ._simulation.simulating import simulate as simulate
    from ._support.limits import LimitError as LimitError
    from ._weights.bounds import (
        griesmer_bound as griesmer_bound,
        hamming_bound as hamming_bound,
        plotkin_bound as plotkin_bound,
        quantum_singleton_bound as quantum_singleton_bound,
        singleton_bound as singleton_bound,
    )
else:
    _FILES = {name: file for file, names in _NAMES.items() for name in names.split()}
    __all__ = sorted(name for name in _FILES if not name.startswith("_"))

    def __getattr__(name: str) -> object:
        """A file is imported when one of its names is first used, so that `skewcyclic --help` needs no galois."""
        if name not in _FILES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        file = _importlib.import_module(f".{_FILES[name]}", __name__)
        return globals().setdefault(name, getattr(file, name.lstrip("_")))

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
