// Publishes each version that the registry lacks, from one fresh build.
import { onFreshBuild } from "./lib/pack.js";
import { packages } from "./lib/packages.js";

onFreshBuild(packages(), ["publish", "--access", "public"]);
