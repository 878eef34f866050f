/**
 * Runs in the browser before the page's own code, and notes in `window.probe` what each frame shows.
 * The number of a drawn image is read from the bar code in its pixels.
 */
export function installProbe({ cols, rows }) {
  const probe = { received: 0, frames: [], draws: [] };
  let newest;
  let shown;
  window.probe = probe;

  function numberFrom(isSet) {
    let number = 0;
    for (let col = 0; col < cols; col++) if (isSet(col)) number |= 1 << col;
    return number;
  }

  window.WebSocket = class extends WebSocket {
    constructor(...parameters) {
      super(...parameters);
      this.addEventListener("message", ({ data }) => {
        const { wsevent, values } = JSON.parse(data);
        if (wsevent !== "image") return;
        newest = numberFrom((col) => values[col] > 0);
        probe.received++;
      });
    }
  };

  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (picture, ...place) {
    putImageData.call(this, picture, ...place);
    const { width, height, data } = picture;
    const line = Math.floor((1.5 * height) / rows) * width;
    shown = numberFrom((col) => data[4 * (line + Math.floor(((col + 0.5) * width) / cols)) + 3] > 160);
    probe.draws.push({ shown, newest, at: performance.timeOrigin + performance.now() });
  };

  const request = window.requestAnimationFrame.bind(window);
  window.requestAnimationFrame = (callback) =>
    request((time) => {
      callback(time);
      // Several callbacks share a frame, and what the last one leaves is shown.
      if (probe.frames.at(-1)?.time === time) probe.frames.pop();
      probe.frames.push({ time, shown, newest });
    });
}

/** Runs in the browser: what the probe notes in the next `seconds`. */
export async function watch(seconds) {
  const start = performance.now();
  Object.assign(window.probe, { received: 0, frames: [], draws: [] });
  await new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
  return { ...window.probe, seconds: (performance.now() - start) / 1000 };
}

/** Runs in the browser: asks for every frame, and draws nothing. */
export function idle() {
  requestAnimationFrame(function next() {
    requestAnimationFrame(next);
  });
}
