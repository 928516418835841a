import pytest

from tests.support import LIFETIME, PRICE, RATED, run, survey


@pytest.fixture(scope="session")
def modelled(tmp_path_factory):
    results = run(
        survey(),
        design={"weight": "w", "strata": "stratum", "cluster": "psu"},
        outcome=RATED,
        scaling={"method": "ordered_probit", "covariates": "ill * age + region"},
        effect={"method": "contrast", "treatment": "ill", "at": {"age": [40, 60]}},
        burden=LIFETIME,
        monetization=PRICE,
    )
    return results, results.save(tmp_path_factory.mktemp("modelled") / "out")
