import type { Widget } from "../widget.ts";

export function pauseWidget(): Widget {
  return {
    keys: ["any key continue"],
    value: () => undefined,
    key: ({ name }) => name !== "escape" && name !== "paste" && "submit",
    view: () => [],
  };
}
