#!/usr/bin/env bash
# Takes the last commit as a user would, and builds a program on it in every way that is supported.
# The tarball and the git URL must give the same tree, so each is compiled in only one of those ways.
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/common.sh"
need meson cmake git pkg-config readelf nm gcc clang ld.lld

cp -r "$root/tests/hosts/downstream" "$root/examples/c/plan.c" .
cp plan.c downstream
mkdir downstream/subprojects

is_static() { ! readelf -d "$1" | grep liblpdist || fail "$1 needs the shared library"; }

# Leaves the tarball's tree in source/, and the git URL's as the subproject.
fetch_both_ways() {
  quietly meson setup dist "$root" "${quick[@]}" -Dmpi=disabled
  quietly meson dist -C dist --no-tests --allow-dirty --formats gztar
  local tarball name wrap=downstream/subprojects/liblpdist.wrap
  tarball=$(echo dist/meson-dist/*.tar.gz)
  name=$(basename "$tarball" .tar.gz)
  printf '[wrap-file]\ndirectory = %s\nsource_url = file://%s\nsource_filename = %s\nsource_hash = %s\n' \
    "$name" "$work/$tarball" "$name.tar.gz" "$(cut -d' ' -f1 "$tarball.sha256sum")" >$wrap
  mkdir downstream/subprojects/packagecache
  cp "$tarball" downstream/subprojects/packagecache
  quietly meson subprojects download --sourcedir downstream
  mv "downstream/subprojects/$name" source

  printf '[wrap-git]\nurl = file://%s\nrevision = HEAD\n' "$root" >$wrap
  quietly meson subprojects download --sourcedir downstream
  diff -r --no-dereference -x .git -x '.meson-subproject*' source downstream/subprojects/liblpdist ||
    fail "the tarball and the git URL differ"
}

# With lld as strict about the version script as it is by default from release 17.
use_as_subproject() {
  CC=clang CC_LD=lld LDFLAGS=-Wl,--no-undefined-version \
    quietly meson setup subproject downstream --force-fallback-for=liblpdist
  grep '"command".*numeric/kernels.c' subproject/compile_commands.json | grep -o ' -O\w' | tail -n 1 | grep -q O3 ||
    fail "a parent that is not optimised leaves the library so too"
  quietly meson configure subproject -Dbuildtype=plain
  quietly meson compile -C subproject
  plans subproject/plan
  plans subproject/plan-static
  is_static subproject/plan-static
  prints '.* lpdist_solve@@LPDIST_1.*' nm -D subproject/subprojects/liblpdist/lib/liblpdist.so
}

install_from_source() {
  CC=gcc quietly meson setup build source "${quick[@]}" --prefix /opt/lpdist
  quietly meson compile -C build
  install_moved build
  rm -rf build source
  ! grep -rlF -e "$work" -e "$root" -e /opt/lpdist "$prefix" || fail "the install holds a path of its build"
  quietly "$prefix/bin/lpdist" --version
}

# With the compiler that CC names.
use_the_install() {
  compile "$CC" plan.c -o plan
  plans ./plan

  # shellcheck disable=SC2046
  $CC -static plan.c $(pkg-config --static --cflags --libs lpdist) -o plan-static
  plans ./plan-static
  is_static plan-static

  quietly cmake -S downstream -B "cmake-$CC" -G Ninja
  quietly cmake --build "cmake-$CC"
  plans "cmake-$CC/plan"
}

fetch_both_ways
use_as_subproject
install_from_source
CC=gcc use_the_install
CC=clang use_the_install
echo "every way of linking works"
