import { useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Rig } from "./rig.ts";

/** The picture that the virtual DK has decoded from the firmware's SPI bytes. */
export function OfficersDisplay({ rig }: { rig: Rig }): VNode {
  const { display } = rig.dk;
  const canvas = useRef<HTMLCanvasElement>(null);
  useSignalEffect(() => {
    void rig.picture.value;
    const frame = requestAnimationFrame(() => {
      const picture = new ImageData(display.rgba(), display.width);
      canvas.current?.getContext("2d")!.putImageData(picture, 0, 0);
    });
    return () => cancelAnimationFrame(frame);
  });
  const isOff = rig.station.setup.settings.value.display === "off";
  const whyDark = !rig.powered.value ? "No power" : isOff && "Switched off in Settings";
  return (
    <div class="bezel">
      <canvas
        ref={canvas}
        width={display.width}
        height={display.height}
        role="img"
        aria-label="Officer's display"
      />
      {whyDark && <p>{whyDark}</p>}
    </div>
  );
}
