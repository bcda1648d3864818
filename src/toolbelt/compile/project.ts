// A command that is another folder's toolbelt. Its commands join the same index, so calls into it are checked as usual.
import type { CommandDefinition } from "../../command/command.ts";
import { attachProject } from "../../command/project.ts";
import { dirname, relativePath, resolvePath } from "../../files/paths.ts";
import type { Problem } from "../../files/source.ts";
import type { CommandData } from "../schema/command_shape.ts";
import { type FileData, toolbeltFile } from "../schema/file_shape.ts";
import { keyLocation } from "../schema/shape.ts";
import { checkReservedNames } from "./command_names.ts";
import { type Compilation, enterFile } from "./compilation.ts";
import { checkConfigOption } from "./parts/command_line.ts";
import { fixedDotenv } from "./parts/dotenv.ts";

/** The keys that say how the parent lists a project. All else is for the project's own file to say. */
const LISTING_KEYS = ["description", "aliases", "hidden", "group"];

function checkKeysBeside(mount: CommandData, problems: Problem[]): void {
  for (const key of Object.keys(mount)) {
    if (key === "node" || key === "project" || LISTING_KEYS.includes(key)) continue;

    problems.push({
      at: keyLocation(mount.node, key),
      message: `${key} cannot stand beside project`,
      hint: `Put it in the project's own file. Only ${LISTING_KEYS.join(", ")} go here.`,
    });
  }
}

/** An executable runs its steps in the working folder, and so a project's in the same place below that. */
function findFolder(file: FileData, { folder, filePath }: Compilation): string {
  return resolvePath(folder, relativePath(dirname(filePath), dirname(file.node.source.path)));
}

/** `compileTop` compiles the top of a file, as the command that `mount` declares. */
export function compileProject(
  mount: CommandData,
  outer: Compilation,
  compileTop: (file: FileData, compilation: Compilation) => CommandDefinition,
): CommandDefinition {
  const file = toolbeltFile.read(mount.project!, outer.problems)!;
  checkKeysBeside(mount, outer.problems);
  checkReservedNames(file.commands ?? [], outer.problems);
  checkConfigOption(file, outer.problems);
  outer.projects.push(file);

  const folder = findFolder(file, outer);
  const compilation = { ...outer, ...enterFile(file, outer.host, folder) };
  const top = compileTop(file, compilation);

  const { description = top.description, aliases, hidden, group } = mount;
  return attachProject({ ...top, description, aliases, hidden, group, folder, wording: file.wording }, {
    ...compilation.baseContext.program,
    envPrefix: file.envPrefix,
    dotenv: fixedDotenv(file.dotenv),
    config: file.config ?? true,
    folder,
  });
}
