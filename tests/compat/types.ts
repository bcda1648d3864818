// Uses of the types that the release accepted, and that more exact types could break. Only the compiler tests them.
import {
  type Answers,
  type BooleanSettings,
  type Certain,
  type Choices,
  type ChoiceValue,
  type Command,
  command,
  type CommandDefinition,
  type CommandSettings,
  type Context,
  type Factory,
  type Option,
  option,
  type Options,
  questions,
  run,
  type SelectSettings,
  type TextSettings,
  type Values,
} from "@toolbelt/belt";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function gives<Expected>(): <Value>(
  option: Option<Value, unknown>,
  ...proof: Same<Value, Expected> extends true ? [] : [never]
) => void;

export function settingsOfAnyShape(maybe: { required: true } | undefined, wide: TextSettings, flag: BooleanSettings) {
  const withExtraKey = { required: true, owner: "ops" } as const;

  gives<string | undefined>()(option.text(maybe));
  gives<string | undefined>()(option.text(wide));
  gives<string | undefined>()(option.text(undefined));
  gives<string | undefined>()(option.text({}));
  gives<string | undefined>()(option.text({ required: true, conflicts: ["other"] }));
  gives<string | undefined>()(option.text({ default: Deno.env.get("USER") }));
  gives<string>()(option.text(withExtraKey));
  gives<string>()(option.text({ default: JSON.parse('"a"') }));
  gives<string>()(option.text(JSON.parse("{}")));
  gives<string>()(option.text({ default: (answers) => String(answers.name), display: (text) => text.trim() }));
  gives<string[]>()(option.list({ default: [] }));
  gives<boolean>()(option.boolean({ short: "f" }));
  gives<boolean>()(option.boolean(undefined));
  gives<boolean | undefined>()(option.boolean(flag));
  gives<"a" | "b">()(option.select(["a", "b"], { default: () => "a" }));
  gives<"a" | "b">()(option.select(["a", "b"], { default: (answers) => answers.x ? "a" : "b" }));
  gives<"a" | "b">()(option.select((answers) => answers.x ? ["a"] as const : ["b"] as const, { required: true }));
  gives<"a" | "b">()(option.select(["a", "b"], { default: () => Promise.resolve("a" as const) }));
  gives<("a" | "b")[]>()(option.multiselect(["a", "b"], { default: () => ["a"] }));
  gives<1 | 2>()(option.select([1, 2], { default: 1, initial: () => 2 }));
  gives<"a" | undefined>()(option.select(["a"], { display: (value) => value.toUpperCase() }));
  gives<("a" | "b")[]>()(option.multiselect(["a", "b"], { default: [], onToggle: (picked) => picked }));
  gives<{ id: number }>()(option.select([{ value: { id: 1 } as { id: number } }], { required: true }));
}

export function explicitTypeArguments() {
  const options = { name: option.text({ required: true }) };

  gives<"a" | "b">()(option.select<("a" | "b")[]>(["a", "b"], { required: true }));
  gives<"a" | "b" | undefined>()(option.select<("a" | "b")[]>(["a", "b"], { short: "a" }));
  gives<string | undefined>()(option.select<string[]>(["a"]));
  gives<string[]>()(option.multiselect<string[]>(["a"], { default: ["a"] }));
  command<typeof options>({ options, commands: { sub: command({}) }, run: ({ name }) => name.length });
  command<Record<never, never>, typeof options>({ inherits: options, run: ({ name }) => name.length });
}

export const wrappers = {
  port: <N extends number>(port: N): Option<number> => option.integer({ default: port }),
  text: <S extends TextSettings>(settings: S): Option<string | undefined> => option.text(settings),
  needed: <S extends Pick<TextSettings, "short">>(settings: S): Option<string> =>
    option.text({ ...settings, required: true }),
  pick: <const C extends Choices>(choices: C): Option<ChoiceValue<C>, ChoiceValue<C>> =>
    option.select(choices, { required: true }),
  pickOr: <const C extends Choices>(choices: C, fallback: ChoiceValue<C>): Option<ChoiceValue<C>, ChoiceValue<C>> =>
    option.select(choices, { default: fallback }),
  maybe: <const C extends Choices>(choices: C, settings?: SelectSettings<ChoiceValue<C>>) =>
    option.select(choices, settings),
  number: (type: "integer" | "number"): Option<number> => option[type]({ default: 1 }),
  forward: (...args: Parameters<typeof option.text>): ReturnType<typeof option.text> => option.text(...args),
  start: <C extends Command>(program: C): Promise<unknown> => run(program),
};

export const factory: Factory<string, TextSettings> = option.multiline;
export const plain: (settings?: TextSettings) => Option<string | undefined> = option.text;
export const noArguments: Parameters<typeof option.text> = [];

export function commandsOfDifferentTypes(annotated: Command) {
  const count = command({ options: { n: option.integer() }, run: () => 1 });
  const greet = command({ options: { n: option.text() }, run: () => "hello" });

  let chosen = count;
  chosen = greet;
  chosen = annotated;
  [count].push(greet, annotated);

  return [chosen, new Map([["count", count], ["greet", greet]])];
}

export function handWrittenContext(real: Context, definition: CommandDefinition, values: Answers) {
  const fake: Context = { ...real, call: (path) => Promise.resolve(path.split(" ")) };
  const handler = (_values: Answers, context: Context) => context.call("build");

  definition.run?.(values, fake);
  command(definition).definition.run?.(values, fake);
  command({ run: handler });
  command({ run: (_, context) => handler(values, { ...context, call: fake.call }) });
  command({ run: (_, context) => context.call("build", { any: 1 }).then((result) => result as number) });
}

export function commandsThatNameThemselves() {
  const again = command({
    async run() {
      await run(again);
    },
  });

  return again;
}

export const followUps = questions()
  .ask("picks", option.multiselect(["a", "b"]))
  .each("config", "picks", (pick) => ({ port: option.integer({ default: pick === "other" ? 1 : 2 }) }));

export const handWrittenFactory = (): Factory<string, TextSettings> => ownText;

declare function ownText(settings: TextSettings & Certain<string>): Option<string, string>;
declare function ownText(settings?: TextSettings): Option<string | undefined, string>;

export const commandWrappers = {
  declared: <O extends Options>(definition: CommandDefinition<O, Record<never, never>, Values<O>>): Command =>
    command(definition),
  built: <O extends Options>(options: O, handler: (values: Values<O>) => void): Command =>
    command({ options, run: (values) => handler(values) }),
  spread: (settings: CommandSettings): Command => command({ ...settings, run: () => 1 }),
  forward: (definition: Parameters<typeof command>[0]): ReturnType<typeof command> => command(definition),
  annotated: (program: Command): ReturnType<typeof command> => program,
};

export async function assignedResults(program: Command) {
  const results: unknown[] = [await run(command({ run: () => 1 }))];
  const start: typeof run = run;
  const launch: (program: Command) => Promise<unknown> = start;

  results.push(await run(program) as string, await run(command({ run() {} })) as string);
  results.push(await run(command({ run: () => 1 })) as number, await launch(program));
  results.push(await run(command({ commands: { program }, run: () => 1 })) as string);

  return results;
}
