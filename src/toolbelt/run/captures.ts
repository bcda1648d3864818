import { addStandIn } from "../template/computed/stand_ins.ts";
import { standInFor, type TemplateContext } from "../template/context.ts";

/** The output that the steps of one command have captured so far. */
export class Captures {
  readonly #values: Record<string, unknown>;
  readonly #known = new Set<string>();
  /** Those of the known names that were set here, and not before a fork. */
  readonly #own = new Set<string>();
  readonly #unknown = new Set<string>();

  /** Captures are added to `values`, which every template of the command is filled from. */
  constructor(values: Record<string, unknown>) {
    this.#values = values;
  }

  set(name: string, text: string): void {
    this.#values[name] = text;
    this.#known.add(name);
    this.#own.add(name);
  }

  /** For steps that run beside others, with their own copy of the values. It starts with what is known here. */
  fork(values: Record<string, unknown>): Captures {
    const forked = new Captures(values);
    for (const name of this.#known) forked.#known.add(name);

    return forked;
  }

  /** Takes over what was captured in a fork. */
  merge(forked: Captures): void {
    for (const name of forked.#own) this.set(name, String(forked.#values[name]));
  }

  /** In a dry run no program runs, so a stand-in takes the place of its output. */
  setUnknown(name: string, context: TemplateContext): void {
    this.#values[name] = addStandIn(standInFor(name), name, context);
    this.#unknown.add(name);
  }

  isUnknown(name: string): boolean {
    return this.#unknown.has(name);
  }

  /** The same context, with a stand-in for each capture. */
  hideIn(context: TemplateContext): TemplateContext {
    const standIns = Object.fromEntries([...this.#known].map((name) => [name, standInFor(name)]));

    return { ...context, values: { ...context.values, ...standIns } };
  }
}
