# shellcheck shell=bash
# Sourced by the scripts: moves to the checkout, and puts the tools that scripts/install fetched on PATH.

cd -P "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# Named after the pinned versions, so that checkouts share what they can and never see each other's upgrades.
tools="${XDG_CACHE_HOME:-$HOME/.cache}/spotplan/tools-$(sha256sum requirements-dev.txt | cut -c1-12)"
export PATH="$tools/bin:$PATH"

jobs="${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"

step() { printf '== %s\n' "$*" >&2; }

# configure PRESET: says nothing unless it fails.
configure() {
  local output
  output=$(cmake --preset "$1" 2>&1) || {
    echo "$output" >&2
    return 1
  }
}

# compile FOLDER [TARGET...]
compile() { cmake --build "$1" --parallel "$jobs" --target "${2:-all}" "${@:3}"; }
