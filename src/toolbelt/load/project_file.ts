// Finding and reading the toolbelt that a `project` names.
import type { MapNode, Scalar } from "../../files/formats/document.ts";
import type { FileReader } from "./file_reader.ts";
import { isModule, TOOLBELT_FILE_NAMES } from "./find.ts";

/** The file itself, or the one that `belt` would pick in the folder. Parent folders are not searched. */
function findProjectFile(name: Scalar, reader: FileReader): Scalar | undefined {
  if (!reader.isFolder(name)) return name;

  const candidates = TOOLBELT_FILE_NAMES.map((fileName) => ({ ...name, text: `${name.text || "."}/${fileName}` }));
  return candidates.find((candidate) => !reader.isAbsent(candidate));
}

/** Gives undefined, and tells the reader why, if there is nothing to mount. `chain` is the files that led here. */
export async function readProjectFile(
  name: Scalar,
  reader: FileReader,
  chain: readonly string[],
): Promise<MapNode | undefined> {
  const file = findProjectFile(name, reader);
  if (!file) {
    const hint = 'Run "belt self init" there, or name a file.';
    reader.refuse({ at: name, message: `there is no toolbelt.yaml in ${name.text}`, hint });
    return undefined;
  }

  if (isModule(file.text)) {
    reader.refuse({
      at: name,
      message: `${file.text} is code, and a project must be YAML, JSON or TOML`,
      hint: `Listing its commands would run it. In place of project, write: passthrough: rest, run: belt -f FILE`,
    });
    return undefined;
  }

  return await reader.readIncluded(file, chain);
}
