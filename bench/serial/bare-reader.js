// The baseline: reads a port through serialport's stream, and does nothing with the bytes.
import { SerialPort } from "serialport";

const [path, baud] = process.argv.slice(2);
new SerialPort({ path, baudRate: Number(baud) }, (error) => {
  if (error) throw error;
  console.log("open");
}).resume();
