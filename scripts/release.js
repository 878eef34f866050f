// Publishes each version that the registry lacks. `changeset publish` would pack several packages at
// once, and one would be rebuilt while another compiles against it.
import { pnpm } from "./lib/pnpm.js";

pnpm(["--recursive", "--workspace-concurrency=1", "publish", "--access", "public"]);
