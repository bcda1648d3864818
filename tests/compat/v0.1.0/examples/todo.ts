// deno run -RWE examples/todo.ts add "Buy milk"
import { command, FailedError, main, option, transforms, UsageError, validators } from "@toolbelt/belt";

interface Item {
  id: number;
  title: string;
  due?: string;
  done: boolean;
}

interface List {
  format: 1;
  nextId: number;
  items: Item[];
}

function isList(data: Partial<List> | null): data is List {
  return data?.format === 1 && Number.isInteger(data.nextId) && Array.isArray(data.items) &&
    data.items.every((item) => Number.isInteger(item?.id) && typeof item.title === "string");
}

/** A file that cannot be understood is an error and not an empty list, which the next change would save over it. */
function load(file: string): List {
  const hint = "Repair it, or name another with --file.";
  let data;
  try {
    data = JSON.parse(Deno.readTextFileSync(file));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return { format: 1, nextId: 1, items: [] };
    throw new UsageError(`Cannot read ${file}: ${(error as Error).message}`, { hint });
  }
  if (data?.format > 1) throw new UsageError(`${file} is from a newer todo`, { hint: "Upgrade." });
  if (!isList(data)) throw new UsageError(`${file} is not a todo list`, { hint });
  return data;
}

/** The lock keeps two runs from losing each other's change. The rename leaves the old list or the new, never half. */
function change<T>(file: string, edit: (list: List) => T): T {
  using lock = Deno.openSync(`${file}.lock`, { write: true, create: true });
  lock.lockSync(true);
  const list = load(file);
  const result = edit(list);
  Deno.writeTextFileSync(`${file}.new`, `${JSON.stringify(list, null, 2)}\n`);
  {
    using draft = Deno.openSync(`${file}.new`, { write: true });
    draft.syncDataSync();
  }
  Deno.renameSync(`${file}.new`, file);
  return result;
}

const shared = { file: option.path({ default: "todo.json", only: "files", description: "Where the list is kept" }) };

/** Picks among the stored items: by number on the command line, or from a list when none is given. */
function pickItems(message: string, isOffered: (item: Item) => boolean) {
  return option.multiselect(({ file }) => {
    const items = load(String(file)).items.filter(isOffered);
    if (items.length === 0) throw new FailedError("There are no such items", { hint: 'See "todo list --all".' });
    return items.map(({ id, title }) => ({ value: id, label: title }));
  }, { positional: true, required: true, min: 1, message });
}

const add = command({
  description: "Add an item",
  inherits: shared,
  options: {
    title: option.text({ positional: true, required: true, message: "What is there to do?" })
      .transform(transforms.squish)
      .validate(validators.required("The title is empty")),
    due: option.date({ short: "d", description: "When it is due" }),
  },
  run({ file, title, due }) {
    const id = change(file, (list) => {
      list.items.push({ id: list.nextId, title, due, done: false });
      return list.nextId++;
    });
    console.log(`Added ${id}: ${title}`);
  },
});

const list = command({
  description: "Print the open items",
  aliases: ["ls"],
  inherits: shared,
  options: { all: option.boolean({ short: "a", description: "Finished ones too" }) },
  run({ file, all }) {
    for (const { id, title, due, done } of load(file).items) {
      if (all || !done) console.log(`${id} [${done ? "x" : " "}] ${title}${due ? ` (due ${due})` : ""}`);
    }
  },
});

const done = command({
  description: "Mark items as finished",
  inherits: shared,
  options: { items: pickItems("Which are finished?", (item) => !item.done) },
  run({ file, items }) {
    change(file, (list) => {
      for (const item of list.items) item.done ||= items.includes(item.id);
    });
  },
});

const remove = command({
  description: "Delete items",
  aliases: ["rm"],
  inherits: shared,
  options: { items: pickItems("Delete which?", () => true) },
  run({ file, items }) {
    change(file, (list) => list.items = list.items.filter(({ id }) => !items.includes(id)));
  },
});

export const todo = command({
  name: "todo",
  version: "1.0.0",
  description: "Keep a list of things to do",
  examples: ["todo add 'Buy milk' --due 2030-01-31", "todo done 1"],
  options: shared,
  commands: { add, list, done, remove },
});

if (import.meta.main) await main(todo);
