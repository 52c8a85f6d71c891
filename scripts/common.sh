# shellcheck shell=bash
# Sourced by the other scripts.

# The version that CI formats and lints with. Where it is not packaged, the system's own is used.
llvm_version=16

# usage: llvm_tool clang-tidy    prints the command to run
llvm_tool() {
  if command -v "$1-$llvm_version" >/dev/null; then echo "$1-$llvm_version"; else echo "$1"; fi
}

# With a base folder, and whatever the locale, other checkouts share the compiler's cache.
export CCACHE_BASEDIR=$PWD CCACHE_SLOPPINESS=locale
