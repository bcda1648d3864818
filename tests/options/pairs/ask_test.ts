// Every pair of `belt ask` kind and flag: it has an effect, or it is reported.
import assert from "node:assert/strict";
import type { Command, LazyCommand } from "../../../mod.ts";
import { askCommand } from "../../../src/cli/ask/mod.ts";
import { belt } from "../../../src/cli/belt.ts";
import { kebabCase } from "../../../src/options/names.ts";
import { toFields } from "../../../src/options/option.ts";
import { defaultHost } from "../../../src/platform/mod.ts";
import { folder } from "../../support/folder.ts";
import { FILES, type Probe, probesFor, type Sample, SAMPLES } from "./probes.ts";
import { faultOf, type Seen, watch } from "./support.ts";

/** The kinds that are named after a widget or a use, and not after their type. */
const TYPES: Record<string, string> = {
  editor: "multiline",
  slider: "number",
  confirm: "boolean",
  toggle: "boolean",
  key: "select",
  search: "select",
};

/** The probes of the settings, and those for flags that are no setting. */
function flagProbes(sample: Sample): Record<string, Probe> {
  const probes = probesFor(sample);

  return {
    ...probes,
    yesLabel: probes.yes,
    noLabel: probes.no,
    yes: { value: true },
    initial: sample.good === "true" ? { ...probes.initial, with: { default: "false" } } : probes.initial,
    optional: { value: true },
    required: { value: true, with: { optional: true } },
    multiple: { value: true, keys: [] },
    filter: { value: "b" },
    preview: { value: "echo Previewed", keys: [] },
    labelDelimiter: { value: "=", with: { choices: ["A=a", "B=b"] }, keys: [] },
    fields: { value: "2", with: { choices: ["A a", "B b"] }, keys: [] },
    delimiter: { value: ":", with: { choices: ["A:a", "B:b"], fields: "2" }, keys: [] },
    trim: { value: false, given: sample.good },
    previewShell: { value: "bash", keys: [] },
    read0: { value: true, given: sample.good },
    print0: { value: true, given: sample.good },
    theme: { value: "dracula", keys: [] },
    print: { value: "json", given: sample.good },
    dryRun: { value: true, given: sample.good },
  };
}

function flagsFor(settings: Record<string, unknown>): string[] {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);

  return given.flatMap(([name, value]) => [value].flat().map((one) => `--${kebabCase(name)}=${one}`));
}

/** Runs `belt`, and gives the colours that it drew along with the rest. */
async function runBelt(args: string[], cwd: string, keys?: readonly string[]): Promise<Seen & { colours: string[] }> {
  let drawn = "";
  async function program() {
    const tty = keys && await defaultHost().tty();
    if (tty) {
      const { write } = tty;
      tty.write = (text) => {
        drawn += text;
        write(text);
      };
    }
    return await belt();
  }

  const seen = await watch(program, { args, cwd, env: { COLORTERM: "truecolor" } }, keys);
  return { ...seen, colours: [...new Set(drawn.match(/38;2;[\d;]+m/g))].sort() };
}

for (const [kind, entry] of Object.entries(askCommand().definition.commands!)) {
  Deno.test(`each flag of belt ask ${kind} works or is reported`, async () => {
    using here = folder(FILES);
    const sample = SAMPLES[TYPES[kind] ?? kind];
    const fields = toFields((await (entry as LazyCommand).load() as Command).definition.options);
    const widgets = fields.find(({ name }) => name === "widget")?.spec.choices as string[] ?? [];
    const probes = flagProbes(sample);

    const faults: string[] = [];
    const looks: Seen[] = [];
    for (const widget of [undefined, ...widgets.filter((widget) => widget !== kind)]) {
      const range = kind === "slider" || widget === "slider" ? { min: 0, max: 10 } : {};
      const run = ({ with: more, given, keys }: Omit<Probe, "value">, flag = {}) => {
        const flags = flagsFor({ ...sample.base, ...range, widget, default: given, ...more, ...flag });
        return runBelt(["ask", kind, ...flags], here.path, keys);
      };
      looks.push(await run({ keys: [] }));
      assert.equal(looks.at(-1)!.stderr, "");

      for (const { name } of fields.filter(({ name }) => name !== "widget")) {
        assert.ok(probes[name], `Add a probe that shows what --${kebabCase(name)} does`);
        const { value, ...scene } = probes[name];
        const [plain, changed] = [await run(scene), await run(scene, { [name]: value })];
        const reports = changed.stderr.split(`warning: --${kebabCase(name)} `).length - 1;
        const fault = faultOf(plain, changed, reports);
        if (fault) faults.push(`${widget ?? "default"} widget: --${kebabCase(name)} ${fault}`);
      }
    }

    assert.deepEqual(faults, []);
    assert.equal(new Set(looks.map(({ screens }) => screens[0])).size, looks.length, "Two widgets look the same");
  });
}
