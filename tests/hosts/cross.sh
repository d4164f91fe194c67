#!/usr/bin/env bash
# Cross-compiles for aarch64, links against GSL's arm64 packages, and runs a program under qemu.
# Its 32-bit variant must be refused in words.
# The packages come from apt's own sources and are unpacked into a cache folder; nothing is installed.
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/common.sh"
triplet=aarch64-linux-gnu
need meson $triplet-gcc qemu-aarch64 apt-get

gsl=${XDG_CACHE_HOME:-$HOME/.cache}/lpdist-gsl-arm64
if [[ ! -d $gsl ]]; then
  mkdir -p lists/partial cache "$(dirname "$gsl")"
  apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::State::lists="$work/lists"
    -o Dir::State::status=/dev/null -o Dir::Cache="$work/cache" -o APT::Sandbox::User="$(id -un)")
  quietly "${apt[@]}" update
  quietly "${apt[@]}" download libgsl-dev '?and(?name(^libgsl[0-9]+$), ?not(?virtual))' libgslcblas0
  for package in *.deb; do dpkg -x "$package" unpacked; done
  mv unpacked "$gsl"
fi

cat >aarch64.ini <<END
[binaries]
c = '$triplet-gcc'
ar = '$triplet-ar'
pkgconfig = 'pkg-config'
[properties]
skip_sanity_check = true
sys_root = '$gsl'
pkg_config_libdir = '$gsl/usr/lib/$triplet/pkgconfig'
[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END
! meson setup narrow "$root" --cross-file aarch64.ini -Dc_args=-mabi=ilp32 >refusal || fail "a 32-bit build was set up"
prints '.*needs a 64-bit system.*' cat refusal

quietly meson setup build "$root" --cross-file aarch64.ini "${quick[@]}" -Dmpi=disabled
quietly meson compile -C build

libraries=$work/build/lib:$gsl/usr/lib/$triplet
$triplet-gcc "$root/examples/c/plan.c" -I"$root/include" -Lbuild/lib -Wl,-rpath-link,"$libraries" -llpdist -lm -o plan
plans qemu-aarch64 -L /usr/$triplet -E LD_LIBRARY_PATH="$libraries" ./plan
echo "the aarch64 build works"
