#!/usr/bin/env node
// exercise-transport.js PACKAGE FACTORY: runs each operation of a transport against peripheral.py, over three
// links, and prints what it saw as JSON.
const [packageName, factory] = process.argv.slice(2);
const transport = (await import(packageName))[factory]();
const [DATA, SECRET, CONTROL] = [1, 2, 3].map((n) => ({ uuid: `7e57000${n}-0000-4000-8000-00000000c0de` }));
const PACKETS = 50;

async function stream(link) {
  const numbers = [];
  let onComplete;
  const complete = new Promise((resolve) => {
    onComplete = resolve;
  });
  await link.subscribe(DATA, (value) => {
    if (numbers.push(Buffer.from(value).readUInt32LE()) === PACKETS) onComplete();
  });
  await link.write(CONTROL, Buffer.from(`stream ${PACKETS} 200`));
  await Promise.race([complete, link.ended]);
  return numbers;
}

async function visit(id, { pair, drop }) {
  const link = await transport.connect(id);
  if (pair) await link.pair();
  const secret = Buffer.from(await link.read(SECRET)).toString();
  const seen = { secret, paired: link.paired, mtu: link.mtu, numbers: await stream(link) };
  await (drop ? link.write(CONTROL, Buffer.from("drop")) : link.close());
  return { ...seen, end: (await link.ended).reason };
}

const [device] = await transport.scan({ durationMs: 2000 });
const links = [];
for (const plan of [{}, { pair: true, drop: true }, { pair: true }]) links.push(await visit(device.id, plan));
await transport.close();
console.log(JSON.stringify({ device, links }));
