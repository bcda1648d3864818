// `wait`: tries an address, a port, a file or a command until it is ready. The trying is in `run/wait.ts`.
import { formatDuration } from "../../options/parse/duration.ts";
import { warnIfUnexpanded } from "../lint/unexpanded.ts";
import { describeEnvironment, describeFolder } from "../run/environment.ts";
import { hidePrivateValues } from "../run/private_values.ts";
import type { WaitTarget } from "../run/wait.ts";
import * as s from "../schema/shape.ts";
import { compileTemplate } from "../template/compile.ts";
import { compileRunnable } from "../template/runnable/compile.ts";
import { render } from "../template/template.ts";
import type { Description, StepState } from "./action.ts";
import { honouredByProgram, keyLocation, lintProgram, requireExactlyOne } from "./checks.ts";
import { textOrList } from "./common_keys.ts";
import { defineKind, HONOURS_NONE, type StepCompileContext } from "./kind.ts";

const DEFAULT_TIMEOUT_MS = 60_000;
const DEFAULT_INTERVAL_MS = 250;

const waitShape = s.object({
  http: [s.located, "An address that must answer"],
  status: [s.count, "The status it must give; any 2xx by default"],
  tcp: [s.located, "A port, or host:port, that must accept a connection"],
  file: [s.located, "A path that must exist"],
  command: [textOrList, "A command that must succeed"],
  timeout: [s.duration, "Give up after this long; 60s by default"],
  interval: [s.duration, "The wait between tries"],
});

export const waitKind = defineKind({
  name: "wait",

  keys: () => ({
    wait: [waitShape, "Wait until something is ready"],
  }),

  honours({ wait }) {
    if (wait.command) return honouredByProgram(wait.command);

    return { ...HONOURS_NONE, cwd: wait.file !== undefined, retry: true, timeout: true };
  },

  lint({ wait, timeout, unless, node }, scope) {
    // The step's timeout also limits its `unless`.
    const hasTwoTimeouts = timeout !== undefined && wait.timeout !== undefined;
    if (hasTwoTimeouts && !unless) {
      scope.warnings.push({
        at: keyLocation(node, "timeout"),
        message: "timeout does nothing here, because wait has a timeout of its own",
        hint: "Keep one of the two.",
      });
    }

    warnIfUnexpanded(wait.http ?? wait.tcp ?? wait.file, "wait", scope);
    lintProgram(wait.command, scope);
  },

  compile(step, compileContext) {
    const target = compileTarget(step.wait, compileContext);
    if (!target) return undefined;

    const timeout = step.wait.timeout ?? step.timeout ?? DEFAULT_TIMEOUT_MS;
    const interval = step.wait.interval ?? DEFAULT_INTERVAL_MS;

    return {
      titleStyle: "spinner",
      passive: "waits",
      // Its own timeout can say what it was still waiting for.
      handlesTimeout: true,
      describe: (state) => describeWait(target, timeout, state),

      async run(state) {
        const { waitUntilReady } = await import("../run/wait.ts");
        const name = () => describeTarget(target, { ...state, context: hidePrivateValues(state) });
        await waitUntilReady({ target, timeout, interval, name }, state);
      },
    };
  },
});

function compileTarget(
  wait: s.Infer<typeof waitShape>,
  { scope, environment }: StepCompileContext,
): WaitTarget | undefined {
  requireExactlyOne(wait.node, ["http", "tcp", "file", "command"], "wait", scope);
  if (wait.status !== undefined && !wait.http) {
    scope.problems.push({ at: keyLocation(wait.node, "status"), message: "status goes only with http" });
  }

  if (wait.http) return { type: "http", address: compileTemplate(wait.http, scope), status: wait.status };
  if (wait.tcp) return { type: "tcp", address: compileTemplate(wait.tcp, scope) };
  if (wait.file) return { type: "file", path: compileTemplate(wait.file, scope) };
  if (wait.command) return { type: "command", program: compileRunnable(wait.command, scope, environment) };

  return undefined;
}

/** Completes "waiting for". */
function describeTarget(target: WaitTarget, { context, mask }: StepState): string {
  switch (target.type) {
    case "http":
      return mask(render(target.address, context));
    case "tcp":
      return mask(`port ${render(target.address, context)}`);
    case "file":
      return mask(render(target.path, context));
    case "command":
      return `\`${target.program.show(context, mask)}\` to succeed`;
  }
}

function describeWait(target: WaitTarget, timeout: number, state: StepState): Description {
  const { step, context } = state;
  const line = `wait up to ${formatDuration(timeout)} for ${describeTarget(target, state)}`;

  if (target.type === "command") return { line, ...describeEnvironment(step.environment, context) };
  if (target.type === "file") return { line, cwd: describeFolder(step.environment, context) };

  return { line };
}
