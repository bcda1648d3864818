// The shell script at the front of an offline executable, which unpacks the rest of the file and starts it.
import { shellQuote } from "../../core/shell_quote.ts";
import { CACHE_NAME, type NamedBytes, READY_FILE } from "../archive.ts";
import { DENO_FLAGS, IMPORT_MAP, type Stage } from "./stage.ts";

/** The header is padded to this size, so that it can state where the parts after it begin. */
const HEADER_BYTES = 8192;
const NEWLINE = 0x0a;

/** The header's third line, and how many bytes are sure to hold it. */
const DENO_LINE = /^# deno-(\w+) starts at (\d+)$/m;
const DENO_LINE_WITHIN_BYTES = 512;

/** The compressed parts that follow the header, in this order. */
interface Payload {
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

/**
 * Once all is unpacked, the script uses only the shell's built-ins, since each fork costs a millisecond. Its variables
 * have a prefix, because setting one that is exported would change it for the steps.
 */
function headerScript(stage: Stage, payload: Payload): string {
  const deno = `deno-${payload.deno.name}`;
  const program = payload.program.name;
  const denoOffset = HEADER_BYTES + payload.program.bytes.length;

  const flags = DENO_FLAGS.join(" ");
  const exportOwnPath = stage.launches ? 'export BELT_EXECUTABLE="$0"' : "";
  const inside = (path: string) => `"$_belt_root"/${shellQuote(`${program}/${path}`)}`;

  return `#!/bin/sh
# A self-extracting executable for ${Deno.build.target}, format 1: this script, the program and Deno.
# ${deno} starts at ${denoOffset}
_belt_mine() { [ -d "$_belt_root" ] && [ -O "$_belt_root" ] && [ ! -h "$_belt_root" ]; }
_belt_ready() { _belt_mine && [ -x "$_belt_root/${deno}" ] && [ -f "$_belt_root/${program}/${READY_FILE}" ]; }
_belt_claim() (
  PATH=/usr/bin:/bin:$PATH
  umask 077
  [ -n "$_belt_root" ] && mkdir -p "$_belt_root" 2>/dev/null && _belt_mine && [ -w "$_belt_root" ] &&
    chmod 700 "$_belt_root"
)
_belt_unpack() (
  PATH=/usr/bin:/bin:$PATH
  umask 077
  fail() { printf 'error: %s\\n%s\\n' "$1" "$2" >&2; exit 1; }
  elsewhere='Set XDG_CACHE_HOME to a folder of your own, with 150 MB free, from which programs may run.'
  damaged="Check that the file is whole, that gzip is installed and that the disk has 150 MB free."
  _belt_claim && draft=$(mktemp -d "$_belt_root/draft.XXXXXX") || fail "Cannot unpack to $_belt_root" "$elsewhere"
  trap 'rm -rf "$draft"' EXIT
  trap 'exit 129' HUP; trap 'exit 130' INT; trap 'exit 143' TERM
  # What a killed run left behind.
  find "$_belt_root" -maxdepth 1 -name 'draft.*' -mmin +60 -exec rm -rf {} + 2>/dev/null
  deno=$_belt_root/${deno}
  if [ ! -x "$deno" ]; then
    tail -c +${denoOffset + 1} <"$1" | gzip -dc >"$draft/deno" || fail "Cannot unpack $1" "$damaged"
    # A link never replaces the copy that another run is already running.
    chmod 700 "$draft/deno" && { ln "$draft/deno" "$deno" 2>/dev/null || [ -x "$deno" ] || mv -f "$draft/deno" "$deno"; }
  fi
  head -c ${denoOffset} <"$1" | tail -c +${HEADER_BYTES + 1} | gzip -dc >"$draft/archive.mjs" ||
    fail "Cannot unpack $1" "$damaged"
  DENO_DIR=$draft/cache "$deno" run ${flags} --no-code-cache "$draft/archive.mjs" \\
    "$_belt_root/${program}" "$draft" </dev/null ||
    fail "Cannot start $1, which is built for ${Deno.build.target}" "If that is this platform: $elsewhere"
)
export DENO_NO_UPDATE_CHECK=1
case $XDG_CACHE_HOME in
  /*) _belt_root=$XDG_CACHE_HOME/${CACHE_NAME} ;;
  *) _belt_root=\${HOME:+$HOME/.cache/${CACHE_NAME}} ;;
esac
if ! _belt_ready; then
  { [ -n "$_belt_root" ] && _belt_claim; } || _belt_root=\${TMPDIR:-/tmp}/${CACHE_NAME}-$(PATH=/usr/bin:/bin:$PATH; id -u)
  _belt_ready || _belt_unpack "$0" || exit
fi
${exportOwnPath}
exec "$_belt_root/${deno}" run ${flags} --import-map ${inside(IMPORT_MAP)} ${inside(stage.entry)} "$@"
`;
}
