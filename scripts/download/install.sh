#!/bin/sh
# Installs a release of Troupe on Linux or macOS, once its checksum is right.
set -eu

# The release task may fill this in.
default_source=''

usage() {
  echo "Usage: sh install.sh [--from URL|DIR] [--to DIR]
  --from  The release, mirror or local folder that holds SHA256SUMS and the archives${default_source:+ (default $default_source)}
  --to    Where the binary goes (default: ~/.local/bin, ~/bin or /usr/local/bin, whichever is on PATH and writable)"
}

fail() {
  printf 'error: %s\nhint: %s\n' "$1" "$2" >&2
  exit "${3:-1}"
}

has() {
  command -v "$1" >/dev/null 2>&1
}

is_on_path() {
  case :$PATH: in *:"$1":* | *:"$1"/:*) ;; *) return 1 ;; esac
}

default_folder() {
  for candidate in ${HOME:+"$HOME/.local/bin" "$HOME/bin"}; do
    if is_on_path "$candidate"; then printf %s "$candidate" && return; fi
  done
  if is_on_path /usr/local/bin && [ -w /usr/local/bin ]; then echo /usr/local/bin && return; fi
  [ -n "${HOME:-}" ] || fail "Cannot choose a folder: HOME is not set" "Name one with --to." 2
  printf %s "$HOME/.local/bin"
}

target() {
  case $(uname -m) in
    x86_64 | amd64) processor=x86_64 ;;
    aarch64 | arm64) processor=aarch64 ;;
    *) fail "Cannot install on $(uname -m)" "Troupe is built for x86-64 and ARM64." ;;
  esac
  case $(uname -s) in
    Linux) echo "$processor-unknown-linux-gnu" ;;
    Darwin) echo "$processor-apple-darwin" ;;
    *) fail "Cannot install on $(uname -s)" "This script is for Linux and macOS; on Windows, use install.ps1." ;;
  esac
}

fetch() {
  case $from in
    http://* | https://*)
      if has curl; then
        curl --fail --silent --show-error --location --output "$work/$1" "$from/$1"
      elif has wget; then
        wget -q -O "$work/$1" "$from/$1"
      else
        fail "Cannot download: there is no curl or wget" "Install one, or give --from a local folder."
      fi
      ;;
    *) cp -- "${from#file://}/$1" "$work/$1" ;;
  esac || fail "Cannot get $1" "Check that --from names the folder that holds it."
}

checksum() {
  if has sha256sum; then
    sha256sum
  elif has shasum; then
    shasum -a 256
  else
    fail "Cannot check the archive: there is no sha256sum or shasum" "Install one of them."
  fi
}

# All is done by one function, called on the last line, so that a script cut short on its way does nothing.
main() {
  from=$default_source to=''
  while [ $# -gt 0 ]; do
    case $1 in
      --from=*) from=${1#*=} ;;
      --to=*) to=${1#*=} ;;
      --from | --to)
        [ $# -gt 1 ] || fail "$1 needs a value" "See --help." 2
        if [ "$1" = --from ]; then from=$2; else to=$2; fi
        shift
        ;;
      -h | --help) usage && return ;;
      *) fail "Unknown option $1" "See --help." 2 ;;
    esac
    shift
  done
  [ -n "$from" ] || fail "Cannot install: no source is given" "Name a release's URL or a local folder with --from." 2
  from=${from%/}
  [ -n "$to" ] || to=$(default_folder)
  case $to in /*) ;; *) to=$PWD/$to ;; esac
  name=troupe-$(target)
  [ ! -d "$to/troupe" ] || fail "Cannot write $to/troupe: it is a folder" "Name another place with --to."

  # Beside its destination, so that the last step is one rename, and a /tmp that forbids programs does no harm.
  { mkdir -p "$to" && work=$(mktemp -d "$to/.troupe.XXXXXX"); } || fail "Cannot write to $to" "Name another folder with --to."
  trap 'rm -rf "$work"' EXIT
  trap 'exit 1' HUP INT TERM

  fetch SHA256SUMS
  wanted=$(tr -d '\r' <"$work/SHA256SUMS" | sed -n "s/^\([0-9a-f]\{64\}\) [ *]$name\.tar\.gz\$/\1/p")
  [ -n "$wanted" ] || fail "Cannot install: SHA256SUMS does not list $name.tar.gz" "Use a release that has this platform."
  fetch "$name.tar.gz"
  found=$(checksum <"$work/$name.tar.gz")
  [ "${found%% *}" = "$wanted" ] ||
    fail "Cannot install: the checksum of $name.tar.gz is wrong" "Nothing was installed. Copy the release again."

  tar -xzof "$work/$name.tar.gz" -C "$work"
  version=$("$work/$name/troupe" --version) ||
    fail "Cannot install: the binary does not run here" "On Linux it needs glibc, which Alpine lacks."
  mv -f "$work/$name/troupe" "$to/troupe"
  printf 'Installed %s as %s\n' "$version" "$to/troupe"
  is_on_path "$to" || printf 'Add %s to PATH: the skills call troupe by name.\n' "$to" >&2
}

main "$@"
