// Builds the `Context` that handlers and checks get.
import { FailedError } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { resolvePath } from "../../files/paths.ts";
import { option } from "../../options/option.ts";
import type { Option } from "../../options/spec.ts";
import { isSecret } from "../../options/types/mod.ts";
import { getRedactor } from "../../output/redaction.ts";
import { mentionBuiltin } from "../../platform/builtin_flags.ts";
import type { Writer } from "../../platform/host.ts";
import type { ResolvedValues } from "../../resolve/history.ts";
import { offeredBuiltins } from "../builtins/mod.ts";
import { CALL_SCOPE } from "../calls/call_scope.ts";
import type { Command, Context } from "../command.ts";
import { RENDER_HELP } from "../help/print_help.ts";
import { inheritedSetting, topSettings } from "../tree.ts";
import { prepareCall } from "./call.ts";
import { askQuestion } from "./prompting.ts";
import type { Invocation, RunState } from "./run_state.ts";

interface ContextHooks {
  /** It is called only when `context.signal` is read, because reading that changes how the run is stopped. */
  readonly getSignal: () => AbortSignal;
  /** Runs the command that `context.call` names. */
  readonly invoke: (run: RunState, invocation: Invocation) => Promise<unknown>;
}

/** A confirmation that work depends on was refused. */
export class AnsweredNo extends FailedError {
  constructor() {
    super(phrase("answeredNo"));
  }
}

/** The secrets of a command and its callers, both as given and as transformed. */
function collectSecrets({ caller }: Invocation, { history }: ResolvedValues): string[] {
  const secrets = new Set(caller?.secrets);
  for (const { field, accepted } of history) {
    if (!isSecret(field.spec)) continue;

    if (typeof accepted.input === "string") secrets.add(accepted.input);
    if (typeof accepted.value === "string") secrets.add(accepted.value);
  }

  return [...secrets];
}

/** The variables of the dotenv files that the environment does not have. */
function dotenvVariables({ host, files }: RunState): Record<string, string> {
  const unset = [...files.dotenv].filter(([name]) => host.env(name) === undefined);

  return Object.fromEntries(unset.map(([name, { value }]) => [name, value]));
}

export function createContext(
  run: RunState,
  invocation: Invocation,
  resolution: ResolvedValues,
  { getSignal, invoke }: ContextHooks,
): Context {
  const { program, builtins } = run;
  const { node } = invocation;
  const host = invocation.callSettings?.host ?? run.host;
  const { values, history } = resolution;
  const { name, version } = topSettings(program, node);

  const context: Context = {
    host,
    values,
    path: node.path,
    fields: node.fields,
    origins: Object.fromEntries(history.map(({ field, origin }) => [field.name, origin])),
    secrets: collectSecrets(invocation, resolution),
    rest: invocation.rest ?? [],
    dryRun: Boolean(builtins.dryRun || run.ownDryRun),
    verbose: builtins.verbose ?? false,
    force: builtins.force ?? false,
    quiet: builtins.quiet ?? false,
    folder: resolvePath(host.cwd(), inheritedSetting(node, "folder") ?? "."),
    program: { name, version },
    dotenv: run.dotenv?.dotenv ?? dotenvVariables(run),
    exportedDotenv: run.dotenv?.exportedDotenv,
    exportsDotenv: run.files.exportsDotenv,
    callSettings: invocation.callSettings,

    get signal() {
      return getSignal();
    },

    async output(target = host) {
      const { createOutput } = await import("../../output/create_output.ts");

      return createOutput(target, inheritedSetting(node, "theme"));
    },

    ask<Value>({ spec }: Option<Value, unknown>, { theme, ways = "", signal }: Parameters<Context["ask"]>[1] = {}) {
      const ask = () => askQuestion(run, node, { spec, theme, ways, signal }) as Promise<Value>;

      return run.questions.enqueue(ask, signal ?? invocation.signal);
    },

    async confirm(text, { signal = invocation.signal, stopsOnNo } = {}) {
      // The command's own option has taken the place of the built-in flag.
      if (values.yes === true) return true;

      const message = getRedactor(host).maskDistinctive(text);
      const { spec } = option.boolean({ message, required: true, initial: false });

      return await run.questions.enqueue(async () => {
        const agreed = await askQuestion(run, node, { spec, ways: mentionBuiltin(host, "yes") ?? "" }) as boolean;
        if (!agreed && stopsOnNo) throw new AnsweredNo();

        return agreed;
      }, signal);
    },

    async call(target: Command | string, given = {}, options = {}) {
      const called = await prepareCall(run, { context, invocation, history }, { target, values: given, options });

      return await invoke(called.run, called.invocation);
    },
  };

  async function renderOwnHelp(stream: Writer): Promise<string> {
    const { renderHelp } = await import("../help/render_help.ts");

    return await renderHelp({ host, program, node }, offeredBuiltins(node), stream);
  }

  return Object.assign(context, { [CALL_SCOPE]: run.scope, [RENDER_HELP]: renderOwnHelp });
}
