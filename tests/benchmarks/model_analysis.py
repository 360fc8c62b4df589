"""CPU seconds to analyse each model, from its file to its JSON and worked derivation.

The second figure is for other values of the same model, as each further fit of a build has.

python tests/benchmarks/model_analysis.py [MODEL]...
"""

import statistics
import sys
import time

from sympy.core.cache import clear_cache

from wabah.analysis.summary import analyze
from wabah.documents.derivations.analysis import analysis_derivation
from wabah.documents.derivations.records import as_json
from wabah.documents.writers.markdown import markdown
from wabah.files.shipped import model_files
from wabah.language.translation import Translator
from wabah.models.model_file import load_model


def seconds(name, factor):
    started = time.process_time()
    model = load_model(name)
    first = next(iter(model.parameters))
    analysis = analyze(model, model.values({first: factor * model.values()[first]}, 6493603))
    as_json(analysis)
    markdown(analysis_derivation(analysis), Translator())
    return time.process_time() - started


if __name__ == "__main__":
    for name in sys.argv[1:] or model_files():
        clear_cache()
        first = seconds(name, 1)
        again = statistics.median(seconds(name, 1.1**power) for power in range(-9, 10, 3))
        print(f"{load_model(name).name:28} {first:.2f} s, then {1000 * again:.0f} ms")
