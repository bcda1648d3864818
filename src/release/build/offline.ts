import { shellQuote } from "../../core/shell_quote.ts";
import { joinBytes } from "../../files/read.ts";
import { archiveOf, CACHE_NAME, READY } from "../archive.ts";
import { contentName } from "../checksum.ts";
import type { Builder } from "./deno.ts";
import { DENO_FLAGS, IMPORT_MAP, type Stage } from "./stage.ts";

/** The header is padded to this, so that it can state where the parts after it begin. */
const HEADER_BYTES = 8192;

function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  return new Response(new Blob([bytes as BlobPart]).stream().pipeThrough(new CompressionStream("gzip"))).bytes();
}

/**
 * The shell script at the front. A warm run uses built-ins only, since each fork costs a millisecond. Its variables have
 * a prefix because setting one that is exported would change it for the steps.
 */
function header(stage: Stage, names: { deno: string; program: string }, archiveEnd: number): string {
  const [deno, program] = [`deno-${names.deno}`, names.program];
  const inside = (path: string) => `"$_belt_root"/${shellQuote(`${program}/${path}`)}`;
  return `#!/bin/sh
# A self-extracting executable for ${Deno.build.target}, format 1: this script, the program and Deno.
# ${deno} starts at ${archiveEnd}
_belt_mine() { [ -d "$_belt_root" ] && [ -O "$_belt_root" ] && [ ! -h "$_belt_root" ]; }
_belt_ready() { _belt_mine && [ -x "$_belt_root/${deno}" ] && [ -f "$_belt_root/${program}/${READY}" ]; }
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
    tail -c +${archiveEnd + 1} <"$1" | gzip -dc >"$draft/deno" || fail "Cannot unpack $1" "$damaged"
    # A link never replaces the copy that a rival is already running.
    chmod 700 "$draft/deno" && { ln "$draft/deno" "$deno" 2>/dev/null || [ -x "$deno" ] || mv -f "$draft/deno" "$deno"; }
  fi
  head -c ${archiveEnd} <"$1" | tail -c +${HEADER_BYTES + 1} | gzip -dc >"$draft/archive.mjs" ||
    fail "Cannot unpack $1" "$damaged"
  DENO_DIR=$draft/cache "$deno" run ${DENO_FLAGS.join(" ")} --no-code-cache "$draft/archive.mjs" \\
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
${stage.launches ? 'export BELT_EXECUTABLE="$0"' : ""}
exec "$_belt_root/${deno}" run ${DENO_FLAGS.join(" ")} --import-map ${inside(IMPORT_MAP)} ${inside(stage.entry)} "$@"
`;
}

/** The running offline executable holds this Deno already packed, and packing it takes seconds. */
async function packedDeno(builder: Builder, running?: string): Promise<{ name: string; bytes: Uint8Array }> {
  const own = running === undefined ? undefined : await Deno.readFile(running).catch(() => undefined);
  const [, name, start] = /^# deno-(\w+) starts at (\d+)$/m.exec(new TextDecoder().decode(own?.subarray(0, 512))) ?? [];
  if (own && builder.path.endsWith(`/deno-${name}`)) return { name, bytes: own.subarray(Number(start)) };
  const deno = await Deno.readFile(builder.path);
  return { name: await contentName(deno), bytes: await gzip(deno) };
}

/** One file that holds the local Deno and the program, and unpacks both to a cache on its first run. */
export async function offlineExecutable(stage: Stage, builder: Builder, running?: string): Promise<Uint8Array> {
  const [archive, deno] = await Promise.all([archiveOf(stage.items), packedDeno(builder, running)]);
  const program = await gzip(archive.bytes);
  const script = header(stage, { deno: deno.name, program: archive.name }, HEADER_BYTES + program.length);
  const front = new Uint8Array(HEADER_BYTES).fill(0x0a);
  front.set(new TextEncoder().encode(script));
  return joinBytes([front, program, deno.bytes]);
}
