import { sitbonesApplication } from "@sattel/app-api";
import { describe, expect, it } from "vitest";
import { bench } from "./bench.ts";

/** A body that sends its beginning, and then nothing. */
const stalled = (text) => new ReadableStream({ start: (body) => body.enqueue(Buffer.from(text)) });

describe("an upload that stalls", () => {
  it("is given up, and frees its place for the next", async () => {
    const { post, clock, run } = bench();
    await run("status");
    const uploads = [1, 2, 3].map((channel) => post(`/channels/${channel}?grid=2x1`, stalled("1,2\n")));
    uploads.push(post("/riders", stalled("[")));
    for (const response of await clock.runUntil(Promise.all(uploads))) {
      expect([response.status, (await response.json()).msg]).toEqual([408, "Upload stalled"]);
    }
    expect((await run("status")).channel1.finished).toBe(false);
    expect((await post("/channels/1?grid=2x1", "1,2\n3,4\n")).status).toBe(200);
  });

  it("ends with the application", async () => {
    const { post, clock, saddle } = bench();
    const upload = post("/channels/1?grid=2x1", stalled("1,2\n"));
    await clock.advance(1000);
    await saddle.close();
    expect(await (await upload).json()).toMatchObject({ msg: "Closed" });
    expect(clock.pendingTimers).toBe(0);
  });
});

it.each([
  ["set mask 000011", 1],
  ["set mask -store 000011", 1],
  ["set mask -store mine 000011", 1],
  ["mask delete mine", 1],
  ["set mask mine", 0],
])("%s sends %i library events", async (line, count) => {
  const { run, events } = bench();
  await run("set mask -store mine 110000");
  events.length = 0;
  await run(line);
  expect(events.map(({ wsevent }) => wsevent)).toEqual(["state", ...Array(count).fill("library")]);
});

it.each(["cancel 2", "record cancel 2"])("%s is refused, and the recording goes on", async (line) => {
  const { run, refusal, ride, last } = bench();
  await run("record 1 1");
  expect(await refusal(line)).toBe("Invalid command");
  await ride(1000);
  expect(last("result1").frames).toBe(10);
});

it("passes on another agent's keys, except those that clients sort events by", () => {
  const handlers = [];
  const sattel = { ...bench().mat, addConnectionHandler: (handler) => handlers.push(handler) };
  const events = [];
  sitbonesApplication({ sattel }).onEvent((event) => events.push(event));
  handlers[0]({ btevent: "battery", level: 3, ref: 1, wsevent: "done" });
  expect(events[0]).toEqual({ wsevent: "bt", btevent: "battery", level: 3 });
});
