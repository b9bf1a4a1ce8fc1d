"""Fingerprints: a hash of all that a user's channel, decoder or code holds, which tells it from another.

For an object that is what a pickle of it would hold, and its class. For a function it is the compiled code, the
defaults, the closure and the globals that it reads. What comes from an installed package is known by its name.
"""

import copyreg
import dis
import functools
import hashlib
import inspect
import sys
import sysconfig
import threading
import types
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import galois
import numpy as np

from ..._support.naming import is_our_module
from ..._support.pickling import Defined, definition_of
from ..._support.released_paths import path_in_fingerprints, released_name

_SCALARS = (type(None), type(...), bool, int, float, complex, str, bytes)
_LOCKS = (type(threading.Lock()), type(threading.RLock()))
_LOADS_OF_GLOBALS = ("LOAD_GLOBAL", "LOAD_NAME")
# Special methods that Python and dataclasses write, and that do not decide what an object computes.
_BOOKKEEPING = ("__repr__", "__setattr__", "__delattr__", "__replace__", "__annotate__", "__annotate_func__")


class OpaqueError(Exception):
    """Something whose contents cannot be read. The message names its type."""


@functools.cache
def _folders_of_packages() -> list[Path]:
    return [Path(sysconfig.get_path(name)).resolve() for name in ("stdlib", "platstdlib", "purelib", "platlib")]


def is_installed(module_name: str | None) -> bool:
    """Whether a module belongs to Python or to an installed package, and so is not the user's own."""
    top = (module_name or "").partition(".")[0]
    if is_our_module(module_name) or top in sys.builtin_module_names:
        return True
    file = getattr(sys.modules.get(module_name or ""), "__file__", None)
    if top == "__main__" or not file:
        return False
    path = Path(file).resolve()
    return "site-packages" in path.parts or any(path.is_relative_to(folder) for folder in _folders_of_packages())


def is_ours(value: Any) -> bool:
    """Whether a value is an object of this package, and made only of such."""
    if not (isinstance(value, Defined) and is_our_module(type(value).__module__)):
        return False
    return all(is_ours(part) for part in definition_of(value) if isinstance(part, Defined))


def _code_objects(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _code_objects(constant)


def globals_read(function: types.FunctionType) -> dict[str, Any]:
    """The globals that it reads. Of the user's own modules, only the members that it names."""
    codes = list(_code_objects(function.__code__))
    loaded = {step.argval for code in codes for step in dis.get_instructions(code) if step.opname in _LOADS_OF_GLOBALS}
    members = {name for code in codes for name in code.co_names}
    found = {}
    for name in sorted(loaded & function.__globals__.keys()):
        value = function.__globals__[name]
        if isinstance(value, types.ModuleType) and not is_installed(value.__name__):
            value = {member: vars(value)[member] for member in sorted(members & vars(value).keys())}
        found[name] = value
    return found


def _decides_behaviour(name: str, member: Any) -> bool:
    if not name.startswith("__"):
        return name != "_abc_impl"
    is_method = callable(member) and not isinstance(member, type)
    return is_method and name not in _BOOKKEEPING


def own_members(kind: type) -> list[tuple[str, Any]]:
    """What the user's classes in its line of descent define."""
    return [
        (name, member)
        for base in kind.__mro__
        if not is_installed(base.__module__)
        for name, member in sorted(vars(base).items())
        if _decides_behaviour(name, member)
    ]


def _closure(function: types.FunctionType) -> list[Any]:
    values = []
    for cell in function.__closure__ or ():
        try:
            values.append(cell.cell_contents)
        except ValueError:  # the variable has no value yet
            values.append(None)
    return values


def _parts_of_function(function: types.FunctionType) -> list[Any]:
    name = function.__qualname__
    captured = [function.__defaults__, function.__kwdefaults__, _closure(function)]
    # functools.wraps copies __module__, so the globals tell where it was written.
    home = function.__globals__.get("__name__")
    if not is_installed(home):
        return [name, function.__code__, *captured, vars(function), globals_read(function)]
    is_made_at_run_time = "<" in function.__code__.co_qualname
    if is_our_module(home):
        home, name = path_in_fingerprints(name), released_name(name)
    return [home, name, *captured] if is_made_at_run_time else [home, name]


def _attributes_set_by(kind: type) -> set[str]:
    methods = [member for base in kind.__mro__ for member in vars(base).values() if inspect.isfunction(member)]
    return {step.argval for method in methods for step in dis.get_instructions(method) if step.opname == "STORE_ATTR"}


def _parts_of_ours(value: Defined) -> list[Any]:
    """The definition of an object and, for a user's subclass, the user's attributes. Ours may change."""
    kind = type(value)
    if is_installed(kind.__module__):
        return [kind.__name__, definition_of(value)]
    base = next(base for base in kind.__mro__ if is_installed(base.__module__) and issubclass(base, Defined))
    ours = _attributes_set_by(base) | set(dir(base))
    added = {
        name: item
        for name, item in vars(value).items()
        if name not in ours and (isinstance(item, Defined) or not is_our_module(type(item).__module__))
    }
    return [kind, definition_of(value), added]


def _parts_of_pickle(value: Any) -> list[Any]:
    reducer = copyreg.dispatch_table.get(type(value))
    try:
        reduced = reducer(value) if reducer else value.__reduce_ex__(4)
    except Exception as error:  # any __reduce__ may raise anything
        raise OpaqueError(type(value).__name__) from error
    if isinstance(reduced, str):
        return [reduced]
    return [type(value), *(list(part) if isinstance(part, Iterator) else part for part in reduced)]


def _parts(value: Any) -> list[Any]:
    """The values that together say what this one is."""
    if name := given_name(value):
        return ["named", name]
    if type(value) in (tuple, list):
        return list(value)
    if type(value) in (dict, types.MappingProxyType):
        return list(value.items())
    if isinstance(value, Defined):
        return _parts_of_ours(value)
    if isinstance(value, np.ndarray | np.generic):
        field = type(value) if isinstance(value, galois.FieldArray) else None
        array = np.asarray(value)
        return [field, array.dtype.str, array.shape, array.tolist() if array.dtype.hasobject else array.tobytes()]
    if isinstance(value, galois.Poly):
        return [value.coeffs]
    if isinstance(value, galois.BCH | galois.ReedSolomon):
        return [type(value), value.n, value.k, value.d, value.is_systematic, value.generator_poly]
    if isinstance(value, type):
        if issubclass(value, galois.FieldArray) and value is not galois.FieldArray:
            return [value.order, int(value.irreducible_poly), int(value.primitive_element)]
        name = released_name(value.__qualname__) if is_our_module(value.__module__) else value.__qualname__
        return [name, own_members(value)]
    if isinstance(value, types.FunctionType):
        return _parts_of_function(value)
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_consts, value.co_names]
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, types.ModuleType):
        members = {} if is_installed(value.__name__) else vars(value)
        return [value.__name__, {name: member for name, member in members.items() if not name.startswith("__")}]
    if isinstance(value, property):
        return [value.fget]
    if isinstance(value, functools.cached_property):
        return [value.func]
    if isinstance(value, _LOCKS):
        return []
    if is_installed(type(value).__module__) and hasattr(value, "__wrapped__"):  # lru_cache, Numba, staticmethod
        return [value.__wrapped__]
    return _parts_of_pickle(value)


def given_name(value: Any) -> str | None:
    """The name by which the user vouches for an object."""
    name = None if isinstance(value, type) else getattr(value, "checkpoint_name", None)
    if name is not None and not isinstance(name, str):
        raise TypeError(f"A 'checkpoint_name' must be text, not the {type(name).__name__} {name!r}.")
    return name


def is_users(value: Any) -> bool:
    """Whether neither a definition nor a given name stands for it."""
    return not (is_ours(value) or type(value) in (galois.BCH, galois.ReedSolomon) or given_name(value))


def _hash_of_scalar(value: Any) -> bytes:
    if isinstance(value, bytes):
        fingerprint_of = value
    elif isinstance(value, int):
        fingerprint_of = hex(value).encode()  # Python refuses to print a long int in decimal
    else:
        fingerprint_of = ascii(value).encode()
    return hashlib.sha256(type(value).__name__.encode() + fingerprint_of).digest()


class _Hasher:
    def __init__(self) -> None:
        # Each value is kept beside its hash, so that no other takes over its id.
        self._known: dict[int, tuple[Any, bytes]] = {}

    def __call__(self, value: Any) -> bytes:
        if type(value) in _SCALARS:
            return _hash_of_scalar(value)
        if id(value) not in self._known:
            self._known[id(value)] = value, b"itself"
            self._known[id(value)] = value, hashlib.sha256(b"".join(self._hashes_of_parts(value))).digest()
        return self._known[id(value)][1]

    def _hashes_of_parts(self, value: Any) -> list[bytes]:
        if type(value) in (set, frozenset):  # their order differs from one process to the next
            return sorted(map(self, value))
        return list(map(self, _parts(value)))


def fingerprint(value: Any) -> str:
    """Equal for objects that hold the same, in any process of one version of Python."""
    try:
        return _Hasher()(value).hex()[:24]
    except RecursionError:
        raise OpaqueError("chain of objects that is too deep") from None
