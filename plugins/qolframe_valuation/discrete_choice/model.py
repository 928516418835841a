"""Anchoring latent decrements on the QALY scale. The fit is in `conditional_logit`, which the hybrid shares."""

import numpy as np

from qolframe.plugin import Floats


def anchored(
    latent: Floats, covariance: Floats | None, anchor_terms: Floats, loss: float, loss_se: float
) -> tuple[Floats, Floats | None]:
    """The decrements b (1 - v) / (x_a b), where the anchor has the terms x_a and the `loss` 1 - v.

    Their covariance is by the delta method, with the error of v independent of b.
    """
    latent_loss = anchor_terms @ latent
    scale, shares = loss / latent_loss, latent / latent_loss
    if covariance is None:
        return scale * latent, None
    jacobian = scale * (np.eye(len(latent)) - np.outer(shares, anchor_terms))
    return scale * latent, jacobian @ covariance @ jacobian.T + loss_se**2 * np.outer(shares, shares)
