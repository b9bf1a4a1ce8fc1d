"""The samples of two real points in Gaussian noise, and their log-likelihoods. NumPy takes a pass for each step."""

from ..._support.checks import Array
from ..jit import kernel


@kernel
def add_noise(points: tuple[float, float], labels: Array, deviation: float, deviates: Array, samples: Array) -> None:
    for i in range(len(samples)):
        samples[i] = (points[1] if labels[i] else points[0]) + deviation * deviates[i]


@kernel
def write_log_densities(points: tuple[float, float], samples: Array, scale: float, peak: float, tables: Array) -> None:
    """tables[i, j] = peak − scale·(samples[i] − points[j])²."""
    for i in range(len(samples)):
        tables[i, 0] = peak - scale * (samples[i] - points[0]) * (samples[i] - points[0])
        tables[i, 1] = peak - scale * (samples[i] - points[1]) * (samples[i] - points[1])
