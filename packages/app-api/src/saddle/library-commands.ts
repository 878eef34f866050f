import { checked, idFrom, jsonObject, recordingQuery, riderQuery, splitWord } from "../library/fields.ts";
import type { SaddleContext } from "./context.ts";
import type { SaddleEvent } from "./events.ts";
import type { Commands } from "./recording-commands.ts";

export function riderEvent({ library, store }: SaddleContext, id: number): SaddleEvent {
  return { wsevent: "rider", rider: library.rider(id), fittings: store.fittings.list(id) };
}

export function libraryCommands(context: SaddleContext): Commands {
  const { library, store } = context;
  const fittingEvent = (id: number): SaddleEvent => ({ wsevent: "fitting", fitting: library.fitting(id) });
  const changed = (answer?: SaddleEvent): SaddleEvent | undefined => {
    context.libraryChanged();
    return answer;
  };
  const deleting = (kind: "rider" | "fitting" | "recording") => async (rest: string) => {
    const { id } = library[kind](idFrom(rest));
    const erased = context.sweeper.erase(() => store[`${kind}s`].delete(id));
    context.channels.refresh();
    await erased.finally(() => context.signal.aborted || changed());
    return undefined;
  };

  return {
    riders: (rest) => ({
      wsevent: "riders",
      ...store.riders.list(checked("query", riderQuery, jsonObject(rest))),
    }),
    "rider show": (rest) => riderEvent(context, idFrom(rest)),
    "rider add": (rest) =>
      changed(riderEvent(context, library.addRider(jsonObject(rest), context.timestamp()))),
    "rider edit": withIdAndFields((id, fields) => {
      library.editRider(id, fields);
      return changed(riderEvent(context, id));
    }),
    "rider delete": deleting("rider"),
    "fitting add": withIdAndFields((riderId, fields) =>
      changed(fittingEvent(library.addFitting(riderId, fields, context.timestamp()))),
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
