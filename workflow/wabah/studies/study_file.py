"""Reads a study file. The format is described in docs/studies.md."""

import re
from collections import Counter
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PrivateAttr, model_validator

from wabah.config.experiments import Ranges
from wabah.config.limits import Duration, Population
from wabah.config.mistakes import Place
from wabah.config.model import Series
from wabah.config.schema import Schema
from wabah.config.table import TableOptions
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError, suggest
from wabah.studies.printed import PrintedNumber

Check = Literal[
    "value", "formula", "stability", "global_stability", "feasibility", "bifurcation", "hopf",
    "maximum", "peak", "trough", "mape", "table", "column", "control", "ranking", "prcc",
    "extinction",
]  # fmt: skip

POINTS = ("disease-free", "endemic")
WORDS = {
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
_SLUG = re.compile(r"[A-Za-z0-9][\w-]*", re.ASCII)


def _listed(given: Any) -> Any:
    return given if isinstance(given, list) else [given]


def _in_languages(given: Any) -> Any:
    return given if isinstance(given, dict) else {"en": given}


def _point_or_time(given: Any) -> Any:
    if isinstance(given, int | float) and not isinstance(given, bool) and 0 <= given < 1e9:
        return float(given)
    if given not in POINTS:
        raise ValueError(
            f"{given!r} is not allowed. Write {', '.join(POINTS)} or a time from 0 up."
        )
    return given


class LocalizedText(Schema):
    en: str = Field(description="The text; it may be in any language.")
    id: str | None = Field(None, description="The text for a report in Indonesian.")

    def in_language(self, language: str) -> str:
        return (language == "id" and self.id) or self.en


Text = Annotated[LocalizedText, BeforeValidator(_in_languages)]
Formulas = Annotated[list[str], BeforeValidator(_listed)]


class Setting(Schema):
    """What a run depends on. A claim or a figure may change any of the study's."""

    parameters: dict[str, str] = Field({}, description="Values, as numbers or formulas.")
    initial: dict[str, str] = Field({}, description="Each compartment's starting size.")
    equations: dict[str, str] = Field(
        {}, description="compartment: right-hand side, where the paper's is not the model's."
    )
    duration: Duration | None = Field(None, description="In the model's time unit.")
    solver: Literal["adaptive", "rk4", "heun", "euler"] | None = Field(
        None, description="The paper's method. By default, what suits the model."
    )
    step: float | None = Field(None, gt=0, description="The solver's step.")
    rk4_step: float | None = Field(None, gt=0, description="Short for solver: rk4 with this step.")

    @model_validator(mode="after")
    def _has_one_solver(self) -> Self:
        if self.rk4_step and (self.solver or self.step):
            raise ValueError("'rk4_step' stands for 'solver' and 'step'. Keep one form.")
        return self


class Claim(Setting):
    claim: Text = Field(description="What the paper says.")
    check: Check | None = Field(None, description="How to recompute it; `value` if `of` is given.")
    of: Formulas = Field([], description="The quantity, as a formula; a list gives a row each.")
    printed: Annotated[list[str | None], BeforeValidator(_listed)] = Field(
        [], description="The number, formula or word in the paper; a list matches `of`."
    )
    at: Annotated[float | str, BeforeValidator(_point_or_time)] | None = Field(
        None, description="disease-free, endemic, or a time."
    )
    number: int | None = Field(None, ge=1, description="Which peak, trough or endemic point.")
    by: str | None = Field(None, description="Differentiate by this name.")
    series: Series | None = Field(None, description="A series of the table.")
    rows: int | None = Field(None, ge=1, description="How many rows the paper's MAPE covers.")
    strategy: str | None = Field(None, description="Controls such as u1+u2; by default all.")
    outcome: Literal["R0", "peak", "total_cases"] | None = Field(None, description="Of a PRCC.")
    vary: Ranges = Field({}, description="The parameters of a PRCC, with their ranges.")
    tolerance: float | None = Field(None, ge=0, description="The largest gap that agrees.")
    remark: Text | None = Field(None, description="A likely cause, or why there is no check.")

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
        kind = f"the check '{self.kind}'" if self.kind else "a claim without 'check' or 'of'"
        if self.kind is None and self.remark is None:
            raise ValueError(
                "say what to recompute, as in 'of: R0' or 'check: stability', or give a 'remark' "
                "on why it cannot be checked."
            )
        for key in ("printed", "remark", *_PARTICULAR):
            given = getattr(self, key) not in (None, [], [None], {})
            if key in needed and not given:
                raise ValueError(f"{kind} needs the key '{key}'. Add it.")
            if given and key in _PARTICULAR and key not in needed | allowed:
                raise ValueError(f"{kind} does not use '{key}'. Remove it, or change 'check'.")
        if self.printed and len(self.printed) != max(len(self.of), 1):
            raise ValueError("'printed' needs one entry for each of 'of'. Write null for a gap.")
        if self.kind not in ("value", "table") and isinstance(self.at, float):
            raise ValueError(f"{kind} is not made at a time. Write 'at: {POINTS[1]}', say.")
        if self.kind == "table" and self.at in POINTS:
            raise ValueError(f"{kind} needs a day under 'at'. The first row is day 0.")
        for text in filter(None, self.printed):
            if (words := WORDS.get(self.kind or "")) and text not in words:
                raise ValueError(f"'{text}' is not a result of {kind}. {suggest(text, words)}")
            if "tolerance" in allowed:
                PrintedNumber.parse(text)
        return self


class Drawing(Setting):
    title: Text = Field(description="The heading above the figure.")
    lines: Formulas = Field([], description="Compartments, or formulas of them, to simulate.")
    points: Annotated[list[Series], BeforeValidator(_listed)] = Field(
        [], description="Series of the table to plot."
    )
    x: str | None = Field(None, description="A phase portrait, with this on x in place of time.")
    starts: list[dict[str, str]] = Field([], description="A phase portrait's starting states.")

    @model_validator(mode="after")
    def _shows_something(self) -> Self:
        if not self.lines and not self.points:
            raise ValueError("the figure is empty. Add 'lines' or 'points'.")
        if self.x and (len(self.lines) != 1 or self.points):
            raise ValueError("a phase portrait has one entry in 'lines', and no 'points'.")
        if self.starts and not self.x:
            raise ValueError("'starts' belongs to a phase portrait. Add 'x', or use 'initial'.")
        return self


class Study(Setting):
    title: str = Field(description="A short name for headings.")
    citation: str = Field(description="Authors, year and title of the paper.")
    model: str = Field(description="The name of a shipped model, or of the project's own.")
    population: Population = Field(description="N; 1 for a paper that works in shares.")
    illustrative: bool = Field(False, description="The values are examples, not the paper's.")
    definitions: dict[str, str] = Field({}, description="The paper's own symbols, as formulas.")
    constants: list[str] = Field(
        [], description="Parameters that the paper's formulas hold as numbers."
    )
    table: TableOptions | None = Field(None, description="The paper's case table.")
    figures: dict[str, Drawing] = Field({}, description="The figures to draw, by name.")
    claims: dict[str, Claim] = Field(min_length=1, description="The claims, by key.")
    _file: YamlFile = PrivateAttr()

    def error(self, place: Place, message: str) -> WabahError:
        return self._file.error(place, message)


def read_study(path: Path, label: str | None = None) -> Study:
    file = YamlFile.read(path, label)
    study = file.validate(Study)
    study._file = file
    if study.table and not (study.table.data or study.table.url):
        raise study.error(("table",), "the key 'data' is missing. Add the table's path.")
    for section, names in (("claims", study.claims), ("figures", study.figures)):
        for name in names:
            if not _SLUG.fullmatch(name):
                raise study.error((section, name), "use only letters, digits, _ and - in a name.")
    rows = [(row, key) for key, claim in study.claims.items() for row in claim.row_keys(key)]
    counts = Counter(row for row, _ in rows)
    for row, key in rows:
        if counts[row] > 1:
            raise study.error(("claims", key), f"two rows get the key '{row}'. Rename or split it.")
    return study
