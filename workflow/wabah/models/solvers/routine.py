"""Writes a solver's loop as machine code, in Python's own arithmetic signs."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from llvmlite import ir

from wabah.models.machine_code import ARRAY, INDEX, REAL, Function


@dataclass(frozen=True)
class Number:
    """A real number or an index that the compiled code will compute."""

    code: Function
    value: ir.Value

    def _with(self, other: "Operand") -> tuple[ir.Value, ir.Value]:
        return self.value, other.value if isinstance(other, Number) else self.value.type(other)

    def _apply(self, name: str, other: "Operand") -> "Number":
        instruction = getattr(self.code, "f" + name if self.value.type == REAL else name)
        return Number(self.code, instruction(*self._with(other)))

    def _compare(self, sign: str, other: "Operand") -> ir.Value:
        is_real = self.value.type == REAL
        return (self.code.fcmp_ordered if is_real else self.code.icmp_signed)(
            sign, *self._with(other)
        )

    def __add__(self, other: "Operand") -> "Number":
        return self._apply("add", other)

    def __sub__(self, other: "Operand") -> "Number":
        return self._apply("sub", other)

    def __mul__(self, other: "Operand") -> "Number":
        return self._apply("mul", other)

    def __truediv__(self, other: "Operand") -> "Number":
        return self._apply("div", other)

    def __lt__(self, other: "Operand") -> ir.Value:
        return self._compare("<", other)

    def __gt__(self, other: "Operand") -> ir.Value:
        return self._compare(">", other)

    def __ge__(self, other: "Operand") -> ir.Value:
        return self._compare(">=", other)


Operand = Number | float


@dataclass
class Array:
    code: Function
    address: ir.Value

    def __add__(self, offset: Number | int) -> "Array":
        """The array from this place on."""
        index = offset.value if isinstance(offset, Number) else INDEX(offset)
        return Array(self.code, self.code.gep(self.address, [index]))

    def __getitem__(self, index: Number | int) -> Number:
        return Number(self.code, self.code.load((self + index).address))

    def __setitem__(self, index: Number | int, item: Operand) -> None:
        value = item.value if isinstance(item, Number) else self.address.type.pointee(item)
        self.code.store(value, (self + index).address)

    @property
    def now(self) -> Number:
        """An array of one number is a variable."""
        return self[0]

    @now.setter
    def now(self, item: Operand) -> None:
        self[0] = item


class Routine:
    """Its arguments are indices, then arrays of indices, then arrays of real numbers."""

    def __init__(
        self, module: ir.Module, name: str, indices: int, tables: int, arrays: int
    ) -> None:
        kinds = [INDEX] * indices + [INDEX.as_pointer()] * tables + [ARRAY] * arrays
        self.code = code = Function(module, name, kinds)
        self.indices = [Number(code, given) for given in code.function.args[:indices]]
        self.arrays = [Array(code, given) for given in code.function.args[indices:]]

    def real(self, item: Operand) -> Number:
        return item if isinstance(item, Number) else Number(self.code, REAL(item))

    def array(self, size: int, kind: ir.Type = REAL) -> Array:
        with self.code.goto_entry_block():
            return Array(self.code, self.code.alloca(kind, max(size, 1)))

    def variable(self, first: Operand, kind: ir.Type = REAL) -> Array:
        place = self.array(1, kind)
        place.now = first
        return place

    def math(self, name: str, *arguments: Operand) -> Number:
        """One of LLVM's functions, such as log, floor or minnum."""
        return Number(
            self.code, self.code.intrinsic(name, *(self.real(a).value for a in arguments))
        )

    def call(self, function: ir.Value, *arguments: Array | Number) -> Number:
        given = [item.address if isinstance(item, Array) else item.value for item in arguments]
        return Number(self.code, self.code.call(function, given))

    def choose(self, condition: ir.Value, first: Operand, second: Operand) -> Number:
        chosen = self.code.select(condition, self.real(first).value, self.real(second).value)
        return Number(self.code, chosen)

    def when(self, *conditions: ir.Value) -> Any:
        """A block that runs if all conditions hold."""
        every, *others = conditions
        for condition in others:
            every = self.code.and_(every, condition)
        return self.code.if_then(every)

    @contextmanager
    def each(self, count: Number | int) -> Iterator[Number]:
        with self.code.loop(count.value if isinstance(count, Number) else INDEX(count)) as index:
            yield Number(self.code, index)

    @contextmanager
    def repeat(self) -> Iterator["Exit"]:
        """A block that runs until its exit is taken."""
        body, after = self.code.append_basic_block(), self.code.append_basic_block()
        self.code.branch(body)
        self.code.position_at_end(body)
        yield Exit(self.code, after)
        self.code.branch(body)
        self.code.position_at_end(after)


@dataclass(frozen=True)
class Exit:
    code: Function
    block: ir.Block

    def take(self) -> None:
        self.code.branch(self.block)

    def unless(self, condition: ir.Value) -> None:
        with self.code.if_then(self.code.not_(condition)):
            self.take()
