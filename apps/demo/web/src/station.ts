import { type Signal, signal } from "@preact/signals";
import type { ImageEvent, LinkStatus, SaddleEvent } from "@sattel/app-api";

const RECONNECT_MS = 1000;

export interface Station {
  /** Undefined while the server is away. */
  readonly link: Signal<LinkStatus | undefined>;
  readonly image: Signal<ImageEvent | undefined>;
  send(line: string): void;
}

export function connectStation(): Station {
  const link = signal<LinkStatus>();
  const image = signal<ImageEvent>();
  let socket: WebSocket;

  function open(): void {
    socket = new WebSocket(`ws://${location.host}/apps/saddle`);
    socket.onopen = () => socket.send("status");
    socket.onmessage = ({ data }) => {
      const event: SaddleEvent = JSON.parse(data);
      if (event.wsevent === "image") image.value = event;
      if (event.wsevent === "link") link.value = event;
      if (event.wsevent === "status") link.value = event.link;
    };
    socket.onclose = () => {
      link.value = undefined;
      setTimeout(open, RECONNECT_MS);
    };
  }

  open();
  return { link, image, send: (line) => socket.send(line) };
}
