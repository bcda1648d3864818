// The offline kind of executable: a shell script, the program and this machine's Deno, in one file.
import { contentName } from "../../core/checksum.ts";
import { joinBytes } from "../../files/read.ts";
import { createArchive, type NamedBytes } from "../archive.ts";
import type { Builder } from "./deno.ts";
import { createHeader, findPackedDeno } from "./offline_header.ts";
import type { Stage } from "./stage.ts";

function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  const compressed = new Blob([bytes as BlobPart]).stream().pipeThrough(new CompressionStream("gzip"));

  return new Response(compressed).bytes();
}

async function packProgram(stage: Stage): Promise<NamedBytes> {
  const { name, bytes } = await createArchive(stage.items);

  return { name, bytes: await gzip(bytes) };
}

/** The builder as the running executable holds it, if that is an offline one which unpacked this very Deno. */
async function reusePackedDeno(builder: Builder, runningExecutable: string): Promise<NamedBytes | undefined> {
  const executable = await Deno.readFile(runningExecutable).catch(() => undefined);
  if (!executable) return undefined;

  const packed = findPackedDeno(executable);
  const isBuilder = packed !== undefined && builder.path.endsWith(`/deno-${packed.name}`);

  return isBuilder ? packed : undefined;
}

async function packDeno(builder: Builder, runningExecutable: string | undefined): Promise<NamedBytes> {
  // Compressing Deno takes seconds.
  const reused = runningExecutable === undefined ? undefined : await reusePackedDeno(builder, runningExecutable);
  if (reused) return reused;

  const deno = await Deno.readFile(builder.path);
  return { name: await contentName(deno), bytes: await gzip(deno) };
}

/** Makes one file that holds the local Deno and the program, and unpacks both to a cache on its first run. */
export async function packExecutable(stage: Stage, builder: Builder, runningExecutable?: string): Promise<Uint8Array> {
  const [program, deno] = await Promise.all([packProgram(stage), packDeno(builder, runningExecutable)]);
  const header = createHeader(stage, { program, deno });

  return joinBytes([header, program.bytes, deno.bytes]);
}
