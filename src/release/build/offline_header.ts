// The shell script at the front of an offline executable, which unpacks the rest of the file and starts it.
import { shellQuote } from "../../core/shell_quote.ts";
import { CACHE_NAME, type NamedBytes, READY_FILE } from "../archive.ts";
import { MALLOC_TUNABLES, PATH_VARIABLE, TUNABLES_VARIABLE } from "../header_variables.ts";
import type { OfflineTarget } from "../targets.ts";
import { DENO_FLAGS, IMPORT_MAP, listDenoFlags, type Stage } from "./stage.ts";

/** The header is padded to this size, so that it can state where the parts after it begin. */
const HEADER_BYTES = 8192;
const NEWLINE = 0x0a;

/** The header's third line, and how many bytes are sure to hold it. */
const DENO_LINE = /^# deno-(\w+) starts at (\d+)$/m;
const DENO_LINE_WITHIN_BYTES = 512;

/** Where no program may run from the home's cache, this file in it names the folder that is used instead. */
const MOVED_FILE = "moved";

/** What `uname` prints, as shell patterns. */
const KERNEL_NAMES = { Linux: "Linux", macOS: "Darwin" };
const MACHINE_NAMES = { x64: "x86_64 | amd64", arm64: "aarch64 | arm64" };

const REQUIREMENTS = {
  Linux: "It needs glibc 2.27 or later, with its loader in the usual place, and libgcc_s.",
  macOS: "It needs a version of macOS that Deno supports.",
};

/** The compressed parts that follow the header, in this order, and the platform that they are for. */
interface Payload {
  readonly target: OfflineTarget;
  readonly program: NamedBytes;
  readonly deno: NamedBytes;
}

/** Makes the header for an executable with this payload. */
export function createHeader(stage: Stage, payload: Payload): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES).fill(NEWLINE);
  header.set(new TextEncoder().encode(headerScript(stage, payload)));

  return header;
}

/** The compressed Deno inside an executable, if it is an offline one. */
export function findPackedDeno(executable: Uint8Array): NamedBytes | undefined {
  const start = new TextDecoder().decode(executable.subarray(0, DENO_LINE_WITHIN_BYTES));
  const match = DENO_LINE.exec(start);
  if (!match) return undefined;

  const [, name, offset] = match;
  return { name, bytes: executable.subarray(Number(offset)) };
}

function denoOffset({ program }: Payload): number {
  return HEADER_BYTES + program.bytes.length;
}

/**
 * Once all is unpacked, the script uses only the shell's built-ins, since each fork costs a millisecond. Its variables
 * have a prefix, because setting one that is exported would change it for the steps. It must suit dash, BusyBox and the
 * bash 3.2 of macOS, with GNU, BusyBox or BSD tools.
 */
function headerScript(stage: Stage, payload: Payload): string {
  const deno = `deno-${payload.deno.name}`;
  const program = payload.program.name;

  const flags = listDenoFlags(stage).join(" ");
  const exports = stage.launches ? exportsForLaunch(payload.target) : "";
  const inside = (path: string) => `"$_belt_root"/${shellQuote(`${program}/${path}`)}`;

  return `#!/bin/sh
# A self-extracting executable for ${payload.target.name}, format 1: this script, the program and Deno.
# ${deno} starts at ${denoOffset(payload)}
_belt_mine() { [ -d "$_belt_root" ] && [ -O "$_belt_root" ] && [ ! -h "$_belt_root" ]; }
_belt_ready() { _belt_mine && [ -x "$_belt_root/${deno}" ] && [ -f "$_belt_root/${program}/${READY_FILE}" ]; }
_belt_moved() {
  _belt_mine && [ -f "$_belt_root/${MOVED_FILE}" ] && IFS= read -r _belt_root <"$_belt_root/${MOVED_FILE}" && _belt_ready
}
${prepareFunction(payload)}
export DENO_NO_UPDATE_CHECK=1
case $XDG_CACHE_HOME in
  /*) _belt_home=$XDG_CACHE_HOME/${CACHE_NAME} ;;
  *) _belt_home=\${HOME:+$HOME/.cache/${CACHE_NAME}} ;;
esac
_belt_root=$_belt_home
_belt_ready || _belt_moved || _belt_root=$(_belt_prepare "$0") || exit
${exports}
exec "$_belt_root/${deno}" run ${flags} --import-map ${inside(IMPORT_MAP)} ${inside(stage.entry)} "$@"
`;
}

/** The variables that `launch` reads and then removes. A user's own tunables stand. */
function exportsForLaunch({ system }: OfflineTarget): string {
  const ownPath = `export ${PATH_VARIABLE}="$0"`;
  if (system !== "Linux") return ownPath;

  return `${ownPath} ${TUNABLES_VARIABLE}="\${${TUNABLES_VARIABLE}-${MALLOC_TUNABLES}}"`;
}

/** The shell function for a first run. It picks a folder, unpacks there whatever is missing, and prints the folder. */
function prepareFunction(payload: Payload): string {
  const { target, program } = payload;
  const offset = denoOffset(payload);

  return `_belt_prepare() (
  PATH=/usr/bin:/bin:$PATH
  umask 077
  self=$1 draft= noexec= platform=$(uname -sm)
  elsewhere='Set XDG_CACHE_HOME to a folder of your own, with 150 MB free, from which programs may run.'
  damaged='Check that the file is whole, that gzip is installed and that the disk has 150 MB free.'
  fail() { printf 'error: %s\\n%s\\n' "$1" "$2" >&2; exit 1; }
${platformFunctions(target)}
  # Makes a draft folder in the root, if that is private and programs may run from it.
  claim() {
    [ -n "$_belt_root" ] && mkdir -p "$_belt_root" && _belt_mine && [ -w "$_belt_root" ] && chmod 700 "$_belt_root" &&
      draft=$(mktemp -d "$_belt_root/draft.XXXXXX") && echo '#!/bin/sh' >"$draft/probe" || return
    chmod 700 "$draft/probe" && "$draft/probe" && return
    rm -rf "$draft"
    [ "$_belt_root" != "$_belt_home" ] || noexec=1
    return 1
  }
  choose_root() {
    temporary=\${TMPDIR:-/tmp}/${CACHE_NAME}-$(id -u)
    for _belt_root in "$_belt_home" "$temporary" "\${XDG_RUNTIME_DIR:+$XDG_RUNTIME_DIR/${CACHE_NAME}}"; do
      if _belt_ready || claim 2>/dev/null; then return 0; fi
    done
    fail "Cannot unpack to \${_belt_home:+$_belt_home or }$temporary" "$elsewhere"
  }
  unpack() {
    # What a killed run left behind.
    find "$_belt_root" -maxdepth 1 -name 'draft.*' -mmin +60 -exec rm -rf {} + 2>/dev/null
    deno=$_belt_root/deno-${payload.deno.name}
    if [ ! -x "$deno" ]; then
      tail -c +${offset + 1} <"$self" | gzip -dc >"$draft/deno" || fail "Cannot unpack $self" "$damaged"
      chmod 700 "$draft/deno"
      # An emulator may run another processor's program, so only trying it tells.
      reason=$(cd "$draft" && ./deno --version 2>&1) || cannot_start "$reason"
      # A link never replaces the copy that another run is already running.
      ln "$draft/deno" "$deno" 2>/dev/null || [ -x "$deno" ] || mv -f "$draft/deno" "$deno"
    fi
    head -c ${offset} <"$self" | tail -c +${HEADER_BYTES + 1} | gzip -dc >"$draft/archive.mjs" ||
      fail "Cannot unpack $self" "$damaged"
    reason=$(DENO_DIR=$draft/cache "$deno" run ${DENO_FLAGS.join(" ")} --no-code-cache "$draft/archive.mjs" \\
      "$_belt_root/${program.name}" "$draft" 2>&1) && return
    "$deno" --version >/dev/null 2>&1 || cannot_start "$reason"
    fail "Cannot unpack $self: $reason" "$damaged"
  }
  case $platform in ${KERNEL_NAMES[target.system]}' '*) ;; *) wrong_platform ;; esac
  trap '[ -z "$draft" ] || rm -rf "$draft"' EXIT
  trap 'exit 129' HUP; trap 'exit 130' INT; trap 'exit 143' TERM
  choose_root
  _belt_ready || unpack </dev/null
  [ -z "$noexec" ] || printf '%s\\n' "$_belt_root" >"$_belt_home/${MOVED_FILE}"
  printf '%s\\n' "$_belt_root"
)`;
}

/** The shell functions that say why this machine cannot run the executable. */
function platformFunctions({ system, processor }: OfflineTarget): string {
  const checkForMusl = `if ! getconf GNU_LIBC_VERSION >/dev/null 2>&1 && ls /lib/ld-musl-* >/dev/null 2>&1; then
      fail "$self needs glibc, and this system has musl" \\
        "Run it on a system with glibc, such as Debian, or in a container of one."
    fi`;

  return `  wrong_platform() {
    fail "$self is built for ${system} on ${processor}, and this machine is $platform" \\
      "Get the executable that is built for this machine."
  }
  cannot_start() {
    case \${platform#* } in ${MACHINE_NAMES[processor]}) ;; *) wrong_platform ;; esac
    ${system === "Linux" ? checkForMusl : ""}
    fail "Cannot start $self: $1" "${REQUIREMENTS[system]}"
  }`;
}
