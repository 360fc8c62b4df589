import math
import random

import pytest
import sympy
from sympy.polys.rings import ring

from wabah.analysis.symbolic.polynomials import factor_list, in_lowest_terms


def random_product(chance, symbols, count):
    def term():
        number = sympy.QQ(chance.choice([-3, -1, 1, 2]), chance.choice([1, 1, 10]))
        return number * math.prod(chance.choices(symbols, k=chance.randint(1, 2)))

    sums = (sum(term() for _ in range(chance.randint(1, 3))) for _ in range(count))
    return math.prod((part or symbols[0]) ** chance.randint(1, 2) for part in sums)


@pytest.mark.parametrize("seed", range(40))
def test_factors_and_lowest_terms_are_those_of_sympy(seed):
    chance, (_, *symbols) = random.Random(seed), ring("a b c d", sympy.QQ)
    shared, above, below = (random_product(chance, symbols, count) for count in (1, 2, 1))
    constant, factors = factor_list(above)
    assert constant * math.prod(part**power for part, power in factors) == above
    assert {(f.monic(), n) for f, n in factors} == {
        (f.monic(), n) for f, n in above.factor_list()[1]
    }
    top, bottom = (above * shared).cancel(below * shared)
    assert in_lowest_terms(above * shared, below * shared) in ((top, bottom), (-top, -bottom))
