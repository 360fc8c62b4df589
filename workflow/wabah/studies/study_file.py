"""Reads a study file. The format is described in docs/reference/study-files.md."""

import re
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PrivateAttr, model_validator

from wabah.config.experiments import Ranges
from wabah.config.limits import Duration, Population
from wabah.config.mistakes import KeyPath
from wabah.config.model import Series
from wabah.config.schema import Schema
from wabah.config.table import TableOptions
from wabah.config.typed_numbers import plain_numbers
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError, suggest
from wabah.messages import Message

Check = Literal[
    "value", "formula", "stability", "global_stability", "feasibility", "bifurcation", "hopf",
    "maximum", "peak", "trough", "mape", "table", "column", "control", "ranking", "prcc",
    "extinction",
]  # fmt: skip

POINTS = ("disease-free", "endemic")
_RESULT_WORDS = {
    "stability": ("stable", "unstable", "neutral"),
    "global_stability": ("stable", "not stable"),
    "feasibility": ("feasible", "infeasible"),
    "bifurcation": ("forward", "backward"),
    "column": ("active", "running total"),
}
# The keys that each check needs, and those that it may have.
_KEYS: dict[str | None, tuple[set[str], set[str]]] = {
    "value": ({"of"}, {"at", "number", "by", "tolerance"}),
    "formula": ({"of", "printed"}, {"at", "number", "by"}),
    "stability": ({"at"}, {"number"}),
    "global_stability": ({"at"}, set()),
    "feasibility": ({"at"}, {"number"}),
    "bifurcation": (set(), set()),
    "hopf": ({"of"}, {"number", "tolerance"}),
    "maximum": ({"of"}, {"tolerance"}),
    "peak": ({"of"}, {"number", "tolerance"}),
    "trough": ({"of"}, {"number", "tolerance"}),
    "mape": ({"of", "series"}, {"rows", "tolerance"}),
    "table": ({"of", "at"}, {"tolerance"}),
    "column": ({"series"}, set()),
    "control": ({"of"}, {"strategy", "tolerance"}),
    "ranking": ({"printed"}, set()),
    "prcc": ({"of"}, {"outcome", "vary", "tolerance"}),
    "extinction": (set(), {"tolerance"}),
    None: (set(), set()),
}
_PARTICULAR = sorted({key for keys in _KEYS.values() for key in keys[0] | keys[1]} - {"printed"})
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?")
_ROUNDING = 1e-12
_SLUG = re.compile(r"[A-Za-z0-9][\w-]*", re.ASCII)


@dataclass(frozen=True)
class PrintedNumber:
    """A number as a paper prints it: its digits say how exact it is."""

    value: float
    relation: str
    """`<`, `>`, or empty for an equality."""
    unit: float
    """The place value of the last digit; 0 for a lone digit, which is meant exactly."""

    @classmethod
    def parse(cls, text: str) -> "PrintedNumber":
        signed = text.strip().replace("−", "-")
        relation = signed[0] if signed.startswith(("<", ">")) else ""
        digits = plain_numbers(signed.removeprefix(relation)).strip()
        if not _NUMBER.fullmatch(digits):
            raise ValueError(Message("study.no_number", text=text))
        exact = len(digits.lstrip("+-")) == 1
        unit = 0.0 if exact else 10.0 ** int(Decimal(digits).as_tuple().exponent)
        return cls(float(digits), relation, unit)

    def matches(self, value: float, tolerance: float | None = None) -> bool:
        """Without a tolerance: whether `value`, rounded or cut off, gives the printed digits."""
        if self.relation:
            return value < self.value if self.relation == "<" else value > self.value
        slack = _ROUNDING * (abs(self.value) or self.unit or 1)
        gap = abs(value - self.value)
        if tolerance is not None:
            return gap <= tolerance + slack
        cut_off = value * self.value >= 0 and abs(value) > abs(self.value)
        return gap <= self.unit / 2 + slack or (cut_off and gap < self.unit - slack)


def _listed(given: Any) -> Any:
    return given if isinstance(given, list) else [given]


def _in_languages(given: Any) -> Any:
    return given if isinstance(given, dict) else {"en": given}


def _point_or_time(given: Any) -> Any:
    if isinstance(given, int | float) and not isinstance(given, bool) and 0 <= given < 1e9:
        return float(given)
    if given not in POINTS:
        raise ValueError(Message("study.bad_point", given=repr(given), points=POINTS))
    return given


class LocalizedText(Schema):
    en: str
    id: str | None = None

    @property
    def message(self) -> Message:
        return Message("study.localized_text", en=self.en, id=self.id or self.en)


_Text = Annotated[LocalizedText, BeforeValidator(_in_languages)]
Formulas = Annotated[list[str], BeforeValidator(_listed)]


class Setting(Schema):
    """What a run depends on. A claim or a figure may change any of the study's."""

    parameters: dict[str, str] = {}
    initial: dict[str, str] = {}
    equations: dict[str, str] = {}
    duration: Duration | None = None
    solver: Literal["adaptive", "rk4", "heun", "euler"] | None = None
    step: float | None = Field(None, gt=0)
    rk4_step: float | None = Field(None, gt=0)

    @model_validator(mode="after")
    def _has_one_solver(self) -> Self:
        if self.rk4_step and (self.solver or self.step):
            raise ValueError(Message("study.two_solvers"))
        return self


class Claim(Setting):
    claim: _Text
    check: Check | None = None
    of: Formulas = []
    printed: Annotated[list[str | None], BeforeValidator(_listed)] = []
    at: Annotated[float | str, BeforeValidator(_point_or_time)] | None = None
    number: int | None = Field(None, ge=1)
    by: str | None = None
    series: Series | None = None
    rows: int | None = Field(None, ge=1)
    strategy: str | None = None
    outcome: Literal["R0", "peak", "total_cases"] | None = None
    vary: Ranges = {}
    tolerance: float | None = Field(None, ge=0)
    remark: _Text | None = None

    @property
    def kind(self) -> Check | None:
        return self.check or ("value" if self.of else None)

    @property
    def needs_a_run(self) -> bool:
        at_a_time = self.kind == "value" and isinstance(self.at, float)
        return at_a_time or self.kind in ("maximum", "peak", "trough", "mape")

    def row_keys(self, key: str) -> list[str]:
        if len(self.of) < 2:
            return [key]
        return ["_".join([key, *re.findall(r"\w+", formula)]) for formula in self.of]

    @model_validator(mode="after")
    def _has_its_keys(self) -> Self:
        needed, allowed = _KEYS[self.kind]
        kind = (
            Message("study.the_check", kind=self.kind) if self.kind else Message("study.no_check")
        )
        if self.kind is None and self.remark is None:
            raise ValueError(Message("study.nothing_to_check"))
        for key in ("printed", "remark", *_PARTICULAR):
            given = getattr(self, key) not in (None, [], [None], {})
            if key in needed and not given:
                raise ValueError(Message("study.needs_key", check=kind, key=key))
            if given and key in _PARTICULAR and key not in needed | allowed:
                raise ValueError(Message("study.unused_key", check=kind, key=key))
        if self.printed and len(self.printed) != max(len(self.of), 1):
            raise ValueError(Message("study.printed_count"))
        if self.kind not in ("value", "table") and isinstance(self.at, float):
            raise ValueError(Message("study.not_at_a_time", check=kind, point=POINTS[1]))
        if self.kind == "table" and self.at in POINTS:
            raise ValueError(Message("study.needs_day", check=kind))
        for text in filter(None, self.printed):
            if (words := _RESULT_WORDS.get(self.kind or "")) and text not in words:
                raise ValueError(
                    Message("study.bad_word", text=text, check=kind, remedy=suggest(text, words))
                )
            if "tolerance" in allowed:
                PrintedNumber.parse(text)
        return self


class Drawing(Setting):
    title: _Text
    lines: Formulas = []
    points: Annotated[list[Series], BeforeValidator(_listed)] = []
    x: str | None = None
    starts: list[dict[str, str]] = []

    @model_validator(mode="after")
    def _shows_something(self) -> Self:
        if not self.lines and not self.points:
            raise ValueError(Message("study.empty_figure"))
        if self.x and (len(self.lines) != 1 or self.points):
            raise ValueError(Message("study.phase_portrait_lines"))
        if self.starts and not self.x:
            raise ValueError(Message("study.starts_without_x"))
        return self


class Study(Setting):
    title: str
    citation: str
    model: str
    population: Population
    illustrative: bool = False
    definitions: dict[str, str] = {}
    constants: list[str] = []
    table: TableOptions | None = None
    figures: dict[str, Drawing] = {}
    claims: dict[str, Claim] = Field(min_length=1)
    _file: YamlFile = PrivateAttr()

    def error(self, place: KeyPath, message: Message) -> WabahError:
        return self._file.error(place, message)


def read_study(path: Path, label: str | None = None) -> Study:
    file = YamlFile.read(path, label)
    study = file.validate(Study)
    study._file = file
    if study.table and not (study.table.data or study.table.url):
        raise study.error(("table",), Message("study.no_data"))
    for section, names in (("claims", study.claims), ("figures", study.figures)):
        for name in names:
            if not _SLUG.fullmatch(name):
                raise study.error((section, name), Message("study.bad_name"))
    rows = [(row, key) for key, claim in study.claims.items() for row in claim.row_keys(key)]
    counts = Counter(row for row, _ in rows)
    for row, key in rows:
        if counts[row] > 1:
            raise study.error(("claims", key), Message("study.same_key", key=row))
    return study
