declare module "pierhead:firmware" {
  /** The text of `dist/firmware.js`. */
  const firmware: string;
  export default firmware;
}
