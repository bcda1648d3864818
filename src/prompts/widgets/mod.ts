import type { Spec } from "../../options/spec.ts";
import type { WidgetFactory } from "../widget.ts";
import { confirmWidget, toggleWidget } from "./confirm.ts";
import { dateWidget } from "./date.ts";
import { multilineWidget } from "./multiline.ts";
import { numberWidget, sliderWidget } from "./number.ts";
import { pauseWidget } from "./pause.ts";
import { searchWidget } from "./search.ts";
import { keyWidget, selectWidget } from "./select.ts";
import { multiselectWidget } from "./multiselect.ts";
import { listWidget, secretWidget, textWidget } from "./text.ts";

/** The widget for an option. Those that need the file system or a process load only when used. */
export async function widgetFor({ type, widget, lookup }: Spec): Promise<WidgetFactory> {
  if (typeof widget === "object") return widget.create as WidgetFactory;
  if (widget === "editor") return (await import("./editor.ts")).editorWidget;
  if (type === "path") return (await import("./path.ts"))[widget === "search" ? "treeWidget" : "pathWidget"];
  if (widget === "search" || lookup) return searchWidget;
  if (widget) return { toggle: toggleWidget, slider: sliderWidget, key: keyWidget }[widget];
  const byType: Partial<Record<Spec["type"], WidgetFactory>> = {
    secret: secretWidget,
    multiline: multilineWidget,
    list: listWidget,
    integer: numberWidget,
    number: numberWidget,
    boolean: confirmWidget,
    select: selectWidget,
    multiselect: multiselectWidget,
    date: dateWidget,
    pause: pauseWidget,
  };
  return byType[type] ?? textWidget;
}
