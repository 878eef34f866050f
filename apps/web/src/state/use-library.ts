import type { LibraryEvent, SaddleEvent } from "@sattel/app-api";
import type { Named } from "@sattel/app-api/client";
import { useEffect, useState } from "preact/hooks";
import { usePageState } from "./page-state.ts";

type Kind = LibraryEvent["wsevent"];
type Answer<K extends Kind> = Named<SaddleEvent, K>;

/** The answer to a question about the library, asked again after each change. Null while there is none. */
export function useLibrary<K extends Kind>(line: string | null, kind: K): Answer<K> | null {
  const { station } = usePageState();
  const [answer, setAnswer] = useState<Answer<K> | null>(null);
  const version = station.libraryVersion.value;
  useEffect(() => {
    if (line === null) return setAnswer(null);
    if (!station.client.connected) return;
    let wanted = true;
    station.client.ask(line, kind).then(
      (event) => wanted && setAnswer(event),
      // The record has been deleted. If only the connection was lost, the old answer stays on the page.
      () => wanted && station.client.connected && setAnswer(null),
    );
    return () => {
      wanted = false;
    };
  }, [station, line, kind, version]);
  return answer;
}
