"""What the Gaussian-process fits of a scan share: finding their likeliest settings, and doubting a reading."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from scipy.linalg.blas import dtrsv
from scipy.linalg.lapack import dpotrf, dtrtri

from compliance.basics.arrays import Floats, floats

Rungs = tuple[int, ...]

# A stray reading lies so many standard deviations, and so far in log SAR, from what all the others predict.
_STRAY_SIGMAS, _STRAY_LOG = 6.0, 0.15


def factor_of(covariance: Floats, noise: Floats) -> Floats:
    """The Cholesky factor in the lower triangle. It overwrites the covariance."""
    covariance.flat[:: len(noise) + 1] += noise
    factor, failed_at = dpotrf(covariance.T, lower=1, clean=0, overwrite_a=1)
    if failed_at:
        raise np.linalg.LinAlgError("The readings' covariance is not positive definite.")
    return floats(factor)


def cost_of(factor: Floats, values: Floats) -> float:
    """The negative log likelihood, with the covariance scaled to suit."""
    energy = float((dtrsv(factor, values, lower=1) ** 2).sum())
    return float(len(values) / 2 * np.log(max(energy, 1e-30)) + np.log(factor.diagonal()).sum())


def likeliest(
    ladders: Sequence[Sequence[float]], best: Rungs, moves: Sequence[Rungs], cost: Callable[..., float]
) -> tuple[float, ...]:
    """A value from each ladder, found by walking up and down from the first guess while the cost falls."""

    def values_at(rungs: Rungs) -> tuple[float, ...]:
        return tuple(ladder[rung] for ladder, rung in zip(ladders, rungs, strict=True))

    @cache
    def cost_at(rungs: Rungs) -> float:
        on_ladders = all(0 <= rung < len(ladder) for ladder, rung in zip(ladders, rungs, strict=True))
        return cost(*values_at(rungs)) if on_ladders else np.inf

    previous = None
    while best != previous:
        previous = best
        for move in moves:
            for sign in (1, -1):
                while cost_at(trial := tuple(r + sign * m for r, m in zip(best, move, strict=True))) < cost_at(best):
                    best = trial
    return values_at(best)


def left_out(factor: Floats, values: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """How far each value lies above what the others predict: in its own unit, and in standard deviations."""
    inverse = np.tril(dtrtri(factor, lower=1)[0])
    precisions = np.einsum("ij,ij->j", inverse, inverse)
    misses = weights / precisions
    return misses, floats(misses * np.sqrt(precisions * len(values) / max(float(values @ weights), 1e-30)))


def stray_among(shares: Floats, log_misses: Floats, sigmas: Floats) -> int | None:
    """The reading that the others contradict; never one that may be a true peak. `shares` are of the highest."""
    worst = int(np.abs(sigmas).argmax())
    may_be_peak = sigmas[worst] > 0 and shares[worst] > 0.5
    is_stray = abs(sigmas[worst]) > _STRAY_SIGMAS and abs(log_misses[worst]) > _STRAY_LOG
    return worst if is_stray and not may_be_peak else None
