import { sized } from "../../../test/support/long-runs.ts";
import { describeConformance } from "./controller/conformance.ts";

// The fork's turn is in the system tests.
describeConformance("@abandonware/noble", sized({ quick: 6, full: 1 }));
