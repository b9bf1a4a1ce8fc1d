"""The time before compiling: a little while in which NumPy stands in for kernels, so that a small job compiles nothing.

The first use of a kernel takes half a second or more, even from the disk cache. A few kernels therefore have a NumPy
version at their caller, which gives the same result. In each process, that version runs until its time is used up.
"""

_NANOSECONDS = 3e8


class _TimeBeforeCompiling:
    few_words = 64  # a NumPy version takes a batch of so many words at most

    def __init__(self) -> None:
        self._each = _NANOSECONDS
        self._used: dict[object, float] = {}

    def is_open(self, kernel: object) -> bool:
        """Whether a kernel is still unused. Asking takes less time than an estimate for `covers`."""
        return self._each > 0 and not getattr(kernel, "overloads", True)

    def covers(self, kernel: object, nanoseconds: float) -> bool:
        """Whether a NumPy version that takes this long should stand in for the kernel. If so, that time is used up."""
        used = self._used.get(kernel, 0) + nanoseconds
        if used >= self._each or not self.is_open(kernel):
            return False
        self._used[kernel] = used
        return True

    def give_up(self) -> None:
        """Use the kernels from now on."""
        self._each = 0


before_compiling = _TimeBeforeCompiling()
