// Every prompt and every output display. Pick one from the menu, or name it:
//   deno run -A examples/gallery.ts slider --theme dracula
import {
  ask,
  command,
  main,
  option,
  type Options,
  type Output,
  output,
  transforms,
  validators,
  wizard,
} from "@toolbelt/belt";

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

const CITIES = ["Amsterdam", "Berlin", "Bern", "Kraków", "Lisbon", "London", "Málaga", "Oslo", "São Paulo", "東京"];

const TOPPINGS = [
  { value: "mozzarella", group: "Cheese" },
  { value: "gorgonzola", group: "Cheese" },
  { value: "olives", group: "Vegetables" },
  { value: "peppers", group: "Vegetables", hint: "hot" },
];

/** One question each, or a page of them. */
export const PROMPTS = {
  text: { name: option.text({ message: "Project name?", placeholder: "my-shop", hint: "It names the folder too" }) },
  initial: { branch: option.text({ message: "Branch?", initial: "feature/", marker: "git: " }) },
  complete: { script: option.text({ message: "Run what?", suggest: ["build", "build:docs", "bench", "test"] }) },
  secret: { token: option.secret({ message: "Access token?" }) },
  multiline: { notes: option.multiline({ message: "Release notes?" }) },
  editor: { notes: option.multiline({ message: "Commit message?", widget: "editor" }) },
  list: { tags: option.list({ message: "Tags?", placeholder: "web, shop" }) },
  pause: { ready: option.pause({ message: "Plug in the device" }) },
  confirm: { deploy: option.boolean({ message: "Deploy now?", yes: "Deploy", no: "Wait", default: true }) },
  instant: { again: option.boolean({ message: "Play again?", instant: true }) },
  terms: { terms: option.boolean({ message: "Accept the terms?", mustBeYes: true }) },
  toggle: { cache: option.boolean({ message: "Cache", widget: "toggle", yes: "On", no: "Off" }) },
  number: { replicas: option.integer({ message: "Replicas?", min: 1, max: 9, default: 2 }) },
  slider: { volume: option.integer({ message: "Volume", widget: "slider", min: 0, max: 100, step: 5, default: 40 }) },
  date: { due: option.date({ message: "Due date?", format: "eu", min: "2020-01-01" }) },
  select: {
    target: option.select([
      { value: "dev", hint: "your own stack" },
      { value: "staging", hint: "shared" },
      { separator: "Live" },
      { value: "prod-eu" },
      { value: "prod-us", disabled: "frozen until Monday" },
    ], { message: "Deploy where?", required: true }),
  },
  key: {
    action: option.select(["overwrite", "skip", "diff"], { message: "The file exists", widget: "key", required: true }),
  },
  multiselect: { toppings: option.multiselect(TOPPINGS, { message: "Toppings?", min: 1, max: 3 }) },
  rewrite: {
    rights: option.multiselect(["read", "write"], {
      message: "Rights? Writing brings reading with it",
      onToggle: (picked) => picked.includes("write") ? ["read", "write"] as const : picked,
    }),
  },
  search: { city: option.select(CITIES, { message: "Which city?", widget: "search" }) },
  multisearch: { cities: option.multiselect(CITIES, { message: "Which cities?", widget: "search" }) },
  lookup: {
    city: option.select([] as string[], {
      message: "Which city? The answers come from a slow source",
      async lookup(query) {
        await sleep(300);
        return CITIES.filter((city) => city.toLowerCase().includes(query.toLowerCase()));
      },
    }),
  },
  huge: {
    order: option.select(() => Array.from({ length: 100_000 }, (_, index) => `order-${index + 1}`), {
      message: "Which of 100,000 orders?",
      widget: "search",
    }),
  },
  path: { folder: option.path({ message: "Which folder?", only: "folders", mustExist: true }) },
  tree: { file: option.path({ message: "Which module?", widget: "search", glob: "*.ts" }) },
  browse: { file: option.path({ message: "Which file?", widget: "browse", only: "files", required: true }) },
  error: { email: option.text({ message: "Email?", required: true }).validate(validators.email()) },
  warning: {
    port: option.integer({ message: "Port?" })
      .validate(validators.warning(validators.range({ min: 1024 }, "Ports under 1024 need root"))),
  },
  busy: {
    user: option.text({ message: "User name? Try admin" }).validate(async (name) => {
      await sleep(500);
      return name === "admin" ? "That name is taken" : undefined;
    }),
  },
  timeout: { region: option.select(["eu", "us"], { message: "Region?", default: "eu", timeout: "30s" }) },
  deadline: { code: option.text({ message: "Code? With no default, waiting is an error", timeout: "30s" }) },
  tidy: {
    city: option.text({ message: "City? It is tidied" }).transform(transforms.squish).transform(transforms.titleCase),
  },
  pin: {
    pin: option.secret({ message: "PIN?", mask: "#" }).transform(transforms.digits).validate(
      validators.length({ min: 4 }),
    ),
  },
  suggest: {
    file: option.text({ message: "File? Tab adds an ending", suggest: (text) => [`${text}.ts`, `${text}.md`] }),
  },
  filter: {
    city: option.select(CITIES, {
      message: "Which city? Only the start matches",
      widget: "search",
      filter: (query, { value }) => value.toLowerCase().startsWith(query.toLowerCase()),
    }),
  },
  dates: {
    born: option.date({ page: "Dates", message: "Born", format: "us" }).validate(validators.pastDate()),
    expires: option.date({ page: "Dates", message: "Expires" }).validate(validators.futureDate()),
  },
  checks: {
    site: option.text({ page: "Ready validators", message: "Site" }).validate(validators.url()),
    slug: option.text({ page: "Ready validators", message: "Slug" }).validate(validators.required())
      .validate(validators.pattern(/^[a-z-]+$/)),
    size: option.text({ page: "Ready validators", message: "Size" }).validate(validators.oneOf(["S", "M", "L"])),
    input: option.path({ page: "Ready validators", message: "Input" }).validate(validators.pathExists()),
    folder: option.path({ page: "Ready validators", message: "Folder" }).validate(validators.folderExists()),
    output: option.path({ page: "Ready validators", message: "Output" }).validate(validators.overwrite()),
  },
  page: {
    host: option.text({ page: "Database", message: "Host", default: "localhost" }),
    port: option.integer({ page: "Database", message: "Port", default: 5432 }),
    tls: option.boolean({ page: "Database", message: "TLS", default: true }),
  },
} satisfies Record<string, Options>;

export const DISPLAYS = {
  log(ui) {
    ui.intro("Release 1.4.0");
    ui.info("12 commits since 1.3.0");
    ui.success("The tests pass");
    ui.warn("The changelog is empty");
    ui.error("The tag exists already");
    ui.outro("Nothing was published");
  },
  note: (ui) => ui.note("cd my-shop\ndeno task dev", "Next steps"),
  box: (ui) => ui.box("Version 2 is out", { title: "News", align: "center", width: 40 }),
  stream: (ui) =>
    ui.stream(async function* () {
      for (const part of ["Fetching", "Unpacking", "Linking"]) yield await sleep(150).then(() => `${part}\n`);
    }()),
  spinner: (ui) =>
    ui.spin("Installing", async ({ message }) => {
      await sleep(300);
      message("almost there");
      await sleep(300);
    }),
  progress: (ui) =>
    ui.progress({ title: "Downloading", total: 20e6, unit: "bytes" }, async ({ advance }) => {
      for (let part = 0; part < 20; part++) advance(await sleep(50).then(() => 1e6));
    }),
  tasks: (ui) =>
    ui.tasks([
      { title: "Lint", run: () => sleep(300) },
      { title: "Test", run: () => sleep(500) },
      { title: "Sign", skip: "no key", run() {} },
      { title: "Pack", run: () => sleep(300) },
    ], { concurrency: 2 }),
  tasklog: (ui) =>
    ui.spin("Building", async ({ log }) => {
      for (const file of ["cart", "search", "checkout"]) log(await sleep(200).then(() => `Compiled ${file}.ts`));
    }),
  failure: (ui) =>
    ui.spin("Building", ({ log }) => {
      log("cart.ts: a brace is missing");
      throw new Error("The build failed");
    }).catch(() => ui.info("The log stays after a failure")),
  process: (ui) => ui.stream(new Deno.Command(Deno.execPath(), { args: ["--version"], stdout: "piped" }).spawn()),
} satisfies Record<string, (ui: Output) => unknown>;

const OWN_LOOK = {
  colors: { primary: "#ff8800" },
  symbols: { active: "?", pointer: ">" },
  spinner: { frames: [".", "o", "O", "o"] },
  keys: { "ctrl+o": "enter" },
} as const;

const EXHIBITS = [
  ...Object.keys(PROMPTS).map((value) => ({ value, group: "Prompts" })),
  ...Object.keys(DISPLAYS).map((value) => ({ value, group: "Output" })),
  { value: "abort", group: "Control" },
];

export const gallery = command({
  name: "gallery",
  description: "Try every prompt and output display",
  options: {
    exhibit: option.select(EXHIBITS, { positional: true, required: true, widget: "search", message: "Show what?" }),
    theme: option.select(["default", "catppuccin", "dracula", "nord", "tokyonight", "monokai"], { default: "default" }),
    rail: option.boolean({ default: true, description: "Draw the line down the left" }),
    own: option.boolean({ description: "Use other colours, marks and spinner frames, with Ctrl+O for Enter" }),
  },
  async run({ exhibit, theme: preset, rail, own }) {
    const theme = { preset, rail, ...own && OWN_LOOK };
    if (exhibit in DISPLAYS) {
      await DISPLAYS[exhibit as keyof typeof DISPLAYS](await output({ theme }));
    } else if (exhibit in PROMPTS) {
      console.log(JSON.stringify(await wizard(PROMPTS[exhibit as keyof typeof PROMPTS] as Options, { theme })));
    } else {
      const signal = AbortSignal.timeout(3000);
      const code = await ask(option.text({ message: "Code? A signal ends this in 3 seconds" }), { theme, signal })
        .catch((error) => signal.aborted ? "aborted" : Promise.reject(error));
      console.log(JSON.stringify({ code }));
    }
  },
});

if (import.meta.main) await main(gallery);
