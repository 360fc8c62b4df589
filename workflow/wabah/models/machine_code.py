"""Compiles a symbolic system to machine code with LLVM, and caches the code on disk.

LLVM is used directly because it compiles a model in tens of milliseconds, where Numba takes
seconds. The code is for the generic CPU and without fast-math, so nodes of a cluster agree.
"""

import ctypes
import hashlib
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache, reduce
from pathlib import Path

import llvmlite
import numpy as np
import sympy
from llvmlite import binding, ir

from wabah.files.atomic import write_atomically
from wabah.files.workspace import cache_folder
from wabah.models import agreement, powers
from wabah.models.model import TIME
from wabah.models.system import System

REAL, INDEX = ir.DoubleType(), ir.IntType(64)
ARRAY = REAL.as_pointer()
_INTRINSICS = {
    sympy.exp: "exp",
    sympy.log: "log",
    sympy.sin: "sin",
    sympy.cos: "cos",
    sympy.Abs: "fabs",
    sympy.Min: "minnum",
    sympy.Max: "maxnum",
}
_MOST_INLINED = 500
_BUFFER = ctypes.c_char * 0


def buffer(array: np.ndarray) -> ctypes.Array[ctypes.c_char]:
    """A view that keeps the array alive, and costs less than NumPy's pointers."""
    return _BUFFER.from_buffer(array.data)


class Kernel:
    """The functions that `write` puts into a module, compiled."""

    def __init__(
        self, identity: str, sources: Sequence[str], write: Callable[[ir.Module], object]
    ) -> None:
        """`write` stands in the files `sources`. It is called only if no code is cached."""
        binding.initialize_native_target()
        binding.initialize_native_asmprinter()
        machine = binding.Target.from_default_triple().create_target_machine(opt=2, jit=True)
        path = _cache_file(identity + machine.triple + llvmlite.__version__ + _text_of(*sources))
        code, module = _stored(path), None
        if code is None:
            module = _module(write)
            code = _compiled(module, machine)
        self._engine = binding.create_mcjit_compiler(binding.parse_assembly(""), machine)
        self._engine.add_object_file(binding.ObjectFileRef.from_data(code))
        self._engine.finalize_object()
        self._routines: dict[str, Callable[..., None]] = {}
        if module is not None:  # Only code that agrees is cached, so it is checked once.
            for name, (system, formulas) in module.formulas.items():
                agreement.require_agreement(self.at_point(name), system, formulas)
            with suppress(OSError):  # A cache that cannot be written costs only time.
                write_atomically(path, hashlib.sha256(code).digest() + code)

    def routine(self, name: str, indices: int, arrays: int, reals: int = 0) -> Callable[..., None]:
        """The function of this name, whose arguments are of these kinds in this order."""
        if name not in self._routines:
            kinds = [ctypes.c_int64] * indices + [ctypes.c_void_p] * arrays
            signature = ctypes.CFUNCTYPE(None, *kinds, *[ctypes.c_double] * reals)
            self._routines[name] = signature(self._engine.get_function_address(name))
        return self._routines[name]

    def at_point(self, name: str) -> Callable[..., None]:
        """A `point_function`: it takes the states, the constants, the results and the time."""
        return self.routine(name, 0, 3, 1)

    def with_outputs(
        self, system: System, states: np.ndarray, constants: np.ndarray, times: np.ndarray
    ) -> np.ndarray:
        """Each row of states with its outputs, at the constants of the interval that it ends."""
        rows = np.zeros((len(times), len(system.states) + len(system.outputs)))
        rows[:, : len(system.states)] = states
        outputs, first, values = self.at_point("outputs"), rows.ctypes.data, constants.ctypes.data
        width, stride, skip = rows.strides[0], constants.strides[0], 8 * len(system.states)
        for index, time in enumerate(times.tolist() if system.outputs else ()):
            row = first + index * width
            outputs(row, values + max(index - 1, 0) * stride, row + skip, time)
        return rows


@cache
def _text_of(*sources: str) -> str:
    beside = (Path(__file__).with_name(f"{name}.py") for name in ("system", "powers", "agreement"))
    files = (__file__, *sources, *map(str, beside))
    return "".join(Path(file).read_text("utf-8") for file in files)


def _compiled(written: ir.Module, machine: binding.TargetMachine) -> bytes:
    """The optimiser inlines and unrolls, but never reorders arithmetic, so no digit changes."""
    module = binding.parse_assembly(str(written))
    builder = binding.create_pass_builder(machine, binding.create_pipeline_tuning_options(2))
    builder.getModulePassManager().run(module, builder)
    return bytes(machine.emit_object(module))


def _cache_file(identity: str) -> Path:
    return cache_folder() / "solvers" / hashlib.sha256(identity.encode()).hexdigest()


def _stored(path: Path) -> bytes | None:
    with suppress(OSError):
        stored = path.read_bytes()
        if hashlib.sha256(stored[32:]).digest() == stored[:32]:
            return stored[32:]
    return None


class Function(ir.IRBuilder):
    def __init__(self, module: ir.Module, name: str, arguments: list[ir.Type]) -> None:
        function = ir.Function(module, ir.FunctionType(ir.VoidType(), arguments), name)
        super().__init__(function.append_basic_block())

    def at(self, array: ir.Value, *terms: ir.Value | int) -> ir.Value:
        """The address in `array` at the product of `terms`."""
        factors = [INDEX(term) if isinstance(term, int) else term for term in terms]
        return self.gep(array, [reduce(self.mul, factors)])

    @contextmanager
    def loop(self, count: ir.Value) -> Iterator[ir.Value]:
        before = self.block
        test, body, after = (self.append_basic_block() for _ in range(3))
        self.branch(test)
        self.position_at_end(test)
        index = self.phi(INDEX)
        index.add_incoming(INDEX(0), before)
        self.cbranch(self.icmp_signed("<", index, count), body, after)
        self.position_at_end(body)
        yield index
        index.add_incoming(self.add(index, INDEX(1)), self.block)
        self.branch(test)
        self.position_at_end(after)

    def intrinsic(self, name: str, *arguments: ir.Value) -> ir.Value:
        kind = ir.FunctionType(REAL, [REAL] * len(arguments))
        return self.call(self.module.declare_intrinsic(f"llvm.{name}", [REAL], kind), arguments)

    def is_negative(self, number: ir.Value) -> ir.Value:
        return self.fcmp_ordered("<", number, REAL(0))

    def is_unreal(self, base: ir.Value, exponent: ir.Value | None = None) -> ir.Value:
        """Of a power, or without an exponent of a logarithm."""
        if exponent is None:
            return self.is_negative(base)
        is_fraction = self.fcmp_ordered("!=", self.intrinsic("floor", exponent), exponent)
        return self.and_(self.is_negative(base), is_fraction)

    def value(self, formula: sympy.Expr, known: dict[sympy.Expr, ir.Value]) -> ir.Value:
        if formula not in known:
            known[formula] = self._compute(formula, known)
        return known[formula]

    def _compute(self, formula: sympy.Expr, known: dict[sympy.Expr, ir.Value]) -> ir.Value:
        if formula.is_number:
            return REAL(float(formula))
        parts = [self.value(part, known) for part in formula.args]
        if formula.is_Add or formula.is_Mul:
            return reduce(self.fadd if formula.is_Add else self.fmul, parts)
        if formula.is_Pow and formula.exp.is_Integer:
            product = reduce(self.fmul, parts[:1] * abs(int(formula.exp)))
            return product if formula.exp > 0 else self.fdiv(REAL(1), product)
        if formula.is_Pow:
            base, exponent = parts
            # The slope of a root at 0 stays finite, so that 0 times it is 0.
            zero = self.select(self.is_negative(exponent), REAL(1e-300), REAL(0))
            is_zero = self.or_(self.fcmp_ordered("==", base, REAL(0)), self.is_unreal(*parts))
            return self.intrinsic("pow", self.select(is_zero, zero, base), exponent)
        if formula.func in (sympy.Heaviside, sympy.sign):
            below, at_zero = (REAL(0), parts[1]) if parts[1:] else (REAL(-1), REAL(0))
            rest = self.select(self.is_negative(parts[0]), below, at_zero)
            return self.select(self.fcmp_ordered(">", parts[0], REAL(0)), REAL(1), rest)
        name = _INTRINSICS[formula.func]
        if len(parts) == 1:
            return self.intrinsic(name, parts[0])
        return reduce(lambda left, right: self.intrinsic(name, left, right), parts)


class _Module(ir.Module):
    def __init__(self) -> None:
        super().__init__()
        self.formulas: dict[str, tuple[System, Sequence[sympy.Expr]]] = {}
        """What each `point_function` has to compute."""


def _module(write: Callable[[ir.Module], object]) -> _Module:
    module = _Module()
    write(module)
    return module


def point_functions(module: ir.Module, system: System) -> tuple[ir.Function, ir.Function]:
    return (
        point_function(module, "changes", system, system.changes),
        point_function(module, "outputs", system, system.outputs),
    )


def point_function(
    module: ir.Module, name: str, system: System, formulas: Sequence[sympy.Expr]
) -> ir.Function:
    code = Function(module, name, [ARRAY] * 3 + [REAL])
    states, constants, results, time = code.function.args
    known = {
        symbol: code.load(code.at(array, index))
        for array, symbols in ((states, system.states), (constants, system.constants))
        for index, symbol in enumerate(symbols)
    }
    known[TIME] = time
    module.formulas[name] = system, formulas

    @cache
    def has_no_value(part: sympy.Expr) -> ir.Value:
        margin = code.value(powers.margin(part.args[0], system.states), known)
        is_unreal = code.is_unreal(*(known[argument] for argument in part.args))
        return code.and_(is_unreal, code.is_negative(margin))

    values = [code.value(formula, known) for formula in formulas]
    is_restricted = system.is_strict and any(map(powers.is_restricted, known))
    for index, (formula, result) in enumerate(zip(formulas, values, strict=True)):
        # Set on the whole result, since min() and max() pass over a NaN.
        for part in powers.restricted_parts(formula) if is_restricted else ():
            result = code.select(has_no_value(part), REAL(math.nan), result)
        code.store(result, code.at(results, index))
    # A large function gains nothing from being copied into each stage, and takes long to compile.
    code.function.attributes.add("alwaysinline" if len(known) < _MOST_INLINED else "noinline")
    code.ret_void()
    return code.function
