// The table of widgets. An option type names its default in src/options/types/, so a new type needs no line here.
import type { Spec } from "../../options/spec.ts";
import type { DefaultWidget, WidgetName } from "../../options/types/definition.ts";
import { typeDefinition } from "../../options/types/mod.ts";
import { adaptCustomWidget, type DrivenWidget } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import type { WidgetFactory, WidgetTools } from "../widget.ts";
import { ConfirmWidget } from "./confirm.ts";
import { ListWidget } from "./list.ts";
import { MultilineWidget } from "./multiline.ts";
import { MultiselectWidget } from "./multiselect.ts";
import { NumberWidget } from "./number.ts";
import { followChoices } from "./parts/streaming.ts";
import { PauseWidget } from "./pause.ts";
import { SecretWidget } from "./secret.ts";
import { SelectWidget } from "./select.ts";
import { TextWidget } from "./text.ts";

type BuiltInName = DefaultWidget | Exclude<WidgetName, "default"> | "pathSearch";
type BuiltInFactory = (question: Question, tools: WidgetTools) => DrivenWidget | Promise<DrivenWidget>;

const WIDGETS: Readonly<Record<BuiltInName, BuiltInFactory>> = {
  text: (question, tools) => new TextWidget(question, tools),
  secret: (question) => new SecretWidget(question),
  multiline: (question) => new MultilineWidget(question),
  list: (question) => new ListWidget(question),
  number: (question, tools) => new NumberWidget(question, tools),
  confirm: (question, tools) => new ConfirmWidget(question, tools),
  toggle: (question, tools) => new ConfirmWidget(question, tools),
  select: (question, tools) => followChoices(new SelectWidget(question, tools), question, tools),
  multiselect: (question, tools) => followChoices(new MultiselectWidget(question, tools), question, tools),
  pause: () => new PauseWidget(),

  // These are large or seldom used, so they load only when they are.
  slider: (question, tools) => import("./slider.ts").then((module) => new module.SliderWidget(question, tools)),
  key: (question, tools) => import("./key_select.ts").then((module) => new module.KeySelectWidget(question, tools)),
  date: (question, tools) => import("./date.ts").then((module) => new module.DateWidget(question, tools)),
  search: (question, tools) =>
    import("./search.ts").then((module) => followChoices(new module.SearchWidget(question, tools), question, tools)),
  editor: (question, tools) => import("./editor.ts").then((module) => module.createEditorWidget(question, tools)),
  path: (question, tools) => import("./path.ts").then((module) => module.createPathWidget(question, tools)),
  browse: (question, tools) => import("./browse.ts").then((module) => new module.BrowseWidget(question, tools)),
  pathSearch: (question, tools) => import("./path.ts").then((module) => module.createPathSearchWidget(question, tools)),
};

/** Makes the widget for a question: the user's own, the one that its option names, or the default of its type. */
export async function createWidget(question: Question, tools: WidgetTools): Promise<DrivenWidget> {
  const { spec } = question;

  if (typeof spec.widget === "object") {
    const create = spec.widget.create as WidgetFactory;
    return adaptCustomWidget(create(question, tools));
  }

  const name = chooseBuiltIn(spec, spec.widget);
  return await WIDGETS[name](question, tools);
}

function chooseBuiltIn(spec: Spec, requested: BuiltInName | undefined): BuiltInName {
  if (requested === "editor" || requested === "browse") return requested;

  const { defaultWidget } = typeDefinition(spec);
  if (defaultWidget === "path") return requested === "search" ? "pathSearch" : "path";

  // Choices that come from a lookup can only be reached by searching.
  if (spec.lookup) return "search";

  return requested || defaultWidget;
}
