#!/usr/bin/env bash
# Checks that every pinned package installs on 64-bit Windows without a compiler. Needs uv and a
# package index.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# connection-pool, which Snakemake needs, has no wheel at all, and is plain Python.
for version in 3.11 3.12 3.13; do
    uv pip install --quiet --dry-run --no-deps --target "$scratch" \
        --only-binary :all: --no-binary connection-pool \
        --python-platform x86_64-pc-windows-msvc --python-version "$version" \
        -r "$root/envs/requirements.txt"
    echo "Python $version: every package installs on Windows without a compiler."
done
