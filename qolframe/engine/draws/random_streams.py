"""Random numbers keyed by purpose, so that adding one source of uncertainty leaves the others' draws as they were."""

import hashlib
from functools import lru_cache

import numpy as np

from qolframe.arrays import Floats
from qolframe.spec.parameters import Correlated, Empirical, Parameter


@lru_cache(256)
def _key(purpose: str) -> int:
    return int.from_bytes(hashlib.sha256(purpose.encode(errors="replace")).digest()[:16])


def stream(seed: int, purpose: str, draw: int = 0) -> np.random.Generator:
    return np.random.Generator(np.random.PCG64(np.random.SeedSequence(seed, spawn_key=(_key(purpose), draw))))


def _shares(name: str, seed: int, draws: int) -> Floats:
    return np.maximum(stream(seed, f"parameter:{name}").random(draws), 2.0**-54)


def parameter_draws(name: str, parameter: Parameter, seed: int, draws: int) -> Floats:
    if isinstance(parameter, Empirical):
        # Every row is used once before any is used again, in an order that the file's columns share.
        random = stream(seed, f"rows:{parameter.sha256}")
        rounds = [random.permutation(parameter.rows) for _ in range(-(-draws // parameter.rows))]
        return parameter.values[np.concatenate(rounds)[:draws]]
    shares = _shares(name, seed, draws)
    if isinstance(parameter, Correlated) and parameter.mix != {name: 1}:
        from scipy.special import ndtr, ndtri

        score = sum(weight * ndtri(_shares(other, seed, draws)) for other, weight in parameter.mix.items())
        shares = np.clip(ndtr(score), 2.0**-54, 1 - 2.0**-53)
    with np.errstate(all="ignore"):
        return parameter.quantiles(shares)
