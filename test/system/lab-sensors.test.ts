import { expect, it } from "vitest";
import { parseJsonLines, REAL_TRANSPORTS, runInLab } from "./support/lab.ts";

const node = `"${process.execPath}"`;
const RESET = `${node} --input-type=module -e 'await (await import("./lab/steer.js")).steer("reset")'`;

it.each(REAL_TRANSPORTS)(
  "sattel reads a Renogy controller and a heart rate, and holds and releases a trainer, over %s",
  async (transport) => {
    const read = `${node} apps/demo/bin/sattel.js read --transport ${transport} --json`;
    const serve = `${node} apps/demo/bin/sattel.js serve --transport ${transport} --port 0 --data /tmp/sattel`;
    const hold = `${node} lab/hold-power.js 130 ${serve} --trainer --power`;
    const steps = [`${read} BT-TH-1AB00001 --once`, RESET, `${read} Strap-LAB --count 5`, RESET, hold];
    // The server's database needs instructions that the lab's default processor lacks.
    const lab = { controllers: 4, cpuModel: "Westmere", timeoutSeconds: 480 };
    const output = await runInLab(["lab/sensors.py", "sh", "-c", steps.join(" && ")], lab);
    const [controller, ...beats] = parseJsonLines(output);
    const { sensors, requests, watts } = beats.pop();

    expect(controller).toMatchObject({
      device: "BT-TH-1AB00001",
      driver: "renogy-controller",
      model: "RNG-CTRL-RVR40",
      device_id: 16,
      battery_type: "lithium",
      battery_percentage: 87,
      battery_voltage: 13.2,
      battery_current: 4.56,
      controller_temperature: 21,
      battery_temperature: -5,
      pv_power: 62,
      power_generation_total: 65_936,
      charging_status: "mppt",
    });
    expect(controller.partial).toBeUndefined();
    expect(beats).toMatchObject(
      [120, 121, 122, 123, 124].map((heart_rate) => ({
        device: "Strap-LAB",
        driver: "heart-rate",
        heart_rate,
      })),
    );

    expect(sensors).toMatchObject(
      ["ftms", "trainer"].map((kind) => ({
        name: "Trainer-LAB",
        kind,
        values: { power: 130, cadence_rpm: 88 },
      })),
    );
    // Control, start, 95, 115 and 130 W; then, as the server stops, 0 W and stop. All are on one link.
    const expected = ["00", "07", "055f00", "057300", "058200", "050000", "0801"];
    expect(requests).toEqual(expected.map((request) => ({ request, links: [requests[0].links[0]] })));
    expect(watts).toBeNull();
  },
);
