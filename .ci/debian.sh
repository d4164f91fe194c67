# shellcheck shell=bash
# Fetches what cannot be installed, from the archive that apt already uses. The system's own lists are left alone.

# shellcheck disable=SC2034
cache=${XDG_CACHE_HOME:-$HOME/.cache}

# The address and the release of the system's main archive.
main_archive() {
  local release
  # shellcheck source=/dev/null
  release=$(source /etc/os-release && echo "$VERSION_CODENAME")
  # shellcheck disable=SC2016
  apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' | grep -m 1 " $release\$"
}

# private_apt FOLDER ARGUMENT...: apt-get, with its sources, lists and downloads in FOLDER.
private_apt() {
  apt-get -qq -o Dir::Etc::SourceList="$1/sources.list" -o Dir::Etc::SourceParts=/dev/null \
    -o Dir::State::Lists="$1/lists" -o Dir::Cache="$1/downloads" -o APT::Sandbox::User="$(id -un)" "${@:2}" >&2
}

# open_archive FOLDER deb|deb-src [RELEASE]: gets FOLDER ready for private_apt.
open_archive() {
  local address release key=
  read -r address release < <(main_archive) || { echo "apt knows no archive of this system's release" >&2; return 1; }
  local keyring=/usr/share/keyrings/debian-archive-keyring.gpg
  [[ $address != */debian/ ]] || key="[signed-by=$keyring]"
  mkdir -p "$1/lists/partial" "$1/downloads/archives/partial"
  echo "$2 $key $address ${3:-$release} main" >"$1/sources.list"
  private_apt "$1" update
}
