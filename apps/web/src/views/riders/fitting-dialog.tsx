import type { Fitting, FittingFields } from "@sattel/app-api";
import type { JSX } from "preact";
import { usePageState } from "../../state/page-state.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { NotesField, NumberField, numberOf, TextField, textOf } from "../../ui/field.tsx";

interface Props {
  readonly riderId: number;
  /** Without it, a fitting is added and made current. */
  readonly fitting?: Fitting;
  readonly onClose: () => void;
}

export function FittingDialog({ riderId, fitting, onClose }: Props): JSX.Element {
  const { client } = usePageState().station;

  async function save(form: FormData): Promise<void> {
    const fields = JSON.stringify({
      saddle: textOf(form, "saddle"),
      height_mm: numberOf(form, "height"),
      tilt_deg: numberOf(form, "tilt"),
      sit_bone_distance_mm: numberOf(form, "bones"),
      notes: textOf(form, "notes"),
    } satisfies FittingFields);
    if (fitting) return void (await client.command(`fitting edit ${fitting.id} ${fields}`));
    const added = await client.ask(`fitting add ${riderId} ${fields}`, "fitting");
    await client.command(`select ${added.fitting.id}`);
  }

  return (
    <Dialog
      title={fitting ? "Edit the fitting" : "New fitting"}
      action="Save"
      onSubmit={save}
      onClose={onClose}
    >
      <div class="fields">
        <TextField label="Saddle" name="saddle" initial={fitting?.saddle} placeholder="Make and model" />
        <NumberField label="Height, mm" name="height" initial={fitting?.height_mm} min={0} />
        <NumberField label="Tilt, degrees (nose up is +)" name="tilt" initial={fitting?.tilt_deg} />
        <NumberField
          label="Sit-bone distance, mm"
          name="bones"
          initial={fitting?.sit_bone_distance_mm}
          min={0}
        />
      </div>
      <NotesField initial={fitting?.notes} />
    </Dialog>
  );
}
