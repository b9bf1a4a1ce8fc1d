"""A little time for plain NumPy in place of kernels, so that a small job compiles nothing.

The first use of a kernel takes half a second or more, even from the disk cache. A few kernels therefore have a plain
twin at their caller, which gives the same result. In each process, a twin runs until it has used up its allowance.
"""

_NANOSECONDS = 3e8


class _Allowance:
    few_words = 64  # a twin takes a batch of so many words at most

    def __init__(self) -> None:
        self._each = _NANOSECONDS
        self._used: dict[object, float] = {}

    def is_open(self, kernel: object) -> bool:
        """False once the kernel or the routine is in use. This takes less time than an estimate for `covers`."""
        return self._each > 0 and not getattr(kernel, "overloads", True)

    def covers(self, kernel: object, nanoseconds: float) -> bool:
        """Whether a twin that takes about this long should stand in for the kernel. If so, that time is used up."""
        used = self._used.get(kernel, 0) + nanoseconds
        if used >= self._each or not self.is_open(kernel):
            return False
        self._used[kernel] = used
        return True

    def give_up(self) -> None:
        """Use the kernels from now on."""
        self._each = 0


allowance = _Allowance()
