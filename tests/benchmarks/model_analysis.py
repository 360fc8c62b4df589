"""CPU seconds to analyse each model, from its file to its JSON and worked derivation.

python tests/benchmarks/model_analysis.py [MODEL]...
"""

import sys
import time

from sympy.core.cache import clear_cache

from wabah.analysis.derivation import derivation
from wabah.analysis.summary import analyze
from wabah.language.translation import Translator
from wabah.models.model_file import load_model
from wabah.shipped import model_files

if __name__ == "__main__":
    for name in sys.argv[1:] or model_files():
        clear_cache()
        started = time.process_time()
        model = load_model(name)
        analysis = analyze(model, model.values())
        analysis.as_json()
        derivation(analysis, Translator())
        print(f"{model.name:28} {time.process_time() - started:.2f} s")
