/** One key press, or one paste. */
export interface Key {
  /** `char`, `paste`, or a name such as `enter`, `escape`, `up`, `shift+tab`, `ctrl+a`, `alt+b`. */
  readonly name: string;
  /** The character or the pasted text; otherwise empty. */
  readonly text: string;
  /**
   * On an `enter` that may have been Ctrl+J, which sends the same byte as Enter does in some places.
   *
   * @internal
   */
  readonly mayBeCtrlJ?: boolean;
}

/** A key that types nothing, such as `enter`. */
export function namedKey(name: string): Key {
  return { name, text: "" };
}

export function characterKey(text: string): Key {
  return { name: "char", text };
}

/** The same key, pressed with Alt. */
export function addAlt({ name, text }: Key): Key {
  const base = name === "char" ? text : name;
  return namedKey(`alt+${base}`);
}
