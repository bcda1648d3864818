// The Deno that goes into an offline executable: the building one if it would run anywhere, or else the one from npm.
import { isFailure, withHint } from "../../../core/errors.ts";
import type { Host } from "../../../platform/host.ts";
import type { NamedBytes } from "../../archive.ts";
import { getExecutablePath } from "../../header_variables.ts";
import type { OfflineTarget } from "../../targets.ts";
import type { Builder } from "../deno.ts";
import { findPackedDeno } from "../offline_header.ts";
import { findPortabilityProblem } from "./binary.ts";
import { compressDeno } from "./compress.ts";
import { fetchOfficialDeno } from "./official.ts";

/** The builder as the running executable holds it, if that is an offline one which unpacked this very Deno. */
async function reusePackedDeno(host: Host, builder: Builder): Promise<NamedBytes | undefined> {
  const path = getExecutablePath(host);
  if (path === undefined) return undefined;

  const executable = await Deno.readFile(path).catch(() => undefined);
  if (!executable) return undefined;

  const packed = findPackedDeno(executable);
  const isBuilder = packed !== undefined && builder.path.endsWith(`/deno-${packed.name}`);

  return isBuilder ? packed : undefined;
}

async function packForThisMachine(host: Host, builder: Builder, target: OfflineTarget): Promise<NamedBytes> {
  const binary = await Deno.readFile(builder.path);

  const problem = findPortabilityProblem(binary, target);
  if (problem === undefined) return await reusePackedDeno(host, builder) ?? await compressDeno(host, binary);

  try {
    return await compressDeno(host, await fetchOfficialDeno(host, builder, target));
  } catch (error) {
    if (!isFailure(error)) throw error;

    throw withHint(error, error.hint, `${builder.path} cannot be packed instead, because it ${problem}.`);
  }
}

/** A compressed Deno that needs nothing but the target's own system. */
export async function packDeno(host: Host, builder: Builder, target: OfflineTarget): Promise<NamedBytes> {
  if (target.name === Deno.build.target) return await packForThisMachine(host, builder, target);

  return await compressDeno(host, await fetchOfficialDeno(host, builder, target));
}
