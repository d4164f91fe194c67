#!/usr/bin/env bash
# Takes the last commit as a user would: installs it, and builds a program on it in every way that is supported.
# The tarball is built with gcc, and the git URL with clang.
# usage: packaging.sh tarball|git
route=$1
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/common.sh"
need meson cmake git pkg-config readelf

cp -r "$root/tests/hosts/downstream" "$root/examples/c/plan.c" .
cp plan.c downstream
mkdir -p downstream/subprojects/packagecache
wrap=downstream/subprojects/liblpdist.wrap

from_tarball() {
  export CC=gcc
  quietly meson setup dist "$root" "${quick[@]}" -Dmpi=disabled
  quietly meson dist -C dist --no-tests --allow-dirty --formats gztar
  local tarball name
  tarball=$(echo dist/meson-dist/*.tar.gz)
  name=$(basename "$tarball" .tar.gz)
  tar -xf "$tarball"
  mv "$name" source
  cp "$tarball" downstream/subprojects/packagecache
  printf '[wrap-file]\ndirectory = %s\nsource_url = file://%s\nsource_filename = %s\nsource_hash = %s\n' \
    "$name" "$work/$tarball" "$name.tar.gz" "$(cut -d' ' -f1 "$tarball.sha256sum")" >$wrap
}

from_git() {
  export CC=clang
  quietly git clone "file://$root" source
  printf '[wrap-git]\nurl = file://%s\nrevision = HEAD\n' "$root" >$wrap
}

is_static() { ! readelf -d "$1" | grep liblpdist || fail "$1 needs the shared library"; }

"from_$route"
need "$CC"

quietly meson setup subproject downstream --force-fallback-for=liblpdist -Dbuildtype=plain
quietly meson compile -C subproject
plans subproject/plan
plans subproject/plan-static
is_static subproject/plan-static

quietly meson setup build source "${quick[@]}" --prefix /opt/lpdist
quietly meson compile -C build
install_moved build
rm -rf build source
! grep -rlF -e "$work" -e "$root" -e /opt/lpdist "$prefix" || fail "the install holds a path of its build"
quietly "$prefix/bin/lpdist" --version

compile "$CC" plan.c -o plan
plans ./plan

# shellcheck disable=SC2046
$CC -static plan.c $(pkg-config --static --cflags --libs lpdist) -o plan-static
plans ./plan-static
is_static plan-static

quietly cmake -S downstream -B cmake -G Ninja
quietly cmake --build cmake
plans cmake/plan
echo "the $route route works"
