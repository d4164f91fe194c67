#!/usr/bin/env bash
# Holds the library's functions and public types against the stored baseline. Additions pass.
# usage: abi.sh [--refresh]
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/common.sh"
need meson gcc abidw abidiff
baseline=$root/tests/hosts/liblpdist.abi

# No struct is public, so their members stay out of the debugging information.
CC=gcc quietly meson setup build "$root" "${quick[@]}" -Dmpi=disabled -Dc_args='-g -femit-struct-debug-detailed=none'
quietly meson compile -C build lpdist:shared_library
abidw --exported-interfaces-only --drop-undefined-syms --no-corpus-path --no-comp-dir-path --no-show-locs \
  --short-locs --no-architecture --no-elf-needed --type-id-style hash build/lib/liblpdist.so >built.abi
! grep -E "name='lpd_|path='[^']*/" built.abi || fail "the description holds a private type or a path"

if [[ ${1:-} == --refresh ]]; then
  cp built.abi "$baseline"
else
  abidiff --no-added-syms "$baseline" built.abi || fail "the ABI has changed"
  echo "the ABI is compatible with the baseline"
fi
