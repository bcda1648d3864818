// Asks the questions named by the first argument through cliffyPrompter, and prints the answers.
import { main, option, type Options, wizard } from "@toolbelt/belt";
import { cliffyPrompter } from "../../mod.ts";

const required = true;
const HOSTILE = "a\x1b]0;owned\x07b\x1b[2Jc";
const never = () => new Promise<string[]>(() => {});
const TOWNS = ["Bern", "Bonn", "Oslo"];

const SETS: Record<string, Options> = {
  all: {
    text: option.text({ required, suggest: ["Grace"] }),
    secret: option.secret({ required }),
    integer: option.integer({ required }),
    number: option.number({ required }),
    boolean: option.boolean({ required }),
    toggle: option.boolean({ yes: "Keep", no: "Kill" }),
    select: option.select([0, 1], { required }),
    note: option.note({ message: "Half way", hint: "Keep going" }),
    pause: option.pause({ message: "Breathe" }),
    multiselect: option.multiselect(["a", { value: "b", disabled: "sold out" }, "c"], { required }),
    list: option.list({ required, separator: "|" }),
    path: option.path({ required, mustExist: true }),
    date: option.date({ required, format: "eu" }),
    multiline: option.multiline({ required }),
  },
  defaults: {
    port: option.integer({ default: 0 }),
    name: option.text({ initial: "Ad" }),
    size: option.select([{ value: { cm: 1 }, label: "S" }, { value: { cm: 2 }, label: "L" }], { default: { cm: 2 } }),
    extras: option.multiselect(["x", "y"], { default: ["y"] }),
    token: option.secret({ default: "hunter2" }),
    optional: option.select(["only"]),
    sure: option.boolean({ default: true }),
  },
  checks: {
    count: option.integer({ required }).validate((n) => n > 9 ? { warning: "That is a lot" } : undefined),
    terms: option.boolean({ default: false, mustBeYes: true }),
  },
  confirm: { sure: option.boolean({ default: true }) },
  two: { first: option.text({ required }), second: option.text({ required }) },
  page: { first: option.text({ required, page: "Both" }), second: option.text({ required, page: "Both" }) },
  card: {
    number: option.text({ page: "Card", label: "No.", submitLabel: "Pay", onEdit: () => ({ focus: "code" }) }),
    holder: option.text({ page: "Card" }),
    code: option.text({ page: "Card" }),
  },
  search: { town: option.select(TOWNS, { required, widget: "search", default: "Oslo" }) },
  query: {
    first: option.select(TOWNS, { required, widget: "search", query: "Osl", sort: false, preview: (town) => town }),
    typed: option.select(TOWNS, { required, widget: "search", acceptQuery: true }),
    many: option.multiselect(TOWNS, { required, widget: "search", query: "Bon" }),
  },
  lookup: {
    towns: option.multiselect([], {
      required,
      lookup: (query) => TOWNS.filter((town) => town.startsWith(query || "Be")),
    }),
  },
  timeout: { soft: option.text({ default: "taken", timeout: 50 }), hard: option.text({ required, timeout: "50ms" }) },
  slow: { first: option.text({ required }), second: option.select(never, { required }) },
  hostile: {
    text: option.text({ message: HOSTILE, hint: HOSTILE, initial: HOSTILE, default: HOSTILE }),
    pick: option.select([{ value: HOSTILE, hint: HOSTILE, group: HOSTILE }], { required, message: "Pick" }),
  },
};

await main(async () => {
  try {
    const review = Deno.args.includes("--review");
    const stop = new AbortController();
    Deno.addSignalListener("SIGUSR2", () => stop.abort(new Error("Aborted by the program")));
    console.log(
      JSON.stringify(await wizard(SETS[Deno.args[0]], { prompter: cliffyPrompter, review, signal: stop.signal })),
    );
  } finally {
    console.log("Tidied up");
  }
});
