"""The ways in which a function is compiled. Compiled code cannot allocate, and so counts no references."""

import contextlib
import functools
from collections.abc import Callable, Iterator
from typing import Any, NoReturn, TypeVar, cast, get_args, get_origin

import numba
import numpy as np
from numba.extending import lower_builtin, overload

from .._support.running.stopping import compiling
from .cache import KernelCache

F = TypeVar("F", bound=Callable[..., Any])

_NEWEST_TESTED_NUMBA = "0.68"


def _shorter_pipeline() -> dict[str, Any]:
    """The option for it. Any other Numba compiles in its own way, which takes longer."""
    if not numba.__version__.startswith(f"{_NEWEST_TESTED_NUMBA}."):
        return {}
    try:
        from .pipeline import Pipeline
    except (ImportError, AttributeError):
        return {}
    return {"pipeline_class": Pipeline}


_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True} | _shorter_pipeline()


def _refuse_without_jit(*arguments: Any) -> NoReturn:
    raise RuntimeError(
        "skewcyclic cannot compute while NUMBA_DISABLE_JIT is set: its kernels use vector instructions that exist "
        "only in compiled code. Unset that variable, or set it to 0, and start Python again."
    )


@contextlib.contextmanager
def _naming_numba(function: Callable[..., Any]) -> Iterator[None]:
    """The kernels use options and hooks that Numba may change. A user then needs its version, and not its insides."""
    try:
        yield
    except (MemoryError, OSError, Warning):  # these come from the system, or from the settings of the user
        raise
    except Exception as error:
        raise RuntimeError(
            f"skewcyclic cannot compile its kernel {function.__name__} with Numba {numba.__version__}. It is tested up "
            f"to Numba {_NEWEST_TESTED_NUMBA}: install 'numba=={_NEWEST_TESTED_NUMBA}.*', or upgrade skewcyclic."
        ) from error


def _is_plain(result: object) -> bool:
    """Whether this annotation is None, a number, or a plain tuple of numbers."""
    parts = get_args(result) if get_origin(result) is tuple else (result,)
    return all(part in (None, bool, int, float) for part in parts)


def _cached_on_disk(
    function: Callable[..., Any], entry: Callable[..., Any], **options: bool
) -> numba.core.dispatcher.Dispatcher:
    """Numba's dispatcher for `entry`. Its files and its errors have the name of `function`."""
    with _naming_numba(function):
        dispatcher = numba.njit(**_OPTIONS | options)(entry)
        dispatcher._cache = KernelCache(function)  # Numba has no public way to set another cache  # noqa: SLF001
        compile_unguarded = dispatcher.compile

    def compile_guarded(signature: Any) -> object:
        with compiling(), _naming_numba(function):
            return compile_unguarded(signature)

    dispatcher.compile = compile_guarded
    return dispatcher


def kernel(function: F) -> F:
    """Compile a function that Python calls. It releases the GIL and is cached on disk.

    It may return plain numbers only. To build a named tuple or an array, Numba runs Python code and does not check
    whether that raised. A Ctrl-C that came during the kernel is raised just there, and the process crashes.
    """
    if not _is_plain(function.__annotations__.get("return")):
        raise TypeError(f"The kernel {function.__name__} must return None, a number or a plain tuple of numbers.")
    if numba.config.DISABLE_JIT:
        return cast(F, _refuse_without_jit)
    return cast(F, _cached_on_disk(function, function, nogil=True))


def addresses_of(function: Callable[[Any], int]) -> Callable[[Any], int]:
    """For Numba's type of its one argument, the address of a C function that takes a pointer to such an argument."""
    if numba.config.DISABLE_JIT:
        return _refuse_without_jit

    body = inlined(function)

    def entry(pointer: Any) -> np.int64:
        return np.int64(body(pointer[0]))

    entry.__qualname__ = f"{function.__module__}.{function.__name__}"  # its symbol must be no other's
    dispatcher = _cached_on_disk(function, entry, no_cpython_wrapper=True, no_cfunc_wrapper=False)

    @functools.cache
    def address_for(kind: Any) -> int:
        arguments = (numba.types.CPointer(kind),)
        dispatcher.compile(arguments)
        with _naming_numba(function):
            compiled = dispatcher.overloads[arguments]
            return int(compiled.library.get_pointer_to_function(compiled.fndesc.llvm_cfunc_wrapper_name))

    return address_for


def helper(function: F) -> F:
    """Compile a function that only kernels call."""
    # Left unset, `forceinline` would be inherited from whichever caller is compiled first.
    with _naming_numba(function):
        return cast(F, numba.njit(no_cpython_wrapper=True, forceinline=False, **_OPTIONS)(function))


def inlined(function: F) -> F:
    """A `helper` that is copied into each caller. It is for a hot loop, where passing a named tuple takes too long."""
    with _naming_numba(function):
        return cast(F, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


def _choose_by_template(stub: Callable[..., Any], helpers: dict[type, F]) -> None:
    """The stub becomes a direct call of a helper. This takes a private module of Numba."""
    from numba.core.typing.templates import AbstractTemplate, infer_global

    def chosen(first: Any) -> numba.types.Dispatcher:
        return numba.types.Dispatcher(helpers[first.instance_class])

    class Typing(AbstractTemplate):  # type: ignore[misc]
        key = stub

        def generic(self, arguments: Any, keywords: Any) -> object:
            return chosen(arguments[0]).get_call_type(self.context, arguments, keywords)

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> object:
        return context.get_function(chosen(signature.args[0]), signature)(builder, arguments)

    infer_global(stub, numba.types.Function(Typing))
    lower_builtin(stub, numba.types.VarArg(numba.types.Any))(lower)


def _choose_by_overload(stub: Callable[..., Any], helpers: dict[type, F]) -> None:
    """Bind the stub to its helpers in Numba's public way, which compiles one more function for each helper."""

    def implementation(first: Any, *others: Any) -> Callable[..., Any]:
        chosen = helpers[first.instance_class]
        return lambda first, *others: chosen(first, *others)

    overload(stub, jit_options=_OPTIONS | {"forceinline": True}, strict=False)(implementation)


def by_first_argument(helpers: dict[type, F]) -> F:
    """A helper that is one of these, by the class of the named tuple that it gets first."""

    def stub(*arguments: Any) -> NoReturn:
        raise TypeError("Only compiled code can call this.")

    try:
        _choose_by_template(stub, helpers)
    except Exception:  # another Numba may differ in any way
        with _naming_numba(stub):
            _choose_by_overload(stub, helpers)
    return cast(F, stub)
