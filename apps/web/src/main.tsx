import "./base.css";
import "./ui/controls.css";
import { connectSaddle } from "@sattel/app-api/client";
import { render } from "preact";
import { App } from "./shell/app.tsx";
import { createPageState, PageStateContext } from "./state/page-state.ts";

render(
  <PageStateContext.Provider value={createPageState(connectSaddle(location.origin))}>
    <App />
  </PageStateContext.Provider>,
  document.body,
);
