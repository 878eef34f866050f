import { describeConformance } from "./controller/conformance.ts";

// The fork's turn is in the system tests.
describeConformance("@abandonware/noble");
