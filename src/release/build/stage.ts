import { pathKind } from "../../files/path_kind.ts";
import { fromFileUrl, resolvePath } from "../../files/paths.ts";
import type { Host } from "../../platform/host.ts";
import * as library from "../../toolbelt/library.ts";
import { archiveOf, type Item, type Items, textItem } from "../archive.ts";
import type { Builder } from "./deno.ts";
import type { Embedded } from "./embed.ts";
import { libraryNames } from "./library_names.ts";
import { bundle } from "./modules.ts";
import { isCode, type Subject } from "./subject.ts";

export const IMPORT_MAP = "imports.json";
const RUNTIME = "runtime.mjs";

/** No file of the user's folder may change how the program runs. */
export const DENO_FLAGS = ["-A", "--no-config", "--no-lock"];

/** The code of `belt` that every executable holds. */
export interface Runtime {
  /** The module that exports `launch` and `library`. In an executable, it is the bundle itself. */
  readonly url: string;
  readonly version: string;
}

/** What a built executable knows about itself. */
export interface Launch extends Pick<Subject, "name" | "version" | "release"> {
  /** Its toolbelt file. Without one, it is `belt`. */
  readonly file?: string;
  /** The archive that the file is in, unless it is beside the runtime. */
  readonly archive?: string;
}

/** A whole program as files, for either kind of executable. */
export interface Stage {
  readonly name: string;
  readonly items: Items;
  readonly entry: string;
  /** Whether it starts with `launch`, which must be told where the executable is. */
  readonly launches: boolean;
}

/** One file starts faster than many, and holds only what is imported, so no test package. */
async function runtimeBytes(host: Host, builder: Builder, { url }: Runtime): Promise<Uint8Array> {
  if (url.endsWith(`/${RUNTIME}`)) return await Deno.readFile(new URL(url));
  const entry = url.startsWith("file:") ? fromFileUrl(url) : url;
  const config = resolvePath(entry, "../../../deno.json");
  const inCheckout = entry !== url && pathKind(host, config) === "file";
  const flags = ["--minify", ...inCheckout ? [`--config=${config}`] : ["--no-lock"]];
  return await bundle(builder, entry, { flags, what: "Cannot bundle belt" });
}

export async function stageOf(
  subject: Subject,
  embedded: Embedded | undefined,
  { host, builder, runtime, offline }: { host: Host; builder: Builder; runtime: Runtime; offline: boolean },
): Promise<Stage> {
  const { name, version, release, file, toolbelt } = subject;
  // deno compile would parse a template that ends in .ts, and drops modes and empty folders, so data goes in an archive.
  const archive = embedded && !offline && !isCode(file!) ? await archiveOf(embedded.items) : undefined;
  const items = new Map<string, Item>(archive ? [["archive.mjs", { bytes: archive.bytes }]] : embedded?.items);
  const names = [...libraryNames(runtime.version), ...embedded?.libraryNames ?? []];
  const imports = { ...Object.fromEntries(names.map((name) => [name, "./library.mjs"])), ...embedded?.imports };
  const exported = Object.keys(library).join(", ");
  items.set(IMPORT_MAP, textItem(JSON.stringify({ imports, scopes: embedded?.scopes })));
  items.set(RUNTIME, { bytes: await runtimeBytes(host, builder, runtime) });
  items.set(
    "library.mjs",
    textItem(`import * as belt from "./${RUNTIME}";\nexport const { ${exported} } = await belt.library();\n`),
  );
  if (embedded && !toolbelt) return { name, items, entry: embedded.file, launches: false };

  const launch: Launch = { name, version, release, file: embedded?.file, archive: archive?.name };
  const args = [JSON.stringify(launch), ...archive ? ['() => import("./archive.mjs")'] : []].join(", ");
  items.set("main.mjs", textItem(`import { launch } from "./${RUNTIME}";\nawait launch(${args});\n`));
  return { name, items, entry: "main.mjs", launches: true };
}
