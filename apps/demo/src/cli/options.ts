import type { Grid } from "@sattel/protocol";
import { type Command, InvalidArgumentError } from "commander";
import { TRANSPORT_CHOICES } from "../transports/choice.ts";

export interface RadioOptions {
  readonly transport: string;
  readonly adapter?: string;
  readonly pin?: string;
  readonly verbose?: boolean;
}

/** What a file or a profile may not say. */
export interface MatFacts {
  readonly grid?: Grid;
  readonly pitch?: number;
  readonly rate?: number;
}

export function withRadioOptions(command: Command): Command {
  return command
    .option("--transport <T>", TRANSPORT_CHOICES, "auto")
    .option("--adapter <hciN>", "the Bluetooth adapter (default: the lowest-numbered)", parseAdapter)
    .option("--pin <PIN>", "for a Bluetooth Classic device that asks for one (default: 1234)")
    .option("--verbose", "trace every transport event on standard error");
}

export function withMatSize(command: Command): Command {
  return command
    .option("--grid <COLSxROWS>", "the mat's sensors across and along", parseGrid)
    .option("--pitch <MM>", "the distance between neighbouring sensors", numberIn(0.01, 1000));
}

export function withMatFacts(command: Command): Command {
  return withMatSize(command).option(
    "--rate <HZ>",
    "images a second, where simulated or not recorded",
    numberIn(0, 10_000),
  );
}

export function withMatOptions(command: Command): Command {
  return withMatFacts(withRadioOptions(command))
    .option("--profile <P>", 'how to read the mat: a file, or a name from "sattel profiles"')
    .option("--noise <N>", "add up to this many counts of noise to a simulated mat", integerIn(0, 65_535))
    .option("--loop", "replay the recording again and again");
}

export function withMqttOptions(command: Command): Command {
  return command
    .option("--mqtt <URL>", "also publish to this broker, such as mqtt://localhost")
    .option("--station <NAME>", "this station's name in the topics (default: the host's)");
}

/** Collects the values of a flag that is given more than once. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function numberIn(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d*\.?\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
  };
}

export function integerIn(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function parseGrid(text: string): Grid {
  const [, cols, rows] = /^([1-9]\d{0,2})[x×]([1-9]\d{0,2})$/i.exec(text) ?? [];
  if (!cols || !rows) throw new InvalidArgumentError("Give columns and rows from 1 to 999, such as 16x28.");
  return { cols: Number(cols), rows: Number(rows) };
}

function parseAdapter(text: string): string {
  if (/^hci\d{1,4}$/.test(text)) return text;
  throw new InvalidArgumentError("Give a name such as hci0.");
}
