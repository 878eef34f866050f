import { writeFileSync } from "node:fs";
import { toJsonSchema } from "@valibot/to-json-schema";
import { profileSchema } from "../dist/profile/schema.js";

const schema = { title: "Sattel mat profile", ...toJsonSchema(profileSchema()) };
writeFileSync(new URL("../profile.schema.json", import.meta.url), `${JSON.stringify(schema, null, 2)}\n`);
