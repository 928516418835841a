"""What the installed plugins offer. There is one registry for each run."""

from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from importlib.metadata import Distribution, EntryPoint
from pathlib import Path
from types import ModuleType
from typing import Any, cast, get_args

import pluggy

from qolframe import health
from qolframe.installed import installed
from qolframe.plugin import hooks
from qolframe.plugin.document import Format
from qolframe.plugin.method import Method
from qolframe.plugin.scheduler import Scheduler
from qolframe.plugin.spotting import Spotter
from qolframe.registry.codes import CORE, Explanation, explanations
from qolframe.registry.resources import Library
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Voice
from qolframe.remarks.words import listed, shown, suggest
from qolframe.spec.resource import Resource
from qolframe.stages.table import STAGES

_KINDS: tuple[type[Resource], ...] = (
    *(health.Instrument, health.ValueSet, health.Crosswalk, health.LifeTable, health.Norms),
    *(health.DiscountSchedule, health.PriceIndex, health.MoneyValue, health.Economy),
)


@lru_cache(maxsize=64)
def _release(package: Distribution) -> str:
    """Each look at a package's name or version parses its metadata again."""
    return f"{package.name} {package.version}"


class _Manager(pluggy.PluginManager):
    def parse_hookimpl_opts(self, plugin: object, name: str) -> pluggy.HookimplOpts | None:
        """Most of what a module holds is no function, which pluggy takes longer to find out than a small study runs."""
        if isinstance(plugin, ModuleType) and name in (held := vars(plugin)):
            is_function = callable(held[name]) and not isinstance(held[name], type)
            return super().parse_hookimpl_opts(plugin, name) if is_function else None
        return super().parse_hookimpl_opts(plugin, name)


class Registry:
    def __init__(self, extra: Iterable[object] = ()) -> None:
        """`extra` are plugins that are not installed."""
        self.kinds = {kind.kind: kind for kind in _KINDS}
        self.broken: dict[str, str] = {}
        self.strays: list[str] = []  # A sentence on each hook, or what it gave, that can have no effect.
        self.methods: dict[tuple[str, str], dict[type[Method], str]] = {}
        self.spotters: dict[Spotter, str] = {}
        self.formats: dict[type[Format], str] = {}
        self._schedulers: dict[str, Callable[[str], Scheduler]] = {}
        self.installed: dict[str, EntryPoint] = {}
        self._folders: dict[Path, str] = {}
        self._code_files = dict(CORE)
        self._manager = _Manager(hooks.GROUP)
        self._manager.add_hookspecs(hooks)
        for point in installed(hooks.GROUP):
            name = point.name if point.name not in self.installed else f"{point.name} ({point.value})"
            self.installed[name] = point
            try:
                self._add(name, point.load())
            except (Exception, SystemExit) as error:
                self.broken[name] = f"{type(error).__name__}: {error}"
        for plugin in extra:
            self._add(getattr(plugin, "__name__", type(plugin).__name__), plugin)
        self.resources = Library(self, self._folders)

    def _add(self, name: str, plugin: object) -> None:
        if self._manager.is_registered(plugin):
            return
        self._manager.register(plugin, name if not self._manager.has_plugin(name) else f"{name} {id(plugin)}")

        known = [each for each in vars(hooks) if each.startswith(f"{hooks.GROUP}_")]
        for each in self._manager.get_hookcallers(plugin) or ():
            if each.name not in known and not any(x.optionalhook for x in each.get_hookimpls() if x.plugin is plugin):
                self.strays.append(
                    f"The plugin {name} has a hook {each.name}, which qolframe never calls.{suggest(each.name, known)}"
                )
        for unmarked in (x for x in known if callable(getattr(plugin, x, None))):
            if not self._manager.parse_hookimpl_opts(plugin, unmarked):
                self.strays.append(f"The plugin {name} has {unmarked}, which is never called. Mark it with @hookimpl.")

        def offered(hook: Any) -> list[Any]:
            return [item for each in hook.get_hookimpls() if each.plugin is plugin for item in each.function()]

        hook = self._manager.hook
        methods, kinds = offered(hook.qolframe_methods), offered(hook.qolframe_resource_kinds)
        folders = [Path(folder) for folder in offered(hook.qolframe_resources)]
        spotters, formats = offered(hook.qolframe_spotters), offered(hook.qolframe_formats)
        for method in methods:
            if not (isinstance(method, type) and issubclass(method, Method) and hasattr(method, "name")):
                raise TypeError(f"{method!r} must derive from a stage's class, such as EffectMethod, and set `name`")
        for each in formats:
            if not (isinstance(each, type) and issubclass(each, Format)):
                raise TypeError(f"{each!r} must be a class that derives from Format")
        for kind in kinds:
            if self.kinds.setdefault(kind.kind, kind) is not kind:
                raise TypeError(f"the kind {kind.kind} is already defined by {self.kinds[kind.kind].__module__}")
        for method in methods:
            self.methods.setdefault((method.stage, method.name), {}).setdefault(method, name)
        self.spotters |= dict.fromkeys(spotters, name)
        self.formats |= dict.fromkeys(formats, name)
        self._schedulers |= dict(offered(hook.qolframe_schedulers))
        self._folders |= dict.fromkeys(folders, name)
        self._code_files |= dict.fromkeys(map(Path, offered(hook.qolframe_codes)), name)

    @cached_property
    def codes(self) -> dict[str, Explanation]:
        """What each code of a remark means. Of two files that explain one, the first holds."""
        found: dict[str, Explanation] = {}
        for path, plugin in self._code_files.items():
            try:
                for each in explanations(path, plugin):
                    if found.setdefault(each.code, each) != each:
                        self.strays.append(f"The plugin {plugin} explains {each.code}, which is taken. Rename it.")
            except StudyError as error:
                self.strays.append(f"The codes of the plugin {plugin} cannot be read: {error}")
        return found

    def explanation(self, code: str) -> Explanation | None:
        """Also of the code that a method's remarks get if it gives them none."""
        name, _, voice = code.rpartition(".")
        for method in (x for (_, its_name), claims in self.methods.items() if its_name == name for x in claims):
            if voice in get_args(Voice):
                text = f"It stands for each {voice} to which that method gives no code. See `qolframe describe {name}`."
                return Explanation(code, cast(Voice, voice), text, self.provider(method))
        return self.codes.get(code)

    def method(self, stage: str, name: object) -> type[Method]:
        claims = self.methods.get((stage, shown(name)), {})
        if len(claims) > 1:
            raise StudyError(
                f"the plugins {listed(claims.values())} both claim the method {name}. Uninstall one.",
                "plugin.name-taken",
            )
        if not claims:
            elsewhere = [other for other in STAGES if (other, shown(name)) in self.methods]
            hint = f" It belongs under {elsewhere[0]}." if elsewhere else suggest(shown(name), self.names(stage))
            raise StudyError(f"{shown(name)} is not a method of {stage}.{hint}{self.failures()}", "spec.unknown-method")
        return next(iter(claims))

    def connect(self, address: str) -> Scheduler:
        if not (connect := self._schedulers.get(address.partition("://")[0]) or self._schedulers.get("")):
            raise StudyError(
                f"no plugin reaches {address}.{self.failures()}", "scheduler.unavailable", place="--scheduler"
            )
        return connect(address)

    def names(self, stage: str) -> list[str]:
        return sorted(name for its_stage, name in self.methods if its_stage == stage)

    def provider(self, method: type[Method]) -> str:
        return self.methods.get((method.stage, method.name), {}).get(method, "")

    def version(self, plugin: str) -> str:
        package = self.installed[plugin].dist if plugin in self.installed else None
        return _release(package) if package else "not installed"

    def failures(self) -> str:
        """Sentences, each with a leading space, on plugins that might have offered what is missing."""
        broken = [f"The plugin {name} failed to load ({error})." for name, error in self.broken.items()]
        return "".join(f" {each}" for each in broken + self.strays)
