// CPU an image over BlueZ. The agents run natively, on the bluetoothd of the lab.
import { compareWithBleak } from "./radio-cpu/compare.js";

compareWithBleak({ transport: "bluez", native: true, rounds: 2, target: 0.45 });
