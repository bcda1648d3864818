#!/bin/sh
# Installs belt, or any toolbelt released with "belt self build --release", after checking its SHA-256 sum.
set -eu

# The folder that holds the release. "deno task release --address" fills it in.
address=''
# The variable that holds a token, if the release is private.
token_env=''

usage() {
  echo "Usage: sh install.sh [ADDRESS] [--to FOLDER] [--token-env NAME]"
  echo "Installs the release at ADDRESS to FOLDER, which is ~/.local/bin by default."
  echo "For a private release, NAME is the variable that holds a bearer token."
}

fail() {
  printf 'error: %s\n%s\n' "$1" "$2" >&2
  exit "${3:-1}"
}

has_musl() {
  ! getconf GNU_LIBC_VERSION >/dev/null 2>&1 && ls /lib/ld-musl-* >/dev/null 2>&1
}

target() {
  case $(uname -m) in
    x86_64 | amd64) arch=x86_64 ;;
    aarch64 | arm64) arch=aarch64 ;;
    *) fail "There is no executable for the processor $(uname -m)" "Run it with Deno instead." ;;
  esac
  case $(uname -s) in
    Linux)
      ! has_musl || fail "The executables need glibc, and this system has musl" "Run it with Deno or Node instead."
      echo "$arch-unknown-linux-gnu"
      ;;
    Darwin) echo "$arch-apple-darwin" ;;
    MINGW* | MSYS* | CYGWIN*) echo x86_64-pc-windows-msvc.exe ;;
    *) fail "There is no executable for the system $(uname -s)" "Run it with Deno instead." ;;
  esac
}

read_token() {
  case $token_env in
    '') return ;;
    [0-9]* | *[!A-Za-z0-9_]*) fail "--token-env needs the name of a variable" "Give the name, not the token." 2 ;;
  esac
  token=$(printenv "$token_env" | tr -d '\r\n')
  [ -n "$token" ] || fail "$token_env is not set" "Export it, with a token that may read this release." 2
}

# A redirect may lead only to HTTPS. wget cannot promise that, which is why curl is required.
# The token goes through stdin, where ps does not show it, and curl does not pass it on to another origin.
fetch() {
  printf '%s' "${token:+Authorization: Bearer $token}" |
    curl --fail --silent --show-error --location --proto-redir =https --connect-timeout 30 \
      --speed-limit 1 --speed-time 30 --globoff ${token:+--header @-} --output "$2" "$address/$1$query" ||
    fail "Cannot download $address/$1" "Nothing was installed. Check the address${token:+, the token} and the network."
}

sum_of() {
  if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi <"$1" | cut -d ' ' -f 1
}

# All the work is in a function, so that a cut download of this script runs none of it.
main() {
  folder=${HOME:+$HOME/.local/bin}
  while [ $# -gt 0 ]; do
    case $1 in
      -h | --help) usage && return ;;
      --to) [ $# -gt 1 ] || fail "--to needs a folder" "$(usage)" 2; folder=$2; shift ;;
      --to=*) folder=${1#--to=} ;;
      --token-env) [ $# -gt 1 ] || fail "--token-env needs a name" "$(usage)" 2; token_env=$2; shift ;;
      --token-env=*) token_env=${1#--token-env=} ;;
      -*) fail "Unknown flag $1" "$(usage)" 2 ;;
      *) address=$1 ;;
    esac
    shift
  done
  [ -n "$address" ] || fail "The address of the release is missing" "$(usage)" 2
  [ -n "$folder" ] || fail "HOME is not set" "Name a folder with --to." 2
  token='' query=''
  read_token
  case $address in *\?*) query=?${address#*\?} address=${address%%\?*} ;; esac
  address=${address%/manifest.json}
  address=${address%/}
  printf '%s\n' "$address" | grep -Eq '^(https://|http://(localhost|127(\.[0-9]+){3}|\[::1\])(:[0-9]+)?(/|$))' ||
    fail "The address $address is refused" "It must start with https://. Plain http:// is for this machine only." 2
  command -v curl >/dev/null || fail "curl is not installed" "Install it, and try again."
  command -v sha256sum >/dev/null || command -v shasum >/dev/null ||
    fail "Neither sha256sum nor shasum is installed" "Install one: nothing is installed unchecked."
  target=$(target)

  # The draft is in the same folder, so that the last step is an atomic rename.
  case $folder in /*) ;; *) folder=$PWD/$folder ;; esac
  { mkdir -p "$folder" && draft=$(mktemp -d "$folder/.install.XXXXXX"); } 2>/dev/null ||
    fail "Cannot write to $folder" "Name a folder of your own with --to."
  trap 'rm -rf "$draft"' EXIT
  trap 'exit 129' HUP
  trap 'exit 130' INT
  trap 'exit 143' TERM

  fetch SHA256SUMS "$draft/sums"
  line=$(tr -d '\r' <"$draft/sums" | grep -E "^[0-9a-f]{64}  [A-Za-z0-9_][A-Za-z0-9_.-]*-$target\$" | head -n 1)
  [ -n "$line" ] || fail "This release has no executable for $target" "Ask whoever publishes it to build one."
  wanted=${line%% *}
  file=${line##* }
  name=${file%-"$target"}
  case $target in *.exe) name=$name.exe ;; esac
  [ ! -d "$folder/$name" ] || fail "$folder/$name is a folder" "Remove it, or name another place with --to."

  fetch "$file" "$draft/$file"
  found=$(sum_of "$draft/$file")
  [ "$found" = "$wanted" ] ||
    fail "$file has the SHA-256 sum $found, but SHA256SUMS says $wanted" "Nothing was installed. Try again."
  chmod 755 "$draft/$file"
  mv -f "$draft/$file" "$folder/$name"
  echo "Installed $folder/$name" >&2
  case :$PATH: in *:"$folder":*) ;; *) echo "Add $folder to your PATH to run it as $name." >&2 ;; esac
}

main "$@"
