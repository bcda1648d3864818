// `self config set` and `unset`: which file they change, and what they say.
import { FailedError, UsageError } from "../../../core/errors.ts";
import { isMap, isSecret } from "../../../options/types/mod.ts";
import { printNotice } from "../../../output/print.ts";
import type { ConfigLocation } from "../../config/config_location.ts";
import {
  assertNoSection,
  dottedName,
  hasKey,
  type OpenConfig,
  openConfig,
  writeKey,
} from "../../config/edit_config.ts";
import { findConfigs, readProgramDotenv } from "../../config/settings_files.ts";
import type { ConfigKey } from "./keys.ts";
import type { ConfigScope } from "./scope.ts";

export interface ConfigEdit {
  readonly key: ConfigKey;
  /** Undefined removes the key. */
  readonly value: unknown;
  /** Whether `--user` was given. */
  readonly user: boolean;
  /** Whether `--project` was given. */
  readonly project: boolean;
}

function writesSecret({ key, value }: ConfigEdit): boolean {
  return value !== undefined && key.options.some(({ field }) => isSecret(field.spec));
}

/** The file that was asked for, else the one that has the key, else the project's if it exists, else the user's. */
async function chooseFile({ host, program, root, inputs }: ConfigScope, edit: ConfigEdit): Promise<OpenConfig> {
  const { settings: dotenv } = await readProgramDotenv(host, program);
  const paths = await findConfigs(host, program, root, { ...inputs, ...dotenv });
  if (edit.project && !paths.project) throw new UsageError(`${program.name} has no config file for a project`);

  const takesMap = edit.key.options.some(({ field }) => isMap(field.spec));
  const open = (location: ConfigLocation) => openConfig(host, location, { ...edit.key, takesMap });

  const project = paths.project && !edit.user ? await open(paths.project) : undefined;
  const isChosen = edit.project || project?.location.namedBy !== undefined;
  if (project && (isChosen || hasKey(project))) {
    if (!writesSecret(edit)) return project;

    const message = "A secret does not belong in the project's config, which is often committed";
    throw new UsageError(message, { hint: "Add --user." });
  }

  const user = paths.user ? await open(paths.user) : undefined;
  const needsUserFile = hasKey(user) || writesSecret(edit);
  if (project?.exists && !needsUserFile) return project;

  const { config } = program.root.definition;
  if (typeof config === "object" && config.user === false) {
    if (project && !needsUserFile) return project;

    throw new UsageError(`${program.name} has no config file of the user's`, { hint: "Give the value as a variable." });
  }
  if (!user) throw new FailedError("There is no config folder", { hint: "Set HOME, or add --project." });

  return user;
}

/** Makes an edit, tells the user, and gives the name of the file. */
export async function editConfig(scope: ConfigScope, edit: ConfigEdit): Promise<string> {
  const { host } = scope;
  const file = await chooseFile(scope, edit);
  const { name: fileName } = file.source;
  const keyName = dottedName(edit.key);
  assertNoSection(file);

  const isRemoval = edit.value === undefined;
  if (isRemoval && !hasKey(file)) {
    printNotice(host, `${keyName} is not set in ${fileName}`);
    return fileName;
  }

  await writeKey(host, file, edit.value, { isSecret: writesSecret(edit) });
  printNotice(host, isRemoval ? `Removed ${keyName} from ${fileName}` : `Set ${keyName} in ${fileName}`);

  return fileName;
}
