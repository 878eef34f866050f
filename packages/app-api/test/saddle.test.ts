import { describe, expect, it } from "vitest";
import { setUp } from "./stack.ts";

describe("the saddle application, with no server", () => {
  it("connects, streams, counts the images of the last second, and disconnects", async () => {
    const { clock, saddle, events } = setUp();
    expect(await saddle.command("  CONNECT \r")).toEqual([]);
    await clock.advance(3010);
    expect(events.filter(({ wsevent }) => wsevent === "bt").map(({ btevent }) => btevent)).toEqual([
      "status",
      "debug",
      "data",
    ]);
    expect(events.at(-1)).toMatchObject({
      wsevent: "image",
      n_cols: 16,
      n_rows: 28,
      values: { length: 448 },
    });
    const empty = { finished: false, recording_id: 0 };
    expect(await saddle.command("status")).toMatchObject([
      { channel1: empty, channel2: empty, imagespeed: 30 },
    ]);
    await saddle.command("disconnect");
    await clock.advance(1500);
    expect(await saddle.command("status")).toMatchObject([
      { imagespeed: 0, link: { state: "idle", mat: null } },
    ]);
  });

  it("tells a late client the cause of an empty scan", async () => {
    const { clock, saddle } = setUp({ adapter: "poweredOff", mats: [{}] });
    await saddle.command("connect");
    await clock.advance(2000);
    expect((await saddle.command("status"))[0].link.problem).toMatchObject({ msg: "Bluetooth unavailable" });
  });

  it.each(["fly", "constructor", "statuses"])("refuses %j", async (line) => {
    expect(await setUp().saddle.command(line)).toMatchObject([{ wsevent: "error", msg: "Invalid command" }]);
  });
});
