/** Sends the calls of a method through `around`, until the returned function is called. */
export function wrapMethod(
  target: object,
  name: string,
  around: (args: unknown[], call: () => unknown) => unknown,
): () => void {
  const original = Reflect.get(target, name);
  let isActive = true;

  function wrapper(...args: unknown[]): unknown {
    const call = () => Reflect.apply(original, target, args);
    return isActive ? around(args, call) : call();
  }
  Reflect.set(target, name, wrapper);

  return () => {
    isActive = false;
    // Whoever has wrapped it since keeps their wrapper.
    if (Reflect.get(target, name) === wrapper) Reflect.set(target, name, original);
  };
}
