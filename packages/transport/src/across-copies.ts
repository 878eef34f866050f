// @sattel/protocol has the same file, because neither layer may import the other.

/**
 * Makes `instanceof` on an error class accept the errors of every installed copy of its package.
 *
 * Errors of version 0.1.0 carry no brand. They are recognised by their class name together with `fields`, and not at
 * all if `fields` is empty, since another library may use the same name.
 */
export function recogniseAcrossCopies(
  errorClass: abstract new (...args: never[]) => Error,
  name: string,
  fields: readonly string[] = [],
): void {
  const brand = Symbol.for(`sattel.${name}`);
  const isNamed = (link: object | null): boolean =>
    link !== null &&
    ((link as Error).name === name ||
      link.constructor?.name === name ||
      isNamed(Object.getPrototypeOf(link)));
  const isCopy = (value: unknown): boolean =>
    value instanceof Error &&
    (brand in value || (fields.length > 0 && fields.every((field) => field in value) && isNamed(value)));

  Object.defineProperty(errorClass.prototype, brand, { value: true });
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    configurable: true,
    value(this: unknown, value: unknown): boolean {
      // Subclasses inherit this method, and must not accept every error of their parent class.
      return (
        Function.prototype[Symbol.hasInstance].call(this, value) || (this === errorClass && isCopy(value))
      );
    },
  });
}
