import { expect, it, onTestFinished, vi } from "vitest";
import { scan } from "../src/commands/bluetooth/scan.ts";

// No option of the command replaces the system's ports.
vi.mock("@sattel/transport-serial", async (original) => {
  const { serialTransport } = await original();
  const ports = [
    {
      path: "/dev/ttyACM0",
      vendorId: "2341",
      productId: "0043",
      serialNumber: "85",
      manufacturer: "Arduino",
    },
    { path: "/dev/ttyS0" },
  ];
  return {
    serialTransport: (options) => serialTransport({ ...options, binding: { list: async () => ports } }),
  };
});

async function printedBy(options) {
  const log = vi
    .spyOn(console, "log")
    .mockClear()
    .mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  await scan({ transport: "serial", seconds: 0.1, ...options });
  return log.mock.calls.flat();
}

it("a scan of serial ports shows their USB identity", async () => {
  expect(await printedBy({})).toEqual([
    "PORT          USB ID     SERIAL NUMBER  MANUFACTURER",
    "/dev/ttyACM0  2341:0043  85             Arduino",
    "/dev/ttyS0    -          -              -",
  ]);
  const [json] = await printedBy({ json: true });
  expect(JSON.parse(json).map(({ usb }) => usb)).toEqual([
    { vendor_id: "2341", product_id: "0043", serial_number: "85", manufacturer: "Arduino" },
    undefined,
  ]);
});
