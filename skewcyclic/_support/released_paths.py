"""The files in which a release had its public functions and classes, and where those are now.

Two things that users store hold such a path. A pickle names the file of a function, a class or an error. And the
fingerprint of a user's channel or decoder takes in the file of each of our functions that it calls.
"""

import importlib
import sys
import types

_PACKAGE = __name__.partition(".")[0]

# The keys never change. After a move of a file, change its value.
_CURRENT_PATHS = {
    "_algebra.common": "_algebra.rings.polynomial_base",
    "_algebra.elements": "_algebra.rings.elements",
    "_algebra.gray": "_algebra.rings.gray",
    "_algebra.matrices": "_algebra.rings.matrices",
    "_algebra.ore": "_algebra.rings.ore",
    "_algebra.ring": "_algebra.rings.ring",
    "_algebra.skew": "_algebra.rings.skew",
    "_codes.base": "_codes.base",
    "_codes.construction": "_codes.constructions.lines",
    "_codes.construction_x": "_codes.constructions.composite.construction_x",
    "_codes.cyclic": "_codes.cyclic",
    "_codes.deriving": "_codes.constructions.deriving",
    "_codes.design": "_codes.constructions.design",
    "_codes.linear": "_codes.linear",
    "_codes.listing": "_codes.classification.listing",
    "_codes.packer": "_framing.packer",
    "_codes.packing": "_framing.packing",
    "_codes.ring_code": "_codes.ring_code",
    "_codes.skew_cyclic": "_codes.skew_cyclic",
    "_decoders.base": "_decoders.base",
    "_decoders.berlekamp_massey": "_decoders.algebraic.berlekamp_massey",
    "_decoders.information_set": "_decoders.information_sets.decoder",
    "_decoders.ordered": "_decoders.soft.ordered_statistics",
    "_decoders.syndrome": "_decoders.tables.syndrome",
    "_decoders.two_stage": "_decoders.composite.two_stage",
    "_formats.matrices": "_formats.matrices",
    "_search.best_known": "_search.best_known",
    "_search.best_linear": "_catalogue.best_linear",
    "_search.catalogue": "_catalogue.catalogue",
    "_search.engine": "_search.engine",
    "_search.finding": "_search.finding",
    "_search.findings": "_search.findings",
    "_simulation.by_weight": "_simulation.by_weight",
    "_simulation.channels": "_channels.discrete",
    "_simulation.constellation": "_channels.constellation",
    "_simulation.engine": "_simulation.engine",
    "_simulation.exact": "_simulation.exact",
    "_simulation.gaussian": "_channels.gaussian",
    "_simulation.points": "_simulation.reporting.points",
    "_simulation.psk": "_channels.psk",
    "_simulation.results": "_simulation.reporting.results",
    "_weights.bounds": "_weights.bounds",
}
_RELEASED_PATHS = {current: released for released, current in _CURRENT_PATHS.items()}
# The same for files that only the pickles of format 1 name. That format has no fingerprints.
_OF_FORMAT_1 = {"_algebra.ring_array": "_algebra.rings.ring", "_decoders.bch": "_decoders.algebraic.berlekamp_massey"}
# Pickles name these too: the class of `construction`, and the classes from which public ones inherit methods.
_PRIVATE_CLASSES = {"Lines", "Channel", "Derivable", "Parent", "Polynomial", "SignalChannel"}


def path_in_fingerprints(module_name: str) -> str:
    """What stands for a module in a fingerprint, and so stays the same when one of our files moves.

    For a file that came after those of the table it is the package, in which the function has its public name.
    """
    package, _, path = module_name.partition(".")
    if package != _PACKAGE:
        return module_name
    return f"{package}.{_RELEASED_PATHS[path]}" if path in _RELEASED_PATHS else package


class _MovedModule(types.ModuleType):
    """Stands at the released path of a file. It imports the file only when a pickle asks it for a name."""

    def __init__(self, released: str, current: str) -> None:
        super().__init__(f"{_PACKAGE}.{released}")
        self._current = f"{_PACKAGE}.{current}"

    def __getattr__(self, name: str) -> object:
        package = sys.modules[_PACKAGE]
        if name in package.__all__:
            return getattr(package, name)
        if name in _PRIVATE_CLASSES:
            return getattr(importlib.import_module(self._current), name)
        raise AttributeError(name)  # with no import, since some tools ask every loaded module for a name


def keep_released_paths() -> None:
    """Let pickles find the files that have moved."""
    for released, current in (_CURRENT_PATHS | _OF_FORMAT_1).items():
        if released != current:
            sys.modules.setdefault(f"{_PACKAGE}.{released}", _MovedModule(released, current))
