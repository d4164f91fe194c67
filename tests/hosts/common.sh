# shellcheck shell=bash
# What the scripts here share. They work in a temporary folder, outside the checkout.
set -euo pipefail
export LC_ALL=C
# shellcheck disable=SC2034
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Ends the test with meson's code for a skip.
skip() {
  [[ ${LPDIST_NO_SKIP:-} != 1 ]] || fail "$*, and LPDIST_NO_SKIP is set"
  echo "skipped: $*"
  exit 77
}

need() {
  for program; do command -v "$program" >/dev/null || skip "$program is not installed"; done
}

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || fail "$*"$'\n'"$output"
}

# prints TEXT COMMAND...: all that the command prints matches the regular expression TEXT.
prints() {
  local output
  output=$("${@:2}") || fail "${*:2}"
  [[ $output =~ ^($1)$ ]] || fail "${*:2} printed '$output' in place of '$1'"
}

# The exact answer to every language's plan program is 73; simulation may land on a neighbour.
plans() { prints '72|73|74' "$@"; }

# Installs a build, moves the install away from its prefix, and points pkg-config at it.
install_moved() {
  quietly meson install -C "$1" --no-rebuild --destdir "$work/staged"
  prefix=$work/moved
  mv "$(dirname "$(find "$work/staged" -type d -name include)")" "$prefix"
  libdir=$(dirname "$(find "$prefix" -name liblpdist.a)")
  export PKG_CONFIG_PATH=$libdir/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
}

# Builds a program of the checkout against the install, with the flags that pkg-config gives.
compile() {
  local flags
  read -ra flags <<<"$(pkg-config --cflags --libs "${package:-lpdist}")"
  "$@" "${flags[@]}" -lm -Wl,-rpath,"$libdir"
}

# The quickest build that proves the same as a release build does.
# shellcheck disable=SC2034
quick=(-Dbuildtype=plain -Dtests=disabled -Dwerror=true)
