// Saves the answers of options with `askOnce` in the user's config file. A failure is a warning, and the run goes on.
import { FailedError, isFailure } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { displayPath, resolvePath } from "../../files/paths.ts";
import { longFlag } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import { isMap, isSecret } from "../../options/types/mod.ts";
import { printNotice, warn } from "../../output/print.ts";
import { getRedactor } from "../../output/redaction.ts";
import type { Host } from "../../platform/host.ts";
import { sharedByRun } from "../../platform/run_memory.ts";
import { canBeAnchored } from "../../resolve/anchor_path.ts";
import type { ResolvedField } from "../../resolve/history.ts";
import { describeSource } from "../../resolve/sources/mod.ts";
import { holdsSecret } from "../../wizard/saved/secrets.ts";
import { QuestionQueue } from "../calls/question_queue.ts";
import { findDeclared, isSameOption } from "../fields.ts";
import { isDryRun } from "../invocation/own_dry_run.ts";
import type { Invocation, RunState } from "../invocation/run_state.ts";
import { openCommandSources } from "../invocation/sources.ts";
import { type CommandNode, pathInProject } from "../tree.ts";
import type { ConfigLocation } from "./config_location.ts";
import { dottedName, hasKey, type KeyPath, type OpenConfig, openConfig, writeKey } from "./edit_config.ts";
import { hasUserConfig } from "./settings_files.ts";

/** The key in the section of the command that declares the option, so that all which inherit it get the answer. */
function findKey(node: CommandNode, field: Field): KeyPath {
  const declared = findDeclared(node.fields, field);

  let owner = node;
  while (owner.lineage.length > 1 && owner.parent?.fields.some((other) => isSameOption(other, declared))) {
    owner = owner.parent;
  }

  const spellings = [field.name, longFlag(field) ?? field.name];
  return { section: pathInProject(owner), spellings, takesMap: isMap(field.spec) };
}

/** A nearer section that has the key would win over the answer, so that is the one to change. */
async function openAtKey(host: Host, location: ConfigLocation, node: CommandNode, key: KeyPath): Promise<OpenConfig> {
  const path = pathInProject(node);
  for (let depth = path.length; depth > key.section.length; depth--) {
    const file = await openConfig(host, location, { ...key, section: path.slice(0, depth) });
    if (hasKey(file)) return file;
  }

  return await openConfig(host, location, key);
}

/** The file holds for every folder, so a relative path is saved in full. */
function valueToSave(host: Host, { field, accepted: { input } }: ResolvedField): unknown {
  const isRelativePath = field.spec.type === "path" && canBeAnchored(String(input));

  return isRelativePath ? resolvePath(host.cwd(), String(input)) : input;
}

/** Under `--interactive`, a value is asked for although a source gives it. One that outranks the file must stay out. */
async function assertNotOverruled(run: RunState, { node }: Invocation, field: Field, fileName: string): Promise<void> {
  const sources = await openCommandSources(run, { node });
  const given = sources.map((source) => source(field)).find(Boolean);

  if (given && given.fileName !== fileName) throw new FailedError(`${describeSource(given)} would win over it`);
}

async function saveAnswer(run: RunState, invocation: Invocation, entry: ResolvedField, key: KeyPath): Promise<void> {
  const { host, files: { userConfig } } = run;
  const { field, accepted } = entry;
  const secret = isSecret(field.spec);

  if (!userConfig) throw new FailedError("there is no config folder", { hint: "Set HOME." });
  if (!secret && holdsSecret(field, accepted.input, getRedactor(host))) throw new FailedError("it holds a secret");
  await assertNotOverruled(run, invocation, field, displayPath(host, userConfig.path));

  const file = await openAtKey(host, userConfig, invocation.node, key);
  const names = { key: dottedName(file.key), file: file.source.name };
  if (isDryRun(run, invocation.node)) return printNotice(host, phrase("answerWouldBeSaved", names));

  await writeKey(host, file, valueToSave(host, entry), { isSecret: secret });
  printNotice(host, phrase(secret ? "secretSaved" : "answerSaved", names));
}

function warnOfFailure(host: Host, key: KeyPath, error: unknown): void {
  if (!isFailure(error)) throw error;

  const reason = error.hint ? `${error.message}. ${error.hint}` : error.message;
  warn(host, phrase("answerNotSaved", { key: dottedName(key), reason }));
}

/** Saves each answer once in a run, however many of its commands share it. An empty answer is no value to save. */
export async function saveAnswers(
  run: RunState,
  invocation: Invocation,
  answers: readonly ResolvedField[],
): Promise<void> {
  const { host, program, files } = run;
  // The lack of a file has been warned of with the declaration.
  if (!hasUserConfig(program, invocation.node)) return;

  const handled = sharedByRun(host, "saved answers", () => new Set<string>());
  // Parallel branches would otherwise read the same text, and undo each other's change.
  const queue = sharedByRun(host, "config writes", () => new QuestionQueue());

  for (const entry of answers) {
    const key = findKey(invocation.node, entry.field);
    const id = JSON.stringify([files.userConfig, key]);
    if (entry.accepted.input === undefined || handled.has(id)) continue;

    handled.add(id);
    await queue.enqueue(() =>
      saveAnswer(run, invocation, entry, key).catch((error) => warnOfFailure(host, key, error))
    );
  }
}
