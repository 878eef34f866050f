// A format that no profile can describe: each packet holds the changes since the image before.
import { type DecoderFunction, inProcessAgent } from "@sattel/agent";
import { BTSattel } from "@sattel/interface";
import { referenceProfile, withGrid } from "@sattel/protocol";
import { type CharacteristicDefinition, SimRadio } from "@sattel/transport-sim";

/** Called for each connection, so `image` starts at zero whenever the mat does. */
const changesDecoder: DecoderFunction = ({ grid }, onImage) => {
  const image = new Array<number>(grid.cols * grid.rows).fill(0);
  return (packet) => {
    if (packet.length !== image.length) return;
    for (const [cell, change] of Int8Array.from(packet).entries()) image[cell] += change;
    onImage(image);
  };
};

// The profile still says which device to read, and its grid. Its format goes unused.
const device = { name: "Delta*", characteristic: "ffe1", pair: false, start: [], stop: [] };
const profile = { ...withGrid(referenceProfile, { cols: 2, rows: 2 }), device };

// A simulated mat stands in for yours.
const radio = new SimRadio();
const changes: CharacteristicDefinition = {
  uuid: "ffe1",
  properties: ["notify"],
  onSubscribe({ notify }) {
    notify(Uint8Array.of(100, 0, 0, 0));
    const timer = setInterval(() => notify(Uint8Array.of(-1, 1, 2, 3)), 100);
    return () => clearInterval(timer);
  },
};
radio.add({ name: "Delta mat", services: [{ uuid: "ffe0", characteristics: [changes] }] });
const transport = radio.transport();

const agent = inProcessAgent({ transport, profiles: [profile], decoder: changesDecoder, scanMs: 200 });
const sattel = new BTSattel({ agent });
const threeImages = new Promise<void>((resolve) => {
  let count = 0;
  sattel.addDataHandler((values) => {
    if (++count <= 3) console.log(values.join(","));
    if (count === 3) resolve();
  });
});
if ((await sattel.tryConnect()).connected) await threeImages;

await sattel.close();
await transport.close();
