"""A reference survey that is coded the other way round. The data is simulated."""

import numpy as np

from tests.support import RATED, REFERENCE, run, survey, warned

FRAME = survey()
SOME = np.arange(len(FRAME)) < 20
MAPPED = {"outcome": RATED, "scaling": {"method": "mapping", "covariates": "ill", "reference": REFERENCE}}


def test_a_reference_that_mirrors_the_study_is_warned_of():
    reference = survey(seed=1)
    assert run(FRAME, reference=reference, **MAPPED).warnings == []
    assert warned(run(FRAME, reference=reference.assign(ill=~reference.ill & ~SOME), **MAPPED), "coded in two ways")
    skewed = [
        each.assign(rating=np.where(each.index % 3, each.rating.clip(3), each.rating)) for each in (FRAME, reference)
    ]
    backwards = MAPPED | {"outcome": RATED | {"levels": [4, 3, 2, 1]}}
    assert warned(run(skewed[0], reference=skewed[1], **backwards), "nearly the reverse")
