import { FailedError, isCancelled, isFailure } from "../../options/errors.ts";
import { option } from "../../options/option.ts";
import { stoppable } from "../../output/stoppable.ts";
import { resolve } from "../../wizard/resolve.ts";
import { runCheck, titleOf } from "../checks.ts";
import { type Command, command } from "../command.ts";
import { readSurroundings, standingSources } from "../config.ts";
import { contextFor, type Session } from "../invocation.ts";
import { allPlaces, type Program } from "../tree.ts";

export function doctorCommand(program: Program): Command {
  return command({
    options: {
      yes: option.boolean({ short: "y", description: "Run the fixes without asking" }),
      noInput: option.boolean({ description: "Never ask" }),
    },
    async run(builtins, { host, output }) {
      const ui = await output();
      const session: Session = {
        host,
        program,
        builtins,
        surroundings: await readSurroundings(host, program),
        checksRun: new Set(),
      };
      let [ran, failed] = [0, 0];
      for (const place of await allPlaces(program)) {
        for (const check of place.definition.checks ?? []) {
          if (session.checksRun.has(check) && !check.needsValues) continue;
          session.checksRun.add(check);
          const resolution = !check.needsValues ? { values: {}, trail: [] } : await resolve({
            host,
            fields: place.fields,
            settings: {},
            sources: await standingSources(host, program, place, session.surroundings),
            asking: "missing",
            rehearsal: true,
            person: () => Promise.resolve("this is the doctor"),
            ways: ({ name }) => name,
          }).catch((error) => isFailure(error) && !isCancelled(error) ? undefined : Promise.reject(error));
          if (!resolution) {
            ui.info(
              `${titleOf(check, { values: {}, secrets: [] }).trim()}: not run, because it needs the options of "${
                place.path.join(" ") || program.name
              }"`,
            );
            continue;
          }
          ran++;
          await stoppable(
            host,
            (signal) =>
              runCheck(session, place, check, contextFor(session, { place, sources: [] }, resolution, signal)),
          )
            .catch((error) => {
              if (!isFailure(error) || isCancelled(error)) throw error;
              failed++;
              if (error.hint) ui.warn(error.hint);
            });
        }
      }
      if (failed > 0) throw new FailedError(`${failed} of ${ran} checks failed`);
      ui.success(ran === 0 ? "There are no checks to run" : `${ran} of ${ran} checks passed`);
    },
  });
}
