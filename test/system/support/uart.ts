/** With its start and stop bits. */
const BITS = 10;

/**
 * What a UART at `heardAt` baud makes of bytes sent at `sentAt`, with `rest` idle bits after each. Some drivers
 * pass on a byte that has no stop bit, and a `strict` one leaves it out.
 */
export function resample(bytes, sentAt, heardAt, { rest = 0, strict = false } = {}) {
  const [bit, period] = [sentAt / heardAt, BITS + rest];
  function level(time) {
    const [byte, place] = [bytes[Math.floor(time / period)], Math.floor(time) % period];
    if (byte === undefined || place >= BITS - 1) return 1;
    return place === 0 ? 0 : (byte >> (place - 1)) & 1;
  }
  const heard = [];
  for (let edge = 0; edge < bytes.length * period; edge++) {
    if (level(edge - 1) === 0 || level(edge) === 1 || level(edge + bit / 2) === 1) continue;
    let value = 0;
    for (let n = 0; n < 8; n++) value |= level(edge + (n + 1.5) * bit) << n;
    const stop = edge + (BITS - 0.5) * bit;
    if (!strict || level(stop) === 1) heard.push(value);
    edge = Math.floor(stop);
  }
  return Buffer.from(heard);
}
