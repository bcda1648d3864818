// A whole package in a folder: lib/, the documents, and the manifest of one registry.
import { writeFolder } from "./files.ts";
import { buildLibrary } from "./library.ts";
import { ROOT } from "./project.ts";
import type { Registry } from "./types.ts";

const DOCUMENTS = ["README.md", "LICENSE"];

function read(name: string): string {
  return Deno.readTextFileSync(`${ROOT}/${name}`);
}

/** Both are made from the checkout's package.json. Its one script builds, which has been done. */
function createManifest(registry: Registry): { readonly name: string; readonly content: unknown } {
  const { scripts: _scripts, ...npm } = JSON.parse(read("package.json"));
  if (registry === "npm") return { name: "package.json", content: npm };

  const { "./package.json": _manifest, ...exports } = npm.exports;
  return { name: "deno.json", content: { name: npm.name, version: npm.version, license: npm.license, exports } };
}

export async function writePackage(folder: string, registry: Registry = "npm"): Promise<void> {
  writeFolder(`${folder}/lib`, await buildLibrary(registry), { replace: true });

  const manifest = createManifest(registry);
  const files = new Map(DOCUMENTS.map((name) => [name, read(name)]));
  files.set(manifest.name, `${JSON.stringify(manifest.content, null, 2)}\n`);

  writeFolder(folder, files);
}
