#!/usr/bin/env bash
# Installs the last commit into clean environments, from a wheel and from a git URL, and builds
# the example project in each. It needs a package index, and takes a few minutes.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH

try() {
    "${PYTHON:-python3}" -m venv "$1"
    "$1/bin/pip" install --quiet "$2"
    package=$(echo "$scratch/$1"/lib/*/site-packages/wabah)
    before=$(find "$package" -printf '%p %T@\n' | sort)
    (
        PATH=$scratch/$1/bin:$PATH
        wabah init "study from $1" && cd "study from $1" && wabah run && wabah verify
        wabah explain parameter.riau.sird.R0 | grep -c "$(git -C "$scratch/clone" rev-parse HEAD)"
    ) >"$1.log" 2>&1 || { cat "$1.log"; exit 1; }
    diff <(echo "$before") <(find "$package" -printf '%p %T@\n' | sort)
    echo "From a $1: the project was built, and the package is unchanged."
}

git clone --quiet "$root" clone
"${PYTHON:-python3}" -m pip wheel --quiet --no-deps --wheel-dir dist ./clone
try wheel dist/*.whl
try repository "git+file://$scratch/clone"
