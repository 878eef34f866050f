import { LearnError, type Learned, rateSerialSample } from "@sattel/capture";
import { builtInProfiles } from "@sattel/protocol";
import { BluetoothError, explain, type Transport } from "@sattel/transport";
import { warn } from "../../cli/output.ts";
import { UserError } from "../../cli/user-error.ts";
import { type LivePlan, learnLive, listenTo, throwIfStopped } from "./learn-live.ts";

/** Commonest first. */
const USUAL_SPEEDS = [
  115_200, 9600, 921_600, 1_000_000, 2_000_000, 250_000, 57_600, 230_400, 460_800, 500_000, 38_400, 19_200,
];
/** Each opening resets many boards. They boot for this long, and print text at a speed of their own. */
const BOOT_MS = 2000;
const SAMPLE_MS = 1000;
/** Each further speed at which the learner runs is another chance to mistake garbage for a mat. */
const MAX_SPEEDS_LEARNED = 3;

/** Makes a transport for the port at this speed. */
export type OpenAt = (baud: number) => Promise<Transport>;

/** Learns the mat on a port whose speed is unknown. Short samples only rank the speeds; the learner decides. */
export async function learnAtAnySpeed(openAt: OpenAt, plan: LivePlan, signal: AbortSignal): Promise<Learned> {
  let firstRefusal: string | undefined;
  const tried: number[] = [];
  for await (const baud of likelySpeeds(openAt, plan, signal)) {
    console.error(`Learning at ${inBaud(baud)}.`);
    const transport = await openAt(baud);
    try {
      return await learnLive(transport, { ...plan, baud }, signal);
    } catch (error) {
      if (!(error instanceof UserError && error.cause instanceof LearnError)) throw error;
      warn(`  ${explain(error)}`);
      firstRefusal ??= `At ${inBaud(baud)}, the likeliest: ${explain(error)}`;
    } finally {
      await transport.close();
    }
    if (tried.push(baud) === MAX_SPEEDS_LEARNED) break;
  }
  if (firstRefusal === undefined) throw silence(plan);
  throw new UserError(
    `Nothing was learned from ${plan.device}. If you know its speed, give it as serial:PATH@BAUD. ${firstRefusal}`,
  );
}

/** A speed at which a built-in profile fits comes at once, and the others, best first, when all have been sampled. */
async function* likelySpeeds(openAt: OpenAt, plan: LivePlan, signal: AbortSignal): AsyncGenerator<number> {
  const speeds = new Set([...USUAL_SPEEDS, ...builtInProfiles().flatMap(({ device }) => device.baud ?? [])]);
  const seconds = (speeds.size * (BOOT_MS + SAMPLE_MS)) / 1000;
  console.error(
    `Trying ${speeds.size} speeds, for up to ${seconds} s. Sit on the mat, and shift your weight or pedal.`,
  );
  const heard: { baud: number; score: number }[] = [];
  let hasOpened = false;
  for (const baud of speeds) {
    const bytes = await sample(await openAt(baud), plan, signal).catch((error) => {
      throwIfStopped(signal);
      // Every adapter offers the first speed, so a failure there has another cause.
      if (!(hasOpened && error instanceof BluetoothError && error.code === "connect-failed")) throw error;
    });
    hasOpened = true;
    const { builtIn, score } = rateSerialSample(bytes ?? new Uint8Array());
    const fitting = plan.builtIn && builtIn;
    const finding = bytes ? `${bytes.length} bytes` : "the port does not offer it";
    console.error(`  ${inBaud(baud)}: ${finding}${fitting ? `, which read as ${fitting.name}` : ""}`);
    if (fitting) yield baud;
    else if (bytes?.length) heard.push({ baud, score });
  }
  yield* heard.sort((a, b) => b.score - a.score).map(({ baud }) => baud);
}

/** What the port says once a board would have booted. Closes the transport. */
async function sample(transport: Transport, plan: LivePlan, signal: AbortSignal): Promise<Uint8Array> {
  try {
    const mat = await listenTo(transport, plan, signal);
    // A port holds writes back for the boot, so then that time has passed already.
    if (!plan.poll && plan.writes.length === 0) await mat.wait(BOOT_MS);
    const whileBooting = mat.packets;
    await mat.wait(SAMPLE_MS);
    await mat.close();
    throwIfStopped(signal);
    const packets = mat.packets > 0 ? mat.capture().packets.slice(whileBooting) : [];
    return Buffer.concat(packets.map(({ value }) => value));
  } finally {
    await transport.close();
  }
}

function silence({ device, poll }: LivePlan): UserError {
  const polled = builtInProfiles().filter(({ device }) => device.baud && device.poll);
  const advice = poll
    ? "It did not answer the poll: check the request"
    : `It may need a load on it, a command to start (--write), or a request for each image: give --poll HEX, or --profile with one of ${polled.map(({ name }) => name).join(", ")}`;
  return new UserError(`${device} sent nothing at any of the usual speeds. ${advice}`);
}

function inBaud(baud: number): string {
  return `${baud.toLocaleString("en-US")} baud`;
}
