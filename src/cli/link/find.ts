// Finds the DK among this computer's serial ports, by USB id.

import { LinkError } from "../../client/errors.ts";

export interface ListedPort {
  path: string;
  vendorId?: string;
  productId?: string;
  serialNumber?: string;
  manufacturer?: string;
  pnpId?: string;
}

// J2 is the DK's SEGGER J-Link, whose product id changes with its firmware. J3 is Espruino's own.
const isJ2 = (port: ListedPort): boolean => usbId(port).startsWith("1366:");
const isJ3 = (port: ListedPort): boolean => usbId(port) === "1915:520f";

export async function findBoard(): Promise<string> {
  const { SerialPort } = await import("serialport");
  const ports = await SerialPort.list().catch((cause: Error) => {
    throw new LinkError(`cannot list the serial ports (${cause.message}).\nName one with --port.`);
  });
  return chooseBoard(ports);
}

export function chooseBoard(ports: ListedPort[]): string {
  const j2 = firstOfEachDevice(ports.filter(isJ2));
  const j3 = ports.filter(isJ3);
  // One of each is taken for one DK with both cables in.
  if (j2.length > 1 || j3.length > 1) {
    const found = list([...j2, ...j3]);
    throw new LinkError(`found more than one DK:\n${found}\nChoose one with --port.`);
  }
  const board = j2[0] ?? j3[0];
  if (board) return board.path;

  const usb = ports.filter(({ vendorId }) => vendorId);
  throw new LinkError(
    `no nRF52840 DK found${usb.length > 0 ? ` among:\n${list(usb)}` : ": no USB serial ports."}\n` +
      "Plug a data cable into J2, on the DK's short edge, and switch the DK on.\n" +
      "For any other port, use --port.",
  );
}

/** A J-Link may offer two ports. The first is the console. */
function firstOfEachDevice(ports: ListedPort[]): ListedPort[] {
  const place = ({ pnpId = "", path }: ListedPort): string =>
    `${/(?:-if|&MI_)(\d\d)/.exec(pnpId)?.[1] ?? "00"} ${path}`;
  const device = ({ serialNumber, path }: ListedPort): string => serialNumber ?? path;
  return ports
    .toSorted((a, b) => place(a).localeCompare(place(b), "en", { numeric: true }))
    .filter(
      (port, index, all) => all.findIndex((other) => device(other) === device(port)) === index,
    );
}

function usbId({ vendorId, productId }: ListedPort): string {
  return `${vendorId}:${productId}`.toLowerCase();
}

function list(ports: ListedPort[]): string {
  const line = (port: ListedPort): string =>
    ["", port.path, usbId(port), port.manufacturer ?? "", port.serialNumber ?? ""].join("  ");
  return ports.map((port) => line(port).trimEnd()).join("\n");
}
