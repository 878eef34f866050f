import { checked, idFrom, jsonObject, recordingQuery, riderQuery, splitWord } from "../library/fields.ts";
import type { SaddleEvent } from "./events.ts";
import type { Commands } from "./recording-commands.ts";
import type { Session } from "./session.ts";

export function riderEvent({ library, store }: Session, id: number): SaddleEvent {
  return { wsevent: "rider", rider: library.rider(id), fittings: store.fittings.list(id) };
}

export function libraryCommands(session: Session): Commands {
  const { library, store } = session;
  const fittingEvent = (id: number): SaddleEvent => ({ wsevent: "fitting", fitting: library.fitting(id) });
  const changed = (answer?: SaddleEvent): SaddleEvent | undefined => {
    session.libraryChanged();
    return answer;
  };
  const deleting = (kind: "rider" | "fitting" | "recording") => async (rest: string) => {
    const { id } = library[kind](idFrom(rest));
    const erased = session.sweeper.erase(() => store[`${kind}s`].delete(id));
    session.channels.refresh();
    await erased.finally(() => session.signal.aborted || changed());
    return undefined;
  };

  return {
    riders: (rest) => ({
      wsevent: "riders",
      ...store.riders.list(checked("query", riderQuery, jsonObject(rest))),
    }),
    "rider show": (rest) => riderEvent(session, idFrom(rest)),
    "rider add": (rest) =>
      changed(riderEvent(session, library.addRider(jsonObject(rest), session.timestamp()))),
    "rider edit": withIdAndFields((id, fields) => {
      library.editRider(id, fields);
      return changed(riderEvent(session, id));
    }),
    "rider delete": deleting("rider"),
    "fitting add": withIdAndFields((riderId, fields) =>
      changed(fittingEvent(library.addFitting(riderId, fields, session.timestamp()))),
    ),
    "fitting edit": withIdAndFields((id, fields) => {
      library.editFitting(id, fields);
      return changed(fittingEvent(id));
    }),
    "fitting delete": deleting("fitting"),
    recordings: (rest) => ({
      wsevent: "recordings",
      ...store.recordings.list(checked("query", recordingQuery, jsonObject(rest))),
    }),
    "recording edit": withIdAndFields((id, fields) => {
      library.editRecording(id, fields);
      return changed();
    }),
    "recording delete": deleting("recording"),
  };
}

function withIdAndFields(handler: (id: number, fields: object) => SaddleEvent | undefined): Commands[string] {
  return (rest) => {
    const [id, json] = splitWord(rest);
    return handler(idFrom(id), jsonObject(json));
  };
}
