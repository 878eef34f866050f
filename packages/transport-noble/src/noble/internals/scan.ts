import { type AirReport, ReportReader } from "../air-reports.ts";
import type { Noble } from "../types.ts";
import { hciBindings } from "./bindings.ts";

const NO_DATA = Buffer.alloc(0);

/** Reports the HCI status of the next start of a scan. Returns the function that stops watching. */
export function watchScanStart(noble: Noble, report: (status: number) => void): () => void {
  const hci = hciBindings(noble)?._hci;
  if (!hci) {
    const onStart = (): void => report(0);
    noble.on("scanStart", onStart);
    return () => noble.off("scanStart", onStart);
  }
  // noble sends "off", the parameters and "on", and mistakes the answer to "off" for the answer to "on".
  const onParameters = (): unknown => hci.once("leScanEnableSet", report);
  hci.once("leScanParametersSet", onParameters);
  return () => hci.off("leScanParametersSet", onParameters).off("leScanEnableSet", report);
}

/** Changes between the legacy and the extended commands. */
export function switchCommands(noble: Noble): void {
  const hci = hciBindings(noble)?._hci;
  if (hci) hci._isExtended = !hci._isExtended;
}

/**
 * Gives each report of the controller to `listener`, just before noble's `discover` event for it. noble gets the
 * report without its data, because it would keep only one company's manufacturer data and misread some fields.
 */
export function watchAir(noble: Noble, listener: (report: AirReport) => void): void {
  const hci = hciBindings(noble)?._hci;
  if (!hci) return;
  const reader = new ReportReader();
  const onOther = hci.processLeMetaEvent.bind(hci);
  hci.processLeMetaEvent = (subevent, count, data) => {
    const reports = reader.read(subevent, count, data);
    if (!reports) return onOther(subevent, count, data);
    for (const report of reports) {
      listener(report);
      hci.emit(
        "leAdvertisingReport",
        0,
        report.type,
        report.address,
        report.addressType,
        NO_DATA,
        report.rssi,
      );
    }
  };
}
