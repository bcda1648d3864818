import { type Command, command } from "../command/command.ts";
import { checkDotenvFiles } from "../command/config/dotenv_files.ts";
import { programOf } from "../command/run.ts";
import { allNodes } from "../command/tree.ts";
import { warningsAt } from "../command/warnings.ts";
import { UsageError } from "../core/errors.ts";
import { displayPath } from "../files/paths.ts";
import { describeProblem, type Problem, problemError } from "../files/source.ts";
import { mistakesIn } from "../options/declaration_errors.ts";
import { option } from "../options/option.ts";
import { writeResult } from "../output/result.ts";
import { messageOf } from "../platform/error_text.ts";
import { declarationWarnings, warningsAboutTheme, warnOnce } from "../resolve/warnings.ts";
import { fixedPath } from "../toolbelt/compile/compile_steps.ts";
import { adviceAbout } from "../toolbelt/lint/advice.ts";
import { findToolbelt, noToolbelt, readToolbelt } from "../toolbelt/load/load.ts";
import { readTemplateFiles } from "../toolbelt/run/template_files.ts";
import { toolbeltFile } from "../toolbelt/schema/file_shape.ts";
import { jsonSchema } from "../toolbelt/schema/shape.ts";

export function checkCommand(named: string | undefined): Command {
  return command({
    options: { file: option.path({ positional: true, description: "The file; the nearest toolbelt by default" }) },
    async run({ file }, { host, output }) {
      const path = file ?? named ?? findToolbelt(host);
      if (!path) throw noToolbelt(host, "Name a file.");
      const problems: Problem[] = [];
      const toolbelt = await readToolbelt(path, { host, problems });
      const doubts = toolbelt.data ? adviceAbout(toolbelt.data) : [];
      await warnOnce(host, [...toolbelt.warnings, ...toolbelt.advice ?? [], ...doubts].map(describeProblem));

      const messages = problems.length > 0 ? [problemError(problems).message] : [];
      messages.push(...checkDotenvFiles(host, toolbelt.root.definition));
      // Loading leaves template files unread until a step needs them.
      for (const action of toolbelt.fileActions) {
        const from = action.from && fixedPath(action.from);
        if (from) await readTemplateFiles(host, action, from).catch((error) => messages.push(messageOf(error)));
      }

      const program = programOf(toolbelt.root, { name: "belt" });
      const places = await allNodes(program);
      await warnOnce(host, places.flatMap((place) => warningsAt(program, place)));

      // The options of a toolbelt.ts are otherwise checked only when their command runs.
      for (const place of messages.length > 0 ? [] : places) {
        for (const { message } of mistakesIn(place.fields, true)) {
          messages.push(`${["belt", ...place.path].join(" ")}: ${message}`);
        }
      }
      if (messages.length > 0) throw new UsageError(messages.join("\n\n"));
      await warnOnce(host, places.flatMap(({ fields }) => declarationWarnings(fields)));
      for (const { definition } of places) await warnOnce(host, await warningsAboutTheme(definition.theme));

      const count = places.filter(({ definition }) => definition.run || !definition.commands).length;
      (await output()).success(
        `${displayPath(host, toolbelt.path)} has no mistakes (${count} command${count === 1 ? "" : "s"})`,
      );
    },
  });
}

export function schemaCommand(): Command {
  return command({
    run: (_, { host }) => writeResult(host, `${JSON.stringify(jsonSchema(toolbeltFile, "Toolbelt file"), null, 2)}\n`),
  });
}
