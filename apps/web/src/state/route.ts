import { useEffect, useState } from "preact/hooks";

export interface Route {
  readonly view: string;
  /** What follows the slash in `#riders/7`. */
  readonly item: string | undefined;
}

export function useRoute(): Route {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const [view = "", item] = hash.slice(1).split("/");
  return { view, item };
}

export function goTo(path: string): void {
  location.hash = path;
}
