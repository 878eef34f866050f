import type { UsbIdentity } from "@sattel/transport";

export function describeUsb({ vendorId, productId, manufacturer, serialNumber }: UsbIdentity): string {
  const parts = [`${vendorId}:${productId}`, manufacturer, serialNumber && `serial number ${serialNumber}`];
  return parts.filter(Boolean).join(", ");
}
