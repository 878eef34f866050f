import type { LinkStatus } from "@sattel/app-api";

export interface Advice {
  readonly title: string;
  readonly text: string;
  readonly detail?: string | null;
  /** What the fitter can do from the page: pick one of the mats found, or start to connect. */
  readonly offer?: "choice" | "connect";
}

export const SERVER_GONE: Advice = {
  title: "The server is not answering",
  text: "Start Sattel again. This page reconnects by itself, and nothing stored is lost.",
};

const KEEPS_TRYING = "Sattel keeps trying.";
const SERIAL_PORT = /^(\/|COM\d)/;
const LINK_LOST = ["Unexpected disconnect", "Mat is silent", "Expected device not found"];

function explainProblem({ problem, state }: LinkStatus): Advice | null {
  if (!problem) return null;
  const { msg, detail } = problem;
  if (msg === "Bluetooth unavailable") {
    // The agent has this one message for every scan that cannot run.
    const subject = /serial ?port/.test(detail ?? "") ? "The mat's port" : "Bluetooth";
    return { title: `${subject} is not available`, text: KEEPS_TRYING, detail };
  }
  if (msg === "No device found") {
    return { title: "No mat found", text: `Switch the mat on and bring it near. ${KEEPS_TRYING}` };
  }
  if (state === "streaming") return { title: msg, text: "", detail };
  if (LINK_LOST.includes(msg)) {
    const advice = detail ?? "Check that it is on and in range.";
    return { title: "The link to the mat is lost", text: KEEPS_TRYING, detail: advice };
  }
  return { title: msg, text: KEEPS_TRYING, detail };
}

/** What to tell the fitter about the link. Null when all is well. */
export function adviceOn(link: LinkStatus): Advice | null {
  const { state, devices, device } = link;
  const problem = explainProblem(link);
  if (state === "streaming") return problem;
  if (state === "idle" || state === "closed") {
    if (devices.some(({ address }) => SERIAL_PORT.test(address))) {
      return { title: "No mat is connected", text: "Choose the port that it is on.", offer: "choice" };
    }
    return devices.length > 1
      ? { title: "Several mats are in range", text: "Choose the one on this bike.", offer: "choice" }
      : {
          title: "No mat is connected",
          text: "Switch the mat on, then connect.",
          ...problem,
          offer: "connect",
        };
  }
  if (problem) return devices.length > 1 ? { ...problem, offer: "choice" } : problem;
  if (state === "scanning") return { title: "Looking for a mat…", text: "Switch it on and bring it near." };
  if (state === "reconnecting") return { title: "The link to the mat is lost", text: KEEPS_TRYING };
  return {
    title: `Connecting to ${device?.name ?? "the mat"}…`,
    text: "The first time can take half a minute.",
  };
}
