import type { CommandDefinition } from "../command/command.ts";
import { printValues } from "../command/remarks.ts";
import { emptyMap, fromData, type MapNode, type Node, type Scalar, toData } from "../files/document.ts";
import { dirname, fileUrl, resolvePath } from "../files/paths.ts";
import { type Problem, problemError } from "../files/source.ts";
import { FailedError, messageOf } from "../options/errors.ts";
import { fieldsOf } from "../options/option.ts";
import { didYouMean } from "../options/suggest.ts";
import type { FileReader } from "./includes.ts";

const TYPES: Readonly<Record<string, readonly [type: string, widget?: string]>> = {
  text: ["text"],
  path: ["path"],
  editor: ["multiline", "editor"],
  password: ["secret"],
  number: ["number"],
  confirm: ["boolean"],
  toggle: ["boolean", "toggle"],
  select: ["select"],
  search: ["select", "search"],
  multiselect: ["multiselect"],
  note: ["note"],
  message: ["note"],
};
const SPINNERS: Readonly<Record<string, string>> = {
  dots: "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏",
  line: "-\\|/",
  arc: "◜◠◝◞◡◟",
  circle: "◒◐◓◑",
  star: "✶✸✹✺✹✷",
};

type Entries = Record<string, Node | string | boolean | undefined>;

const get = (node: Node | undefined, key: string) => node?.kind === "map" ? node.entries.get(key)?.value : undefined;
const textOf = (node: Node | undefined) => node?.kind === "scalar" && !node.isNull ? node.text : undefined;
const itemsOf = (node: Node | undefined) => node?.kind === "list" ? node.items : [];
const listAt = (at: Node, items: Node[]): Node => ({ ...at, kind: "list", items });

/** A map whose keys and new values point at a place in the grimoire file, so that messages do too. */
function mapAt(at: Node, entries: Entries | [string, Node][]): MapNode {
  const present = (Array.isArray(entries) ? entries : Object.entries(entries)).filter(([, value]) =>
    value !== undefined
  );
  const nodes = present.map(([name, value]) =>
    [name, typeof value === "object" ? value : { ...at, ...fromData(value, at.source), offset: at.offset }] as const
  );
  return { ...at, kind: "map", entries: new Map(nodes.map(([name, value]) => [name, { key: value, value }])) };
}

async function withParents(file: MapNode, reader: FileReader, chain: readonly string[] = []): Promise<MapNode> {
  const name = get(file, "extends");
  if (name?.kind !== "scalar") return file;
  const trail = [...chain, file.source.path];
  const parent = await withParents(await reader.readNamed(name, trail), reader, trail);
  const merge = (a: Node | undefined, b: Node | undefined): Node | undefined =>
    a?.kind === "map" && b?.kind === "map"
      ? mapAt(
        b,
        Object.fromEntries(
          [...a.entries.keys(), ...b.entries.keys()].map((key) => [key, merge(get(a, key), get(b, key))]),
        ),
      )
      : b ?? a;
  const [meta, theme] = ["meta", "theme"].map((key) => merge(get(parent, key), get(file, key)));
  const checks = listAt(file, [parent, file].flatMap((one) => itemsOf(get(one, "checks"))));
  return {
    ...file,
    entries: new Map([...parent.entries, ...file.entries, ...mapAt(file, { meta, theme, checks }).entries]),
  };
}

/** Rewrites a grimoire wizard as a toolbelt file. */
class Translator {
  readonly warnings: Problem[] = [];

  /** The keys of a map under their new names. Unknown keys get a warning, and those renamed to "" are left out. */
  #renamed(node: Node | undefined, same: readonly string[], names: Readonly<Record<string, string>> = {}): Entries {
    if (node && node.kind !== "map") throw problemError({ at: node, message: "expected a map" });
    const known = [...same, ...Object.keys(names)];
    return Object.fromEntries([...node?.entries ?? []].flatMap(([name, { key, value }]) => {
      if (!known.includes(name)) {
        this.warnings.push({ at: key, message: `unknown key "${name}" is ignored`, hint: didYouMean(name, known) });
      }
      return known.includes(name) && names[name] !== "" && !(value.kind === "scalar" && value.isNull)
        ? [[names[name] ?? name, value]]
        : [];
    }));
  }

  #step(step: Node): [string, Node] {
    const [id, kind] = [textOf(get(step, "id")), textOf(get(step, "type")) ?? ""];
    if (!id) throw problemError({ at: step, message: "a step needs an id" });
    if (!Object.hasOwn(TYPES, kind)) {
      throw problemError({
        at: get(step, "type") ?? step,
        message: `unknown step type "${kind}"`,
        hint: `The types are ${Object.keys(TYPES).join(", ")}.`,
      });
    }
    const [type, widget] = TYPES[kind];
    const entries = this.#renamed(
      step,
      [
        "message",
        "group",
        "when",
        "next",
        "required",
        "default",
        "placeholder",
        "validate",
        "min",
        "max",
        "step",
        "pageSize",
        "loop",
        "routes",
      ],
      { id: "", type: "", optionsFrom: "", description: "hint", options: "choices", active: "yes", inactive: "no" },
    );
    const target = (node: Node) => textOf(node) === "__done__" ? { ...node, text: "$end" } : node;
    const [next, routes, from, fallback] = ["next", "routes", "optionsFrom", "default"].map((key) => get(step, key));
    const variable = /^\$([A-Za-z_]\w*)$/.exec(textOf(fallback) ?? "")?.[1];
    const cleaned = (list: unknown, keys: string[]) =>
      list &&
      listAt(
        list as Node,
        itemsOf(list as Node).map((item) => item.kind === "map" ? mapAt(item, this.#renamed(item, keys)) : item),
      );
    return [
      id,
      mapAt(step, {
        required: type !== "note",
        ...entries,
        type,
        widget,
        ask: type !== "note",
        long: id === "help" ? "help-answer" : undefined,
        next: next && target(next),
        routes: routes?.kind === "map"
          ? mapAt(routes, [...routes.entries].map(([answer, { value }]): [string, Node] => [answer, target(value)]))
          : routes,
        choices: from
          ? mapAt(from, { file: from })
          : cleaned(entries.choices, ["value", "label", "hint", "disabled", "separator"]) as Node,
        validate: cleaned(entries.validate, ["rule", "value", "message"]) as Node,
        ...variable && { default: `{{env.${variable}}}` },
      }),
    ];
  }

  #theme(theme: Node): Node {
    const { preset, tokens, icons, spinner } = this.#renamed(theme, ["preset", "tokens", "icons", "spinner"]) as Record<
      string,
      Node | undefined
    >;
    const name = textOf(spinner);
    const frames = name && Object.hasOwn(SPINNERS, name) ? SPINNERS[name] : undefined;
    return mapAt(theme, {
      preset,
      colors: tokens &&
        mapAt(tokens, this.#renamed(tokens, ["primary", "success", "error", "warning", "info", "muted", "accent"])),
      symbols: icons &&
        mapAt(icons, this.#renamed(icons, ["pointer"], { step: "active", stepDone: "done", stepPending: "pending" })),
      spinner: frames ? fromData({ frames: [...frames] }, theme.source) : name ? undefined : spinner,
    });
  }

  file(file: MapNode): MapNode {
    const top = this.#renamed(file, [
      "meta",
      "steps",
      "theme",
      "output",
      "extends",
      "checks",
      "actions",
      "onComplete",
      "$schema",
    ]) as Record<string, Node | undefined>;
    const meta = this.#renamed(top.meta, ["name", "version", "description", "icon", "review"]) as Record<
      string,
      Node | undefined
    >;
    const output = this.#renamed(top.output, ["format", "path"]);
    const steps = itemsOf(top.steps).map((step) => this.#step(step));
    const repeated = steps.find(([id], index) => steps.findIndex(([other]) => other === id) < index);
    if (repeated) throw problemError({ at: repeated[1], message: `the step id "${repeated[0]}" is repeated` });
    const title = [textOf(meta.icon), textOf(meta.name)].filter(Boolean).join(" ");
    const banner: [string, Node][] = title
      ? [["(title)", mapAt(top.meta!, { type: "note", message: title, hint: meta.description })]]
      : [];
    const actions = itemsOf(top.actions).map((action) => {
      const { run, name, when } = this.#renamed(action, ["run", "name", "when"]);
      return mapAt(action, {
        when,
        steps: listAt(action, [...name ? [mapAt(action, { print: name, level: "info" })] : [], mapAt(action, { run })]),
      });
    });
    return mapAt(file, {
      ...{
        version: meta.version,
        description: meta.description ?? meta.name,
        review: meta.review,
        header: true,
        resume: true,
        dotenv: false,
        envPrefix: false,
      },
      theme: top.theme && this.#theme(top.theme),
      options: mapAt(file, [...banner, ...steps]),
      output: output.path ? mapAt(top.output!, output) : undefined,
      checks: listAt(
        file,
        itemsOf(top.checks).map((check) =>
          mapAt(check, this.#renamed(check, ["run"], { name: "title", message: "hint" }))
        ),
      ),
      steps: listAt(file, actions),
    });
  }
}

function refuseCycles(options: Node | undefined): void {
  const steps = [...(options as MapNode).entries].map(([id, { value }]) => ({ id, step: value }));
  const cleared = new Set<string>();
  const follow = (index: number, chain: readonly string[]) => {
    if (!steps[index] || cleared.has(steps[index].id)) return;
    const { id, step } = steps[index];
    if (chain.includes(id)) {
      throw problemError({
        at: step,
        message: `the steps make a cycle: ${[...chain.slice(chain.indexOf(id)), id].join(" -> ")}`,
      });
    }
    const [routes, next] = [
      Object.values(toData(get(step, "routes") ?? emptyMap(step.source)) ?? {}),
      textOf(get(step, "next")),
    ];
    const choices = itemsOf(get(step, "choices")).filter((choice) => !get(choice, "separator"));
    const fallsThrough = choices.length === 0 || routes.length < choices.length;
    const targets = [...routes, ...fallsThrough ? [next ?? steps[index + 1]?.id] : []];
    for (const target of targets) follow(steps.findIndex((other) => other.id === target), [...chain, id]);
    cleared.add(id);
  };
  follow(0, []);
}

/** The config as `onComplete` expects it, with numbers and booleans typed. */
function typed(node: Node): unknown {
  if (node.kind === "list") return node.items.map(typed);
  if (node.kind === "map") {
    return Object.fromEntries([...node.entries].map(([name, { value }]) => [name, typed(value)]));
  }
  const bare = !`"'`.includes(node.source.text[node.offset - 1] ?? " ") && node.source.text[node.offset] !== '"';
  return node.isNull
    ? null
    : bare && /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(node.text)
    ? JSON.parse(node.text)
    : node.text;
}

async function runOnComplete(name: Scalar, answers: unknown, config: unknown): Promise<void> {
  const module = await import(fileUrl(resolvePath(dirname(name.source.path), name.text))).catch((error) => {
    throw new FailedError(`Cannot load the onComplete module ${name.text}: ${messageOf(error)}`);
  });
  if (typeof module.default !== "function") throw new FailedError(`${name.text} must export a function as its default`);
  await module.default({ answers, config });
}

export interface Grimoire {
  readonly file: MapNode;
  readonly warnings: readonly Problem[];
  /** Adds what the toolbelt format has no key for: printing the answers, and `onComplete`. */
  finish(definition: CommandDefinition): CommandDefinition;
}

export async function readGrimoire(own: MapNode, reader: FileReader): Promise<Grimoire> {
  const whole = await withParents(own, reader);
  const translator = new Translator();
  const file = translator.file(whole);
  refuseCycles(get(file, "options"));
  const onComplete = get(whole, "onComplete");
  const written = textOf(get(get(whole, "output"), "format"));
  const format = written === "yaml" || written === "env" ? written : "json";
  const envKey = (id: string) => id.toUpperCase().replace(/[^A-Z\d]/g, "_").replace(/^(?=\d)/, "_");
  return {
    file,
    warnings: translator.warnings,
    finish: (definition) => ({
      ...definition,
      passthrough: false,
      output: definition.output && { ...definition.output, envKey },
      async run(values, context) {
        if (!definition.output && !context.dryRun) {
          await printValues(context.host, fieldsOf(definition.options), values, { format, envKey });
        }
        if (onComplete?.kind === "scalar" && !context.dryRun) await runOnComplete(onComplete, values, typed(whole));
        await definition.run?.(values, context);
      },
    }),
  };
}
