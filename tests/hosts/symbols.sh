#!/usr/bin/env bash
# What the libraries of a build export, import and keep in writable memory.
# usage: symbols.sh BUILD
lib=$(realpath "$1")/lib
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/common.sh"
need nm readelf

# none WHAT: fails if it reads any line.
none() { ! grep . || fail "$1"; }

forbidden='abort|_?exit|__assert_fail|raise|(__)?v?f?printf(_chk)?|f?puts|putchar|perror|fwrite|stdout|stderr'
forbidden+='|signal|sigaction|setlocale|fesetround|fesetenv|feenableexcept|s?rand|strtok|getenv|gsl_set_error_handler.*'

for name in lpdist lpdist-mpi; do
  [[ $name == lpdist || -e $lib/lib$name.so ]] || continue
  prints ".*soname: .lib$name.so.1.*" readelf -d "$lib/lib$name.so"
  nm -D --defined-only "$lib/lib$name.so" | awk '$2 != "A" {sub(/@@LPDIST_.*/, "@", $3); print $3}' | sort >exported
  sed -n 's/^ *\(lpdist_.*\);/\1@/p' "$root/lib/$name.map" | sort | diff - exported || fail "$name.map is not what is exported"
  nm -Du "$lib/lib$name.so" | awk -v forbidden="^($forbidden)(@|$)" '$2 ~ forbidden' | none "lib$name must not use these"
  nm -g --defined-only "$lib/lib$name.a" | awk 'NF == 3 && $3 !~ /^lpd(ist)?_/' | none "these would clash in a static link"
  nm -f sysv "$lib/lib$name.a" | awk -F'|' '$7 ~ /^\.t?(data|bss)/ && $7 !~ /\.rel\.ro/' | none "lib$name has global state"
done
readelf -d "$lib/liblpdist.so" | awk '/NEEDED/ && /mpi/' | none "the core must not need MPI"
