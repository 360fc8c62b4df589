"""Compiles a symbolic system to machine code with LLVM, and caches the code on disk.

LLVM is used directly because it compiles a model in tens of milliseconds, where Numba takes
seconds. The code is for the generic CPU and without fast-math, so nodes of a cluster agree.
"""

import ctypes
import hashlib
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import reduce
from pathlib import Path

import llvmlite
import platformdirs
import sympy
from llvmlite import binding, ir

from wabah.atomic import write_atomically

CACHE_VARIABLE = "WABAH_CACHE"
_REAL, _INDEX = ir.DoubleType(), ir.IntType(64)
_ARRAY = _REAL.as_pointer()
_INTRINSICS = {sympy.exp: "exp", sympy.log: "log", sympy.Min: "minnum", sympy.Max: "maxnum"}
# runs, intervals, the parameters' strides by run and by interval; steps, spans, parameters, rows
_RK4_ARGUMENTS = [ctypes.c_int64] * 4 + [ctypes.c_void_p] * 4


@dataclass(frozen=True)
class System:
    """states' = changes(states, constants); outputs are further functions of both."""

    states: Sequence[sympy.Symbol]
    constants: Sequence[sympy.Symbol]
    changes: Sequence[sympy.Expr]
    outputs: Sequence[sympy.Expr]


class Kernel:
    """`rk4` fills rows of states and outputs; `changes` and `outputs` work on one point."""

    def __init__(self, identity: str, system: Callable[[], System]) -> None:
        """`system` is called only if no code is cached for `identity`."""
        binding.initialize_native_target()
        binding.initialize_native_asmprinter()
        machine = binding.Target.from_default_triple().create_target_machine(opt=2, jit=True)
        code = _cached(
            identity + machine.triple + llvmlite.__version__ + Path(__file__).read_text("utf-8"),
            lambda: _compiled(system(), machine),
        )
        self._engine = binding.create_mcjit_compiler(binding.parse_assembly(""), machine)
        self._engine.add_object_file(binding.ObjectFileRef.from_data(code))
        self._engine.finalize_object()
        address = self._engine.get_function_address
        at_point = ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * 3)
        self.changes = at_point(address("changes"))
        self.outputs = at_point(address("outputs"))
        self.rk4 = ctypes.CFUNCTYPE(None, *_RK4_ARGUMENTS)(address("rk4"))


def _compiled(system: System, machine: binding.TargetMachine) -> bytes:
    """The optimiser inlines and unrolls, but never reorders arithmetic, so no digit changes."""
    module = binding.parse_assembly(str(_module(system)))
    builder = binding.create_pass_builder(machine, binding.create_pipeline_tuning_options(2))
    builder.getModulePassManager().run(module, builder)
    return bytes(machine.emit_object(module))


def _cached(identity: str, compile_code: Callable[[], bytes]) -> bytes:
    folder = Path(os.environ.get(CACHE_VARIABLE) or platformdirs.user_cache_dir("wabah"))
    path = folder / "solvers" / hashlib.sha256(identity.encode()).hexdigest()
    with suppress(OSError):
        stored = path.read_bytes()
        if hashlib.sha256(stored[32:]).digest() == stored[:32]:
            return stored[32:]
    code = compile_code()
    with suppress(OSError):  # A cache that cannot be written costs only time.
        write_atomically(path, hashlib.sha256(code).digest() + code)
    return code


class _Function(ir.IRBuilder):
    def __init__(self, module: ir.Module, name: str, arguments: list[ir.Type]) -> None:
        function = ir.Function(module, ir.FunctionType(ir.VoidType(), arguments), name)
        super().__init__(function.append_basic_block())

    def at(self, array: ir.Value, *terms: ir.Value | int) -> ir.Value:
        """The address in `array` at the product of `terms`."""
        factors = [_INDEX(term) if isinstance(term, int) else term for term in terms]
        return self.gep(array, [reduce(self.mul, factors)])

    @contextmanager
    def loop(self, count: ir.Value) -> Iterator[ir.Value]:
        before = self.block
        test, body, after = (self.append_basic_block() for _ in range(3))
        self.branch(test)
        self.position_at_end(test)
        index = self.phi(_INDEX)
        index.add_incoming(_INDEX(0), before)
        self.cbranch(self.icmp_signed("<", index, count), body, after)
        self.position_at_end(body)
        yield index
        index.add_incoming(self.add(index, _INDEX(1)), self.block)
        self.branch(test)
        self.position_at_end(after)

    def intrinsic(self, name: str, *arguments: ir.Value) -> ir.Value:
        kind = ir.FunctionType(_REAL, [_REAL] * len(arguments))
        return self.call(self.module.declare_intrinsic(f"llvm.{name}", [_REAL], kind), arguments)

    def value(self, formula: sympy.Expr, known: dict[sympy.Expr, ir.Value]) -> ir.Value:
        if formula not in known:
            known[formula] = self._compute(formula, known)
        return known[formula]

    def _compute(self, formula: sympy.Expr, known: dict[sympy.Expr, ir.Value]) -> ir.Value:
        if formula.is_number:
            return _REAL(float(formula))
        parts = [self.value(part, known) for part in formula.args]
        if formula.is_Add or formula.is_Mul:
            return reduce(self.fadd if formula.is_Add else self.fmul, parts)
        if formula.is_Pow and formula.exp.is_Integer:
            product = reduce(self.fmul, parts[:1] * abs(int(formula.exp)))
            return product if formula.exp > 0 else self.fdiv(_REAL(1), product)
        if formula.is_Pow:
            # Rounding can leave an emptied compartment just below zero.
            base = self.intrinsic("maxnum", parts[0], _REAL(1e-300))
            return self.intrinsic("pow", base, parts[1])
        if formula.func is sympy.Heaviside:
            return self.uitofp(self.fcmp_ordered(">", parts[0], _REAL(0)), _REAL)
        if formula.func is sympy.Abs:
            return self.intrinsic("fabs", parts[0])
        if formula.func is sympy.sign:
            return self.intrinsic("copysign", _REAL(1), parts[0])
        name = _INTRINSICS[formula.func]
        if len(parts) == 1:
            return self.intrinsic(name, parts[0])
        return reduce(lambda left, right: self.intrinsic(name, left, right), parts)


def _module(system: System) -> ir.Module:
    module = ir.Module()
    changes = _point_function(module, "changes", system, system.changes)
    outputs = _point_function(module, "outputs", system, system.outputs)
    _rk4_function(module, system, changes, outputs)
    return module


def _point_function(
    module: ir.Module, name: str, system: System, formulas: Sequence[sympy.Expr]
) -> ir.Function:
    code = _Function(module, name, [_ARRAY] * 3)
    code.function.attributes.add("alwaysinline")
    states, constants, results = code.function.args
    known = {
        symbol: code.load(code.at(array, index))
        for array, symbols in ((states, system.states), (constants, system.constants))
        for index, symbol in enumerate(symbols)
    }
    for index, formula in enumerate(formulas):
        code.store(code.value(formula, known), code.at(results, index))
    code.ret_void()
    return code.function


def _rk4_function(
    module: ir.Module, system: System, changes: ir.Function, outputs: ir.Function
) -> None:
    code = _Function(module, "rk4", [_INDEX] * 4 + [_ARRAY] * 4)
    runs, intervals, run_stride, interval_stride, steps, spans, constants, rows = code.function.args
    size = len(system.states)
    width = size + len(system.outputs)
    trial, *slopes = (code.alloca(_REAL, size) for _ in range(5))

    def advance(start: ir.Value, terms: list[tuple[ir.Value, ir.Value]], end: ir.Value) -> None:
        with code.loop(_INDEX(size)) as index:
            moves = [code.fmul(span, code.load(code.at(slope, index))) for span, slope in terms]
            moved = reduce(code.fadd, [*moves, code.load(code.at(start, index))])
            code.store(moved, code.at(end, index))

    with code.loop(runs) as run:
        first_row = code.at(rows, run, code.add(intervals, _INDEX(1)), width)
        first_constants = code.at(constants, run, run_stride)
        code.call(outputs, [first_row, first_constants, code.at(first_row, size)])
        with code.loop(intervals) as interval:
            now = code.at(first_constants, interval, interval_stride)
            previous = code.at(first_row, interval, width)
            row = code.at(previous, width)
            advance(previous, [], row)
            count = code.load(code.at(steps, interval))
            whole = code.fdiv(code.load(code.at(spans, interval)), count)
            half, third, sixth = (code.fdiv(whole, _REAL(parts)) for parts in (2, 3, 6))
            with code.loop(code.fptosi(count, _INDEX)):
                code.call(changes, [row, now, slopes[0]])
                for stage, span in enumerate((half, half, whole)):
                    advance(row, [(span, slopes[stage])], trial)
                    code.call(changes, [trial, now, slopes[stage + 1]])
                advance(row, list(zip((sixth, third, third, sixth), slopes, strict=True)), row)
            code.call(outputs, [row, now, code.at(row, size)])
    code.ret_void()
