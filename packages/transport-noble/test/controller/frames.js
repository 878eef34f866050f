// Packets on a stream socket: each follows its length. Type 0xff carries JSON, for the test's own questions.
export const INSPECT = 0xff;

export function sendFrame(socket, packet) {
  const length = Buffer.alloc(4);
  length.writeUInt32LE(packet.length);
  socket.write(Buffer.concat([length, packet]));
}

export function onFrames(socket, listener) {
  let rest = Buffer.alloc(0);
  socket.on("data", (chunk) => {
    rest = Buffer.concat([rest, chunk]);
    while (rest.length >= 4 && rest.length >= 4 + rest.readUInt32LE()) {
      const end = 4 + rest.readUInt32LE();
      const packet = rest.subarray(4, end);
      rest = rest.subarray(end);
      listener(packet);
    }
  });
}
