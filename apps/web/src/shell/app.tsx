import "./shell.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import icon from "../icon.svg";
import { useRoute } from "../state/route.ts";
import { Flow } from "./flow.tsx";
import { LinkBanner } from "./link-banner.tsx";
import { LinkChip } from "./link-chip.tsx";
import { MessageLayer } from "./message-layer.tsx";
import { VIEWS } from "./views.ts";

export function App(): JSX.Element {
  const route = useRoute();
  const current = VIEWS.find(({ path }) => path === route.view) ?? VIEWS[0];
  useEffect(() => {
    document.title = `${current.title} · Sattel`;
  }, [current]);
  return (
    <div class="app">
      <header class="top">
        <p class="brand">
          <img src={icon} alt="" width={24} height={24} /> Sattel
        </p>
        <Flow />
        <LinkChip />
      </header>
      <nav class="rail" aria-label="Views">
        {VIEWS.map(({ path, title, icon: Icon }) => (
          <a key={path} href={`#${path}`} aria-current={path === current.path ? "page" : undefined}>
            <Icon size={20} strokeWidth={1.75} />
            {title}
          </a>
        ))}
      </nav>
      <main>
        <h1 class="unseen">{current.title}</h1>
        <LinkBanner needsMat={current.needsMat} />
        <current.View item={route.item} />
      </main>
      <MessageLayer />
    </div>
  );
}
