// Finds the DK among this computer's serial ports, by USB id.

export async function findBoard(): Promise<string> {
  const { SerialPort } = await import("serialport");
  const ports = await SerialPort.list();
  const port = ports.find(({ vendorId }) => vendorId === "1366");
  if (!port) throw new Error("no nRF52840 DK found");
  return port.path;
}
