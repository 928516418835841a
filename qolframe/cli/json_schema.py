"""The command `schema`: the JSON Schema of specs, for the installed plugins."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from qolframe.registry.plugins import Registry
from qolframe.spec.data_spec import DataSpec
from qolframe.spec.schema import StudySpec
from qolframe.stages.table import STAGES, core_keys

_BOUNDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}
_CORE_KEYS = {
    "name": {"type": ["string", "number"], "description": "The name of this part."},
    "of": {"type": ["array", "string"], "description": "The burden parts that it values."},
    "by": {"type": ["array", "string"], "description": "The axes of the burden by which the sum is also given."},
}


class _AsTyped(GenerateJsonSchema):
    def str_schema(self, schema: Any) -> dict[str, Any]:
        return {**super().str_schema(schema), "type": ["string", "number"]}  # A name may be a year.

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def spec_schema(registry: Registry) -> dict[str, Any]:
    methods = [next(iter(claims)) for claims in registry.methods.values()]
    models: list[Any] = [StudySpec, DataSpec, *methods]
    references, top = models_json_schema([(x, "validation") for x in models], schema_generator=_AsTyped)
    definitions = top["$defs"]

    def definition(model: Any) -> Any:
        return definitions[references[model, "validation"]["$ref"].rpartition("/")[2]]

    study: dict[str, Any] = dict(definition(StudySpec), title="qolframe study")
    study["properties"]["data"] = {"type": "object", "additionalProperties": references[DataSpec, "validation"]}
    definitions["Parameter"]["type"] = ["object", "number", "string"]
    for stage, row in STAGES.items():
        own = [method for method in methods if method.stage == stage]
        for method in own:
            keys = definition(method).setdefault("properties", {})
            keys["method"] = {"const": method.name}
            keys |= {key: _CORE_KEYS[key] for key in core_keys(method) if key in _CORE_KEYS}
        definitions[stage] = {
            "type": "object",
            "required": ["method"],
            "properties": {"method": {"enum": [method.name for method in own]}},
            "allOf": [
                {
                    "if": {"properties": {"method": {"const": x.name}}, "required": ["method"]},
                    "then": references[x, "validation"],
                }
                for x in own
            ]
            or [{}],
        }
        one = {"$ref": f"#/$defs/{stage}"}
        study["properties"][stage] = {"anyOf": [one, {"type": "array", "items": one}]} if row.total else one
    linked: dict[str, Any] = _linked({"$schema": GenerateJsonSchema.schema_dialect, **study, "$defs": definitions})
    return linked


def _linked(node: Any) -> Any:
    """Point nested stages at their definitions, and give pydantic's bounds their standard names."""
    if isinstance(node, dict):
        if "x-stage" in node:
            return {"$ref": f"#/$defs/{node['x-stage']}"}
        return {
            _BOUNDS.get(key, key) if isinstance(value, int | float) else key: _linked(value)
            for key, value in node.items()
        }
    return list(map(_linked, node)) if isinstance(node, list | tuple) else node
