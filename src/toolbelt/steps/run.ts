// `run`: starts a script in a shell, or a program with its arguments.
import { describeEnvironment } from "../run/environment.ts";
import { compileRunnable } from "../template/runnable/compile.ts";
import { honouredByProgram, keyLocation, lintProgram } from "./checks.ts";
import { textOrList } from "./common_keys.ts";
import { defineKind } from "./kind.ts";

export const runKind = defineKind({
  name: "run",

  keys: () => ({
    run: [textOrList, "A shell line or script, or a list that runs with no shell"],
  }),

  accepts: ["capture", "background", "watch", "interactive"],

  honours: (step) => honouredByProgram(step.run),

  lint: (step, scope) => lintProgram(step.run, scope),

  compile({ run, node }, { scope, environment }) {
    if (Array.isArray(run) && run.length === 0) {
      scope.problems.push({ at: keyLocation(node, "run"), message: "run is an empty list" });
    }

    const program = compileRunnable(run, scope, environment);

    return {
      titleStyle: "spinner",
      program,

      describe({ step, context, mask }) {
        const script = program.show(context, mask, step.takesRest);

        return { line: `$ ${script.replaceAll("\n", "\n  ")}`, ...describeEnvironment(environment, context) };
      },

      run: (state) => state.runner.runProgram(program, state),
    };
  },
});
