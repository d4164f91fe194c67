#!/usr/bin/env bash
# Installs the last commit's Python package as a user would, where there is no liblpdist: from a git URL, and from a
# wheel that is built from the source package.
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/common.sh"
python=${PYTHON:-/usr/bin/python3}
need "$python" git meson
unset PYTHONPATH LD_LIBRARY_PATH PKG_CONFIG_PATH
export CFLAGS=-O0 PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1

# install_into FOLDER WHAT
install_into() {
  "$python" -m venv --system-site-packages --without-pip "$1"
  "$1/bin/python" -m pip install --no-build-isolation "$2"
}

works_in() {
  prints "$work/$1/.*" "$1/bin/python" -c 'import lpdist._library as library; print(library._path())'
  plans "$1/bin/python" "$root/examples/python/examples/functions.py"
}

quietly install_into from-git "git+file://$root#subdirectory=examples/python"
works_in from-git

quietly git clone "$root" clone
quietly "$python" -m build --no-isolation --skip-dependency-check --sdist --outdir dist clone/examples/python
rm -rf clone

mkdir nothing
if PKG_CONFIG_LIBDIR=$work/nothing install_into no-gsl dist/*.tar.gz >log 2>&1; then fail "it installs without GSL"; fi
grep -q 'apt-get install libgsl-dev' log || fail "no message says how to install GSL: $(cat log)"

quietly "$python" -m pip wheel --no-build-isolation --no-deps --wheel-dir dist dist/*.tar.gz
quietly install_into from-wheel dist/*.whl
works_in from-wheel
echo "the package installs in every way"
