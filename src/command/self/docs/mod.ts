// `self docs`: a reference for the whole program, from the data of its help.
import { option } from "../../../options/option.ts";
import { writeResult } from "../../../output/result.ts";
import type { Host } from "../../../platform/host.ts";
import { type Command, command } from "../../command.ts";
import type { Program } from "../../tree.ts";
import { formatManPage } from "./man.ts";
import { formatMarkdown } from "./markdown.ts";
import { collectReference } from "./reference.ts";

const SECONDS = /^\d{1,11}$/;

/** Today, or the day that a reproducible build names. */
function pageDate(host: Host): string {
  const epoch = host.env("SOURCE_DATE_EPOCH") ?? "";
  const time = SECONDS.test(epoch) ? Number(epoch) * 1000 : host.now();

  return new Date(time).toISOString().split("T")[0];
}

export function docsCommand(program: Program): Command {
  return command({
    options: { format: option.select(["markdown", "man"], { default: "markdown", description: "What to write" }) },
    async run({ format }, { host }) {
      const reference = await collectReference(program);

      writeResult(host, format === "man" ? formatManPage(reference, pageDate(host)) : formatMarkdown(reference));
    },
  });
}
