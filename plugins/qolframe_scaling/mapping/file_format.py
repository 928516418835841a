"""The resource `mapping_function`: a linear mapping as a file."""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import Self

import numpy as np
from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from qolframe.plugin import Floats, Function, Resource, Settings, StudyError, listed, suggest
from qolframe_scaling.anchors import FEWEST, Anchors

CONSTANT = "constant"
# A factor of a term: an answer, as its variable and position; a number, by its name; or an expression.
Factor = tuple[str, int] | str | Function


class Item(Settings):
    meaning: str = Field("", description="The wording of the question.")
    answers: list[str] = Field(min_length=2, description="From worst to best.")


class Question(Item):
    name: str = Field("health", description="What `coefficients` call it.")
    shares: list[float] | None = Field(None, description="Of each answer, where the mapping was fitted.")


class Covariate(Settings):
    meaning: str = Field("", description="What it is, and its unit.")
    answers: list[str] | None = Field(None, min_length=2, description="If it is a category.")
    true_or_false: bool = False
    range: tuple[float, float] | None = Field(None, description="If it is a number: those that the mapping is for.")
    correlation: float | None = Field(
        None, ge=-1, le=1, description="Of a number with better answers to the question. It shows reversed `levels`."
    )


class Anchor(Settings):
    scaled: float = Field(description="Its effect on mapped health, when it was left out of the fit.")
    observed: float = Field(description="Its effect on observed utility.")


class Example(Settings):
    person: dict[str, str | bool] = Field(description="An answer or a number for the question and every variable.")
    utility: float


class MappingFunction(Resource):
    """Utility as a sum of coefficients times terms, for the scaling method `mapping`.

    A term is `constant`, an answer such as health[Good], an expression over the covariates that are numbers, such as
    age ** 2, or a product of those, joined by colons. One answer of each variable may go without a term, as its base.
    """

    kind = "mapping_function"

    utility: str = Field(description="The measure that it predicts, such as HUI3.")
    worst: float | None = Field(None, lt=1, description="The lowest value of that measure.")
    question: Question = Field(description="The health question, which is a study's outcome.")
    items: dict[str, Item] = Field({}, description="Further questions about health, by name.")
    covariates: dict[str, Covariate] = Field({}, description="Other variables, by name.")
    coefficients: dict[str, float] = Field(description="By term.")
    covariance: list[list[float]] | None = Field(None, description="Of the coefficients, in their order. Draws use it.")
    anchors: dict[str, Anchor] = Field({}, description="Three or more conditions on which its error was measured.")
    check: list[Example] = Field([], description="Worked examples, which the coefficients must reproduce.")
    _terms: list[list[Factor]] = PrivateAttr(default_factory=list)

    @model_validator(mode="after")
    def _is_whole(self, info: ValidationInfo) -> Self:
        if self._terms:  # A loaded file is validated again as a setting.
            return self
        self._check_variables()
        self._terms = [self._read(term, info) for term in self.coefficients]
        self._check_terms()
        if 0 < len(self.anchors) < FEWEST:
            raise StudyError(f"an error cannot be judged from fewer than {FEWEST}. Add some.", setting="anchors")
        if self.covariance is not None:
            self._root  # noqa: B018
        for at, example in enumerate(self.check):
            self.verify(f"check.{at}.utility", example.utility, self.of(example.person, f"check.{at}.person"))
        worst, best = (self.of(self.someone() | {self.question.name: self.question.answers[at]}) for at in (0, -1))
        if not best > worst:
            raise StudyError(
                f"the last answer gives {best:.3g} and the first {worst:.3g}. List the answers from worst to best, and "
                "give the coefficients of utility, not of its loss.",
                setting="question.answers",
            )
        return self

    @property
    def categories(self) -> dict[str, list[str]]:
        """The answers of each variable that has some."""
        variables: dict[str, Item | Covariate] = {self.question.name: self.question, **self.items, **self.covariates}
        return {name: each.answers for name, each in variables.items() if each.answers}

    @property
    def numbers(self) -> list[str]:
        return [name for name, each in self.covariates.items() if not each.answers]

    @cached_property
    def accuracy(self) -> Anchors | None:
        effects = np.array([[each.scaled, each.observed] for each in self.anchors.values()])
        return Anchors(list(self.anchors), effects[:, 0], effects[:, 1]) if self.anchors else None

    def _check_variables(self) -> None:
        names, shares = [self.question.name, *self.items, *self.covariates], self.question.shares
        for name in (name for name in names if names.count(name) > 1):
            raise StudyError(f"two variables are called {name}. Name them apart.")
        for name, answers in self.categories.items():
            if len(set(answers)) < len(answers):
                raise StudyError(f"an answer of {name} is listed twice. Keep it in one place.")
        if shares and (len(shares) != len(self.question.answers) or min(shares) < 0 or abs(sum(shares) - 1) > 0.02):
            raise StudyError("give a share for each answer, so that they sum to 1.", setting="question.shares")

    def _read(self, term: str, info: ValidationInfo) -> list[Factor]:
        factors: list[Factor] = []
        for factor in [] if term == CONSTANT else factors_of(term, self.categories):
            if isinstance(factor, tuple) or factor in self.numbers:
                factors.append(factor)
                continue
            try:
                factors.append(Function.of(*self.numbers).func(factor, info))  # type: ignore[call-arg]
            except (StudyError, ValueError):
                known = [CONSTANT, *self.numbers, *(f"{k}[{x}]" for k, each in self.categories.items() for x in each)]
                raise StudyError(
                    f"{factor} is neither an answer, written as NAME[ANSWER], nor an expression over the covariates "
                    f"that are numbers.{suggest(factor, known)}",
                    setting="coefficients",
                ) from None
        return factors

    def _check_terms(self) -> None:
        """A line that was missed in copying would otherwise count as 0."""
        used = [factor for term in self._terms for factor in term]
        if CONSTANT not in self.coefficients:
            raise StudyError(f"`{CONSTANT}` is missing. Write 0 if the mapping has none.", setting="coefficients")
        for name, answers in self.categories.items():
            if len(bare := [f"{name}[{x}]" for at, x in enumerate(answers) if (name, at) not in used]) > 1:
                raise StudyError(
                    f"{listed(bare)} have no coefficient, and only one can be the base. Add the others, even as 0.",
                    setting="coefficients",
                )
        for name in self.numbers:
            if not any(each.uses(name) if isinstance(each, Function) else each == name for each in used):
                raise StudyError(f"no term uses {name}. Add its coefficient, or remove it.", setting="covariates")

    @cached_property
    def _root(self) -> Floats:
        size, rows = len(self.coefficients), self.covariance or []
        if len(rows) == size and all(len(row) == size for row in rows):
            matrix = np.array(rows)
            scale = np.sqrt(np.abs(np.diag(matrix))) + 1e-150
            values, vectors = np.linalg.eigh(correlation := matrix / np.outer(scale, scale))
            # A printed matrix is rounded, which can leave it a little short of a covariance.
            if np.allclose(correlation, correlation.T, atol=1e-4) and values.min() >= -1e-3:
                return np.asarray(scale[:, None] * vectors * np.sqrt(np.maximum(values, 0)))
        raise StudyError(
            f"this must be a symmetric, positive semi-definite matrix with a row and a column for each of the {size} "
            "coefficients.",
            setting="covariance",
        )

    def matrix(self, values: Mapping[str, Floats]) -> Floats:
        """A column for each term. `values` has each variable's numbers, or the positions of its answers."""
        numbers = {name: values[name] for name in self.numbers}
        columns = np.ones((len(self._terms), len(values[self.question.name])))
        for column, term in zip(columns, self._terms, strict=True):
            for factor in term:
                if isinstance(factor, tuple):
                    column *= values[factor[0]] == factor[1]
                else:
                    column *= factor(**numbers) if isinstance(factor, Function) else numbers[factor]
        return columns.T

    def draw(self, generator: np.random.Generator | None) -> Floats:
        """The coefficients, or one normal draw of them."""
        stated = np.array(list(self.coefficients.values()))
        return stated if generator is None else stated + self._root @ generator.standard_normal(len(stated))

    def someone(self) -> dict[str, str | bool]:
        """A person with the last answer of each variable, and each number at the top of its range."""
        person: dict[str, str | bool] = {name: answers[-1] for name, answers in self.categories.items()}
        for name in self.numbers:
            each = self.covariates[name]
            person[name] = each.true_or_false or f"{(each.range or (0, 1))[1]:.12g}"
        return person

    def of(self, person: Mapping[str, str | bool], setting: str = "") -> float:
        """The utility of one person."""
        values = {}
        for name in [*self.categories, *self.numbers]:
            answers = self.categories.get(name)
            try:
                given = person[name]
                spelt = str(given).lower() if isinstance(given, bool) else given
                values[name] = np.array([answers.index(spelt) if answers else float(given)])
            except (KeyError, ValueError):
                wanted = listed(answers, "or") if answers else "a number"
                raise StudyError(f"give {name} as {wanted}.", setting=setting) from None
        return float(self.matrix(values)[0] @ self.draw(None))

    def facts(self) -> Mapping[str, str]:
        found = {"predicts": self.utility, "outcome": described(self.question)}
        variables: dict[str, Item | Covariate] = {**self.items, **self.covariates}
        found |= {f"column {name}": described(each) for name, each in variables.items()}
        if accuracy := self.accuracy:
            found["error"] = f"{accuracy.typical_error:.3f} (root mean square) on {listed(self.anchors)}"
        return found


def described(variable: Item | Covariate) -> str:
    if variable.answers:
        values = f"[{', '.join(variable.answers)}]"
    else:
        assert isinstance(variable, Covariate)
        span = " from {:g} to {:g}".format(*variable.range) if variable.range else ""
        values = "[true or false]" if variable.true_or_false else f"[a number{span}]"
    return f"{variable.meaning} {values}".strip()


def factors_of(term: str, categories: Mapping[str, list[str]]) -> list[tuple[str, int] | str]:
    """An answer may hold colons and brackets itself, so the known ones are looked for first."""
    known = {f"{name}[{x}]": (name, at) for name, answers in categories.items() for at, x in enumerate(answers)}
    pattern = "|".join([*map(re.escape, sorted(known, key=len, reverse=True)), r"""(?:"[^"]*"|'[^']*'|[^:])+"""])
    return [known.get(each, each.strip()) for each in re.findall(rf"\s*({pattern})\s*(?::|$)", term)] or [term]
