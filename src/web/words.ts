export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The board and the sheet readers give a cause as a bare clause. */
export function sentence(clause: string): string {
  return clause.charAt(0).toUpperCase() + clause.slice(1) + (/[.?]$/.test(clause) ? "" : ".");
}

export function describeLights(lights: string): string {
  const lit = [...lights].flatMap((digit, index) => (digit === "1" ? [index + 1] : []));
  if (lit.length === 0) return "lights out";
  return lit.length === 1 ? `light ${lit[0]}` : `lights ${lit.join(", ")}`;
}
