// `deno task test`: type-checks and tests against JSR, or against the import map named in CLIFFY_IMPORT_MAP.
import { resolve } from "node:path";

const PATIENCE_MS = 20_000;
const given = Deno.env.get("CLIFFY_IMPORT_MAP");
const map = given ? resolve(Deno.env.get("INIT_CWD") ?? ".", given) : "";

function end(message: string, status: number): never {
  console.error(message);
  Deno.exit(status);
}

/** Why JSR cannot be used. Any other failure, such as a version that does not exist, is left for the check to report. */
async function whyNoRegistry(): Promise<string | undefined> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const { stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["cache", "--quiet", "mod.ts"],
    env: { NO_COLOR: "1" },
    signal,
  }).output();
  if (signal.aborted) return `JSR did not deliver the packages within ${PATIENCE_MS / 1000} seconds`;
  const [, name] = /JSR package manifest for '(.+?)' failed to load/.exec(new TextDecoder().decode(stderr)) ?? [];
  return name && `JSR cannot be reached for ${name}`;
}

const reason = map ? undefined : await whyNoRegistry();
if (reason) {
  const why = `${reason}, and CLIFFY_IMPORT_MAP names no import map`;
  if (Deno.env.get("CLIFFY_NO_SKIP")) end(`error: The @toolbelt/cliffy tests cannot run: ${why}.`, 1);
  console.log(`Skipped the @toolbelt/cliffy tests: ${why}.`);
  Deno.exit(0);
}
if (map && !await Deno.stat(map).then(({ isFile }) => isFile, () => false)) {
  end(`error: CLIFFY_IMPORT_MAP names ${JSON.stringify(map)}, which is not a file.`, 2);
}

const mapFlags = map ? ["--import-map", map] : [];
for (
  const args of [
    ["check", ...mapFlags, "--doc", "."],
    ["test", ...mapFlags, "-A", "--parallel", ...Deno.args, "tests/"],
  ]
) {
  const { code } = await new Deno.Command(Deno.execPath(), { args, env: { CLIFFY_IMPORT_MAP: map } }).spawn().status;
  if (code !== 0) Deno.exit(code);
}
