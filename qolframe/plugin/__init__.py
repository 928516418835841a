"""Everything that a plugin needs in order to offer methods and resources. See docs/plugins.md."""

from qolframe.arrays import Amount, Floats, Integers, Mask, Sparse
from qolframe.data.inspect.summary import ColumnSummary
from qolframe.data.model.matrix import Design
from qolframe.data.sample import Sample
from qolframe.plugin.accuracy import Accuracy
from qolframe.plugin.cells import Cells
from qolframe.plugin.exhibits import Chart, Estimate, Series, Table
from qolframe.plugin.follow_up import FollowUp
from qolframe.plugin.hooks import hookimpl
from qolframe.plugin.method import (
    AnyOutcome,
    BurdenMethod,
    EffectMethod,
    Method,
    MonetizationMethod,
    OutcomeMethod,
    ScalingMethod,
    ValuationMethod,
)
from qolframe.plugin.outputs import (
    Burden,
    Calendar,
    Calibration,
    Component,
    Course,
    Effect,
    Health,
    HealthModel,
    Money,
    Ratings,
    Spells,
)
from qolframe.plugin.page import Page
from qolframe.plugin.scheduler import Scheduler
from qolframe.plugin.spotting import Choice, FileSummary, Finding, Spotter
from qolframe.plugin.step import Step
from qolframe.plugin.workspace import Figures, Workspace
from qolframe.remarks.errors import FitError, MachineError, StudyError
from qolframe.remarks.words import listed, suggest
from qolframe.spec.resource import Resource, ResourceId
from qolframe.spec.settings import Answer, ColumnName, Condition, Formula, Function, Levels, OneOrMany, Settings
from qolframe.tables.rows import Rows, RowsOf

__all__ = [
    "Accuracy",
    "Amount",
    "Answer",
    "AnyOutcome",
    "Burden",
    "BurdenMethod",
    "Calendar",
    "Calibration",
    "Cells",
    "Chart",
    "Choice",
    "ColumnName",
    "ColumnSummary",
    "Component",
    "Condition",
    "Course",
    "Design",
    "Effect",
    "EffectMethod",
    "Estimate",
    "Figures",
    "FileSummary",
    "Finding",
    "FitError",
    "Floats",
    "FollowUp",
    "Formula",
    "Function",
    "Health",
    "HealthModel",
    "Integers",
    "Levels",
    "MachineError",
    "Mask",
    "Method",
    "MonetizationMethod",
    "Money",
    "OneOrMany",
    "OutcomeMethod",
    "Page",
    "Ratings",
    "Resource",
    "ResourceId",
    "Rows",
    "RowsOf",
    "Sample",
    "ScalingMethod",
    "Scheduler",
    "Series",
    "Settings",
    "Sparse",
    "Spells",
    "Spotter",
    "Step",
    "StudyError",
    "Table",
    "ValuationMethod",
    "Workspace",
    "hookimpl",
    "listed",
    "suggest",
]
