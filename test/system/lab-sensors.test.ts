import { expect, it } from "vitest";
import { parseJsonLines, REAL_TRANSPORTS, runInLab } from "./support/lab.ts";

const node = `"${process.execPath}"`;
const RESET = `${node} --input-type=module -e 'await (await import("./lab/steer.js")).steer("reset")'`;

it.each(REAL_TRANSPORTS)(
  "sattel read gets a Renogy controller and a heart rate over %s",
  async (transport) => {
    const read = `${node} apps/demo/bin/sattel.js read --transport ${transport} --json`;
    const steps = [`${read} BT-TH-1AB00001 --once`, RESET, `${read} Strap-LAB --count 5`];
    const output = await runInLab(["lab/sensors.py", "sh", "-c", steps.join(" && ")], { controllers: 3 });
    const [controller, ...beats] = parseJsonLines(output);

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
  },
);
