"""A shorter way through Numba's compiler.

Numba optimizes every function in full and makes machine code of it. But a helper runs only as a part of the kernels
that call it, which are optimized with all their helpers in them. So here a helper gets only the first, light passes.
Numba's passes for closures, `with` blocks and unrolling are left out too, since no kernel has those.

All this rests on private parts of Numba. So `jit.py` uses it only with the version that it is tested with.
"""

import gc
from typing import Any

from numba.core import codegen, compiler, typed_passes, untyped_passes
from numba.core.compiler_machinery import PassManager

_PASSES = (
    untyped_passes.TranslateByteCode,
    untyped_passes.FixupArgs,
    untyped_passes.IRProcessing,
    untyped_passes.GenericRewrites,
    untyped_passes.ReconstructSSA,
    typed_passes.NopythonTypeInference,
    typed_passes.PreLowerStripPhis,
    typed_passes.IRLegalization,
    typed_passes.AnnotateTypes,
    typed_passes.NativeLowering,
    typed_passes.NoPythonBackend,
)


class _WithoutMachineCode:
    """Stands in for Numba's generator of code, which would write a pointer into the helper's machine code."""

    def __init__(self, generator: Any) -> None:
        self._generator = generator

    def set_env(self, name: str, environment: object) -> None:
        """There is no place for it, and no helper uses Python objects."""

    def __getattr__(self, name: str) -> object:
        return getattr(self._generator, name)


class _HelperLibrary(codegen.JITCodeLibrary):  # type: ignore[misc]
    @property
    def codegen(self) -> _WithoutMachineCode:
        return _WithoutMachineCode(self._codegen)

    def _optimize_final_module(self) -> None:
        """Skip the optimization, which is left to the kernels."""

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0


class Pipeline(compiler.CompilerBase):  # type: ignore[misc]
    def define_pipelines(self) -> list[PassManager]:
        state = self.state
        if state.flags.no_cpython_wrapper and state.flags.no_cfunc_wrapper:  # then only compiled code can call it
            state.library = _HelperLibrary(state.targetctx.codegen(), state.func_id.func_qualname)
        passes = PassManager("kernel")
        for one_pass in _PASSES:
            passes.add_pass(one_pass)
        passes.finalize()
        return [passes]

    def compile_extra(self, function: Any) -> object:
        """Compiling makes millions of objects that live on, and the collector would look through them many times."""
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            return super().compile_extra(function)
        finally:
            if was_collecting:
                gc.enable()
