import { executableName } from "../targets.ts";
import type { Builder } from "./deno.ts";
import { laidOut } from "./layout.ts";
import { DENO_FLAGS, IMPORT_MAP, type Stage } from "./stage.ts";

function downloadHint(errors: string): string | undefined {
  if (!/denort|download/i.test(errors.slice(errors.search(/^error/m)))) return undefined;
  return "deno compile could not download its runtime. With no network, pass --offline to pack the local Deno instead.";
}

/** Runs `deno compile` on the stage alone. No config or lock file is in sight, so no unused package is embedded. */
export async function compiledExecutable(stage: Stage, builder: Builder, target: string): Promise<Uint8Array> {
  using folder = laidOut(stage.items);
  using out = laidOut();
  const output = executableName(`${out.path}/${stage.name}`, target);
  const included = [...stage.items].filter(([path, { bytes }]) => bytes && path !== stage.entry && path !== IMPORT_MAP);
  await builder.run([
    "compile",
    ...DENO_FLAGS,
    "--no-check",
    `--import-map=${IMPORT_MAP}`,
    ...included.map(([path]) => `--include=${path}`),
    `--target=${target}`,
    `--output=${output}`,
    stage.entry,
  ], { cwd: folder.path, what: `Cannot compile for ${target}`, hint: downloadHint });
  return await Deno.readFile(output);
}
