"""What a method's `run` is given: a workspace, and the outputs of the stages before it."""

from abc import abstractmethod
from collections.abc import Mapping
from typing import Any, Protocol

from qolframe.data.sample import Sample
from qolframe.plugin.outputs import Burden, Effect, Health, Money, Ratings
from qolframe.plugin.workspace import Workspace


class Outcome(Protocol):
    """An `OutcomeMethod`, as far as a step needs one."""

    def run(self, step: "Step") -> Health | Ratings: ...


class Step(Workspace):
    """A method's inputs and row weights, and the place where it reports. The core makes one for each call of `run`."""

    @property
    @abstractmethod
    def ratings(self) -> Ratings:
        """The ordinal outcome."""

    @property
    @abstractmethod
    def health(self) -> Health:
        """Health on the QALY scale: from scaling if the study has that stage, else from the outcome."""

    @property
    @abstractmethod
    def effect(self) -> Effect:
        """The output of the effect stage. If that has several conditions, the study is refused."""

    @property
    @abstractmethod
    def effects(self) -> Mapping[str, Effect]:
        """For a method that can take several conditions: each one's effect. A lone effect has the name ""."""

    @property
    @abstractmethod
    def burdens(self) -> Mapping[str, Burden]:
        """The burden parts that this money part values, by name. A lone burden has the name ""."""

    @property
    @abstractmethod
    def money(self) -> Mapping[str, Money]:
        """The money parts before this one, by name. A method that `concludes` gets those after it as well."""

    def output_of(self, stage: str) -> Any:
        """What any earlier stage returned: by name, if it may have parts. A study without that stage is refused."""
        raise NotImplementedError

    @abstractmethod
    def measure(self, outcome: Outcome, data: str | Sample) -> Health:
        """Run an outcome that is one of this method's settings on a dataset. Its figures are not recorded.

        Given some rows in place of a dataset, such as those of `Sample.visit`, it does not count the ones it drops.
        """
