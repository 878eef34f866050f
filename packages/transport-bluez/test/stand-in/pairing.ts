import { bluezError } from "./bluetoothd.ts";

export const PASSKEY = 12_345;
const failed = () => bluezError("AuthenticationFailed", "Authentication Failed");

/** The method that two capabilities give with Secure Connections (Core specification, Vol 3, Part H, 2.3.5.1). */
function requestFor(ours, theirs) {
  const types = (capability) => capability.startsWith("Keyboard");
  const compares = (capability) => capability === "DisplayYesNo" || capability === "KeyboardDisplay";
  if (ours === "NoInputNoOutput" || theirs === "NoInputNoOutput") return "RequestAuthorization";
  if (compares(ours) && compares(theirs)) return "RequestConfirmation";
  if (ours === "KeyboardOnly" || (types(ours) && !types(theirs))) return "RequestPasskey";
  return types(theirs) ? "DisplayPasskey" : "RequestAuthorization";
}

/** Plays one pairing between the registered agent and a device. Resolves with BlueZ's error, if any. */
export async function negotiate(daemon, device) {
  const request = requestFor(daemon.agent.capability, device.capability);
  if (request === "DisplayPasskey") {
    const typed = new Promise((resolve) => Object.assign(device, { onTyped: resolve }));
    // BlueZ repeats this for each key that is pressed, and ignores the answer.
    for (const entered of [0, 1]) daemon.callAgent(request, [device.path, PASSKEY, entered]);
    return Number(await typed) === PASSKEY ? undefined : failed();
  }
  const first = daemon.callAgent(request, [device.path, PASSKEY]);
  const { errorName, uint32 } = await (first.later ?? first);
  return errorName || (request === "RequestPasskey" && uint32 !== PASSKEY) ? failed() : undefined;
}
