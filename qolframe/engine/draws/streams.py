"""Random numbers keyed by purpose, so that adding one source of uncertainty leaves the others' draws as they were."""

import hashlib

import numpy as np

from qolframe.arrays import Floats
from qolframe.spec.parameters import Parameter


def stream(seed: int, purpose: str, draw: int = 0) -> np.random.Generator:
    key = int.from_bytes(hashlib.sha256(purpose.encode(errors="replace")).digest()[:16])
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(key, draw)))


def parameter_draws(name: str, parameter: Parameter, seed: int, draws: int) -> Floats:
    shares = stream(seed, f"parameter:{name}").random(draws)
    with np.errstate(all="ignore"):
        return parameter.quantiles(np.maximum(shares, 2.0**-54))
