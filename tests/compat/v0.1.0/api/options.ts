// Every option type, with every setting, validator and transform.
import { option, parse, transforms, validators } from "@toolbelt/belt";
import type {
  Answers,
  Awaitable,
  BooleanSettings,
  Certain,
  CheckContext,
  Choice,
  Choices,
  ChoiceSettings,
  ChoiceValue,
  DateSettings,
  Duration,
  Dynamic,
  Factory,
  Field,
  Level,
  ListSettings,
  MultiselectSettings,
  NoteSettings,
  NumberSettings,
  Objection,
  Option,
  OptionFactories,
  Options,
  OptionType,
  PathSettings,
  Rule,
  RuleResult,
  Schema,
  SecretSettings,
  SelectSettings,
  Separator,
  Settings,
  Spec,
  TextSettings,
  TypedSettings,
  Validator,
  Validators,
  Values,
  Varying,
} from "@toolbelt/belt";
import { same } from "./same.ts";

const timeouts: Duration[] = [1000, "500ms", "30s", "5m", "1h"];
const message: Dynamic<string> = (answers: Answers): Awaitable<string> => `After ${answers.name}`;
const level: Level = "warn";
const common: Settings<string> = {
  description: "Text",
  message,
  hint: "A hint",
  required: false,
  default: "a",
  ask: true,
  initial: "b",
  when: () => true,
  short: "t",
  long: "words",
  env: false,
  positional: false,
  inherit: false,
  hidden: true,
  deprecated: false,
  conflicts: [],
  needs: [],
  group: "Group",
  page: "Page",
  focus: true,
  remember: true,
  timeout: timeouts[2],
  display: (value) => value.toUpperCase(),
};
const typed: TypedSettings<string> = { ...common, placeholder: "Type", marker: "> " };
const text: TextSettings = { ...typed, min: 1, max: 9, pattern: /\w/, suggest: (start) => [start] };
const secret: SecretSettings = { mask: "#", min: 2 };
const number: NumberSettings = { min: 0, max: 9, step: 0.5, widget: "slider" };
const boolean: BooleanSettings = { yes: "On", no: "Off", instant: true, mustBeYes: false, widget: "toggle" };
const searched: ChoiceSettings<string, string> = {
  pageSize: 5,
  loop: false,
  filter: (query, choice) => choice.value.startsWith(query),
  lookup: (query, signal) => signal.aborted ? [] : [query],
};
const select: SelectSettings<"a" | "b"> = { widget: "key" };
const multiselect: MultiselectSettings<1 | 2> = { min: 1, max: 2, onToggle: (picked) => picked, widget: "search" };
const list: ListSettings = { min: 1, max: 3, pattern: "^\\w+$", separator: ":" };
const path: PathSettings = { mustExist: false, only: "files", root: ".", glob: "*.ts", widget: "search" };
const date: DateSettings = { min: "2020-01-01", max: "2030-01-01", format: "eu" };
const note: NoteSettings = { message: "Read this", hint: "Slowly", level };
const certain: Certain<number> = { default: 3 };

const choice: Choice<number> = { value: 1, label: "One", hint: "first", disabled: false, group: "Odd", key: "o" };
const separator: Separator = { separator: "More" };
const numbers: Choices<number> = [choice, separator, 2];

const factories: OptionFactories = option;
const integer: Factory<number, NumberSettings> = factories.integer;
const even: Validator<number> = (value, context: CheckContext): Objection =>
  value % 2 === 0 ? undefined : `Odd on ${context.today()}`;
const standard = {
  version: 1,
  vendor: "own",
  validate: (value: unknown) => ({ value: String(value).length }),
} as const;
const length: Schema<number> = { "~standard": standard };

const options = {
  text: option.text(text),
  secret: option.secret(secret),
  notes: option.multiline({ widget: "editor" }),
  count: integer(certain),
  pairs: option.integer({ required: true }).validate(even),
  ratio: option.number(number),
  cache: option.boolean(boolean),
  force: option.boolean(),
  letter: option.select(["a", "b"], select),
  numbers: option.multiselect([1, 2], multiselect),
  tags: option.list(list),
  file: option.path(path),
  due: option.date(date),
  size: option.text().validate(length),
  site: option.text({ required: true }).transform((address) => new URL(address).host),
} satisfies Options;

same<Values<typeof options>, {
  text: string | undefined;
  secret: string | undefined;
  notes: string | undefined;
  count: number;
  pairs: number;
  ratio: number | undefined;
  cache: boolean | undefined;
  force: boolean;
  letter: "a" | "b" | undefined;
  numbers: (1 | 2)[] | undefined;
  tags: string[] | undefined;
  file: string | undefined;
  due: string | undefined;
  size: number | undefined;
  site: string;
}>(true);
same<ChoiceValue<{ de: "German"; fr: "French" }>, "de" | "fr">(true);

const ready: Validators = validators;
const CHECKED: [Option<unknown, unknown>, good: string, bad: string][] = [
  [option.text().validate(ready.required()), "a", " "],
  [option.text().validate(ready.length({ min: 2, max: 3 })), "ab", "a"],
  [option.text().validate(ready.pattern(/^a/, "Start with a")), "ab", "b"],
  [option.text().validate(ready.email()), "a@b.example", "a"],
  [option.text().validate(ready.url()), "https://a.example", "a"],
  [option.number().validate(ready.range({ min: 1, max: 2 })), "1.5", "3"],
  [option.text().validate(ready.oneOf(["a"])), "a", "b"],
  [option.path().validate(ready.pathExists()).validate(ready.folderExists()).validate(ready.overwrite()), ".", "."],
  [option.date().validate(ready.pastDate()), "2000-01-01", "2999-01-01"],
  [option.date().validate(ready.futureDate()), "2999-01-01", "2000-01-01"],
  [option.text().validate(ready.warning(ready.email())), "a@b.example", "a"],
  [option.select(numbers), "1", "3"],
];

function attempt(value: Option<unknown, unknown>, given: string): unknown {
  try {
    return parse({ value }, ["--value", given]).value;
  } catch (error) {
    return (error as Error).name;
  }
}

export async function useOptions(): Promise<void> {
  const line = "-t x --secret pw --notes n --pairs=4 --ratio .5 --no-cache --force --letter b --numbers 1,2 " +
    "--tags a:b --file a.ts --due 04/03/2026 --size four --site https://a.example/x";
  console.log("parse", JSON.stringify(parse(options, line.split(" "))));
  console.log(
    "validators",
    JSON.stringify(CHECKED.map(([value, good, bad]) => [attempt(value, good), attempt(value, bad)])),
  );

  const { trim, lowerCase, upperCase, titleCase, squish, digits } = transforms;
  const changes = [trim, lowerCase, upperCase, titleCase, squish, digits];
  console.log("transforms", JSON.stringify(changes.map((change) => change(" new  YORK 10 "))));

  const others = [option.note(note), option.pause(note), option.select([] as string[], searched)];
  const fields: Field[] = others.map(({ spec }, index) => ({ name: `field${index}`, spec }));
  const types: OptionType[] = fields.map(({ spec }) => spec.type);
  const spec: Spec = options.pairs.spec;
  const varying: Varying[] = ["default", "initial", "display", "min", "max", "widget"];
  const rule: Rule = spec.rules[0];
  const context: CheckContext = { answers: {}, today: () => "2026-01-15", pathKind: () => "unknown", home: () => "/" };
  const result: RuleResult = await rule(3, context);
  console.log("specs", types, varying.filter((key) => options.ratio.spec[key] !== undefined), JSON.stringify(result));
}
