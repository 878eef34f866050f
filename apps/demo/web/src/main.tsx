import { render } from "preact";
import { App } from "./app.tsx";
import { connectStation } from "./station.ts";
import "./style.css";

render(<App station={connectStation()} />, document.body);
