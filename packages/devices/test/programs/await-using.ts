import { heartRate } from "@sattel/devices/heart-rate";
import { modbusOverBluetooth } from "@sattel/devices/modbus";
import { renogy } from "@sattel/devices/renogy";
import { SimRadio } from "@sattel/transport-sim";

await using transport = new SimRadio().transport();
await using link = await transport.connect("id");
await using _subscription = await link.subscribe({ uuid: "2a37" }, () => {});
await using _strap = await heartRate.open(link);
await using bus = await modbusOverBluetooth(link);
await using _controller = await renogy.openModbus(bus);
