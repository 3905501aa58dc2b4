# shellcheck shell=bash
# Runs programs from apt's packages in a folder of their own. Needs no root.

# unpack_packages ROOT PACKAGE...
# Unpacks the packages under ROOT with all that they depend on, down to the C library.
# On Debian they are those of the suite that $DEBIAN_SUITE names, or else of Debian 13, from the mirror already in use.
unpack_packages() {
  local root=$1 apt=$1/apt suite=${DEBIAN_SUITE:-trixie} mirror package
  shift
  rm -rf "$root"
  mkdir -p "$apt"/{lists/partial,cache/archives/partial,none}
  # With an empty list of installed packages, apt fetches every library too.
  : >"$apt/status"
  local apt_get=(apt-get -qq -o "Dir::State::lists=$apt/lists" -o "Dir::State::status=$apt/status"
    -o "Dir::Cache=$apt/cache" -o "APT::Sandbox::User=$(id -un)" -o Debug::NoLocking=true)
  mirror=$(apt-get update --print-uris | sed -nE "s#^'(.*/debian)/dists/.*#\1#p" | sed -n 1p)
  if grep -qx ID=debian /etc/os-release && [[ -n $mirror ]]; then
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >"$apt/sources.list"
    apt_get+=(-o "Dir::Etc::sourcelist=$apt/sources.list" -o "Dir::Etc::sourceparts=$apt/none")
  fi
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
