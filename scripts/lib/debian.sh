# shellcheck shell=bash
# Runs Debian 13's programs on an older Debian, from a folder of their own. Needs no root.

# unpack_debian_13 ROOT PACKAGE...
# Unpacks the packages under ROOT with all that they depend on, down to the C library.
unpack_debian_13() {
  local root=$1 apt=$1/apt mirror package
  shift
  # shellcheck disable=SC2016 # apt fills in the placeholder.
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -v security | sed -n 1p)
  rm -rf "$root"
  mkdir -p "$apt"/{lists/partial,cache/archives/partial,none}
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie main" >"$apt/sources"
  : >"$apt/status"
  local apt_get=(apt-get -qq -o "Dir::Etc::sourcelist=$apt/sources" -o "Dir::Etc::sourceparts=$apt/none"
    -o "Dir::State::lists=$apt/lists" -o "Dir::State::status=$apt/status" -o "Dir::Cache=$apt/cache"
    -o "APT::Sandbox::User=$(id -un)")
  "${apt_get[@]}" update
  "${apt_get[@]}" install --download-only --no-install-recommends patchelf "$@"
  for package in "$apt"/cache/archives/*.deb; do
    dpkg-deb --extract "$package" "$root"
  done
  rm -rf "$apt"
}

# use_own_libraries ROOT PROGRAM...
# Makes each program, named by its path under ROOT, load the libraries there instead of the system's.
use_own_libraries() {
  local root=$1 libraries program
  shift
  libraries=$root/usr/lib/$(uname -m)-linux-gnu
  local loader=("$libraries"/ld-linux-*)
  for program in "$@"; do
    "${loader[0]}" --library-path "$libraries" "$root/usr/bin/patchelf" --set-interpreter "${loader[0]}" \
      --force-rpath --set-rpath "$libraries:$libraries/lapack:$libraries/blas" "$root/$program"
  done
}
