import "./base.css";
import "./ui/controls.css";
import { connectSaddle } from "@sattel/app-api/client";
import { render } from "preact";
import { App } from "./shell/app.tsx";
import { createSession, SessionContext } from "./state/session.ts";

render(
  <SessionContext.Provider value={createSession(connectSaddle(location.origin))}>
    <App />
  </SessionContext.Provider>,
  document.body,
);
