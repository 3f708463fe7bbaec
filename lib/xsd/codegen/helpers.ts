// The functions that a module with fields carries, so that importing it builds no type. A schema may have a type
// named Proxy or Reflect, hence globalThis.
export const HELPERS = {
  onFirstUse: (
    name: string,
  ): string => `/** Stands in for a value that is built when a member is first asked for. */
function ${name}<Value extends object>(build: () => Value): Value {
  let built: Value | undefined;
  const real = (): Value => (built ??= build());
  const known = Object.create(null);
  return new globalThis.Proxy({} as Value, {
    get(_, key) {
      if (key in known) return known[key];
      const member: unknown = globalThis.Reflect.get(real(), key);
      return (known[key] = typeof member === "function" && key !== "constructor" ? member.bind(real()) : member);
    },
    ownKeys: () => Object.keys(real()),
    getOwnPropertyDescriptor(_, key) {
      const own = Object.getOwnPropertyDescriptor(real(), key);
      return own && { ...own, configurable: true };
    },
    has: (_, key) => key in real(),
    getPrototypeOf: () => Object.getPrototypeOf(real()),
  });
}
`,
  withGetters: (
    name: string,
  ): string => `/** An object whose members are looked up when they are read, since they may lead back to it. */
function ${name}<Shape>(getters: { [Key in keyof Shape]: () => Shape[Key] }): Shape {
  const shape = Object.create(null);
  for (const key in getters) Object.defineProperty(shape, key, { get: getters[key], enumerable: true });
  return shape;
}
`,
};
