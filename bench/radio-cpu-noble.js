// CPU an image over noble. It needs the guest's HCI socket, so both agents run on the emulated processor.
import { compareWithBleak } from "./radio-cpu/compare.js";

compareWithBleak({ transport: "noble", native: false, rounds: 1, target: 1.5 });
