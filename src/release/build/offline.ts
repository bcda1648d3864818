// The offline kind of executable: a shell script, the program and Deno, in one file.
import { UsageError } from "../../core/errors.ts";
import { joinBytes } from "../../files/read.ts";
import type { Host } from "../../platform/host.ts";
import { createArchive, type NamedBytes } from "../archive.ts";
import { OFFLINE_TARGETS, type OfflineTarget } from "../targets.ts";
import type { Builder } from "./deno.ts";
import { createHeader } from "./offline_header.ts";
import { gzip } from "./packed_deno/compress.ts";
import { packDeno } from "./packed_deno/mod.ts";
import type { Stage } from "./stage.ts";

/** Throws for a target that no offline executable can be built for. */
export function findOfflineTarget(name: string): OfflineTarget {
  const target = OFFLINE_TARGETS.find((candidate) => candidate.name === name);
  if (target) return target;

  const hint = name.includes("windows")
    ? "For Windows, leave out --offline to use deno compile."
    : `Name a --target: ${OFFLINE_TARGETS.map((candidate) => candidate.name).join(", ")}.`;
  throw new UsageError(`--offline is for Linux with glibc and for macOS, so it cannot build for ${name}`, { hint });
}

async function packProgram(stage: Stage): Promise<NamedBytes> {
  const { name, bytes } = await createArchive(stage.items);

  return { name, bytes: await gzip(bytes) };
}

/** Makes one file that holds Deno and the program, and unpacks both to a cache on its first run. */
export async function packExecutable(host: Host, stage: Stage, builder: Builder, name: string): Promise<Uint8Array> {
  const target = findOfflineTarget(name);

  const [program, deno] = await Promise.all([packProgram(stage), packDeno(host, builder, target)]);
  const header = createHeader(stage, { target, program, deno });

  return joinBytes([header, program.bytes, deno.bytes]);
}
