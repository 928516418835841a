"""What the package says of itself."""

import re
import tomllib

import qolframe
from tests.support import ROOT, cli

LICENCES = {
    "CC BY-SA 4.0": "CC-BY-SA-4.0",
    "CC BY 4.0": "CC-BY-4.0",
    "CC BY 3.0 IGO": "CC-BY-3.0-IGO",
    "Open Government Licence v3.0": "OGL-UK-3.0",
}


def test_the_metadata_names_every_licence_that_a_resource_does():
    texts = " ".join(" ".join(path.read_text("utf-8").split()) for path in ROOT.glob("plugins/*/resources/**/*.yaml"))
    named = set(re.findall(r"CC BY[-A-Z]* \d\.\d(?: IGO)?|Open Government Licence v\d\.\d", texts))
    stated = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["license"]
    assert set(stated.split(" AND ")) == {"MIT", *(LICENCES[each] for each in named)}


def test_the_upgrade_notes_begin_with_this_release():
    releases = re.findall(r"^## (\d+\.\d+\.\d+)", (ROOT / "docs" / "upgrading.md").read_text("utf-8"), re.M)
    assert cli("--version")[1].split() == ["qolframe", releases[0]] == ["qolframe", qolframe.__version__]
