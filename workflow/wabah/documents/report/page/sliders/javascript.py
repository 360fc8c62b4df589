"""A model as a JavaScript object, for page/solver.js. No text of the model's file becomes code."""

import json
from collections.abc import Iterable, Mapping, Sequence

import sympy
from sympy.printing.jscode import JavascriptCodePrinter

from wabah.analysis.symbolic.formulas import UNDEFINED
from wabah.analysis.thresholds.reproduction import NextGeneration, next_generation
from wabah.models.model import DAYS_IN, TIME, Model
from wabah.models.powers import is_restricted, margin
from wabah.models.start import starting_sizes
from wabah.models.system import System, system_of


class _Printer(JavascriptCodePrinter):
    def __init__(self, system: System) -> None:
        super().__init__()
        self.names, self.states = {TIME: "t"}, system.states
        for array, symbols in (("y", system.states), ("c", system.constants)):
            self.names |= {symbol: f"{array}[{place}]" for place, symbol in enumerate(symbols)}

    def _print_Symbol(self, symbol: sympy.Symbol) -> str:
        return self.names[symbol]

    def _print_Pow(self, power: sympy.Pow) -> str:
        if not is_restricted(power):
            return str(super()._print_Pow(power))
        parts = (*power.args, margin(power.base, self.states))
        return f"realPower({', '.join(map(self._print, parts))})"

    def array(self, formulas: Iterable[sympy.Expr]) -> str:
        return f"[{', '.join(map(self._print, formulas))}]"

    def matrix(self, matrix: sympy.Matrix) -> str:
        return f"[{', '.join(map(self.array, matrix.tolist()))}]"


def model_object(model: Model, starting_values: Sequence[Mapping[str, float]]) -> str:
    """`starting_values` are those at which its sliders start."""
    system, general = system_of(model), next_generation(model)
    printer = _Printer(system)
    # A parameter at 0 may leave a simpler model, with another disease-free state.
    samples = {general: starting_values[0]} | {general.simplest(v): v for v in starting_values}
    forms = []
    for generation, values in samples.items():
        gone = _symbols(general.model) - _symbols(generation.model)
        zeros = [i for i, c in enumerate(system.constants) if c in gone and not values[c.name]]
        forms += [(split, zeros, values) for split in (generation, generation.other) if split]
    forms.sort(key=lambda form: -len(form[1]))
    names = json.dumps(model.compartments).replace("<", r"\u003c")
    return (
        f"{{compartments: {names}, counters: {len(model.counters)}, "
        f"unit: {DAYS_IN[model.time_unit]},\n"
        f"formulas: (c) => {printer.array(p.value for p in model.parameters.values())},\n"
        f"changes: (t, y, c) => {printer.array(system.changes)},\n"
        f"outputs: (t, y, c) => {printer.array(system.outputs)},\n"
        f"start: (c) => {printer.array(starting_sizes(model, {}).values())},\n"
        f"generation: [{', '.join(_generation(*form, printer) for form in forms)}]}}"
    )


def _symbols(model: Model) -> set[sympy.Symbol]:
    return set(sympy.Tuple(*model.equations).free_symbols)


def _generation(
    generation: NextGeneration, zeros: list[int], values: Mapping[str, float], printer: _Printer
) -> str:
    """F and V at the disease-free state, if that has a formula, and the frequencies in them."""
    carriers = generation.carriers
    F, V = (matrix.extract(carriers, carriers) for matrix in (generation.F, generation.V))
    entries = sympy.Tuple(*F, *V)
    has_no_period = entries.has(TIME) and generation.cycle(values) is None
    is_in_doubt = generation.unlisted or generation.dfe.has_rivals
    if not generation.disease_free or entries.has(*UNDEFINED) or has_no_period or is_in_doubt:
        return f"{{zeros: {zeros}}}"
    waves = sorted((w for w in entries.atoms(sympy.sin, sympy.cos) if w.has(TIME)), key=str)
    return (
        f"{{zeros: {zeros}, matrices: (t, c) => [{printer.matrix(F)}, {printer.matrix(V)}], "
        f"frequencies: (c) => {printer.array(wave.args[0].diff(TIME) for wave in waves)}}}"
    )
