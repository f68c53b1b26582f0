import type { Point } from "../protocol/grid.ts";

/** A finger that has moved less than this, in CSS pixels, may still be the first half of a pinch. */
const DRAG_PIXELS = 12;
const WHEEL_NOTCH = 50;

export interface PointerOutlets {
  /** @param secondary the right button, which always digs */
  press(at: Point, secondary: boolean): void;
  /** A press with Shift down. Returns false to have it taken as a plain press. */
  inspect(at: Point): boolean;
  /** Undefined when nothing points at the world. */
  point(at: Point | undefined): void;
  release(): void;
  zoomBy(factor: number): void;
  zoomStep(by: 1 | -1): void;
}

export function listenToMouse(surface: HTMLElement, outlets: PointerOutlets): void {
  const on = pointerEvents(surface, (event) => event.pointerType !== "touch");
  on("pointerdown", (event) => {
    if (event.button !== 0 && event.button !== 2) return;
    if (event.shiftKey && event.button === 0 && outlets.inspect(pointOf(event))) return;
    surface.setPointerCapture(event.pointerId);
    outlets.press(pointOf(event), event.button === 2);
  });
  on("pointermove", (event) => outlets.point(pointOf(event)));
  on("pointerleave", () => outlets.point(undefined));
  on("lostpointercapture", outlets.release);
  addEventListener("blur", outlets.release);
  surface.addEventListener("contextmenu", (event) => event.preventDefault());

  let turned = 0;
  const turn = (event: WheelEvent) => {
    event.preventDefault();
    // A touchpad's pinch arrives as a wheel with Control down.
    if (event.ctrlKey) return outlets.zoomBy(Math.exp(-Math.max(-25, Math.min(25, event.deltaY)) / 100));
    turned += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * WHEEL_NOTCH;
    if (Math.abs(turned) < WHEEL_NOTCH) return;
    outlets.zoomStep(turned < 0 ? 1 : -1);
    turned = 0;
  };
  surface.addEventListener("wheel", turn, { passive: false });
}

/** One finger taps or paints; two pinch, and edit nothing. */
export function listenToFingers(surface: HTMLElement, outlets: PointerOutlets): void {
  const on = pointerEvents(surface, (event) => event.pointerType === "touch");
  const fingers = new Map<number, Point>();
  let gesture: "undecided" | "painting" | "pinching" = "undecided";
  const spread = () => {
    const [a, b] = fingers.values();
    return a && b ? Math.max(1, gap(a, b)) : 1;
  };
  const stop = () => {
    outlets.release();
    outlets.point(undefined);
  };

  on("pointerdown", (event) => {
    fingers.set(event.pointerId, pointOf(event));
    gesture = fingers.size === 1 ? "undecided" : "pinching";
    stop();
  });
  on("pointermove", (event) => {
    const start = fingers.get(event.pointerId);
    if (!start) return;
    if (gesture === "undecided" && gap(start, pointOf(event)) > DRAG_PIXELS) {
      gesture = "painting";
      outlets.press(start, false);
    }
    if (gesture === "painting") outlets.point(pointOf(event));
    if (gesture !== "pinching") return;
    const before = spread();
    fingers.set(event.pointerId, pointOf(event));
    outlets.zoomBy(spread() / before);
  });
  on("pointerup", (event) => {
    if (fingers.delete(event.pointerId) && gesture === "undecided") outlets.press(pointOf(event), false);
    stop();
  });
  on("pointercancel", (event) => {
    fingers.delete(event.pointerId);
    stop();
  });
}

type PointerEventName = `pointer${"down" | "move" | "up" | "leave" | "cancel"}` | "lostpointercapture";

function pointerEvents(surface: HTMLElement, wanted: (event: PointerEvent) => boolean) {
  return (name: PointerEventName, listener: (event: PointerEvent) => void) =>
    surface.addEventListener(name, (event) => wanted(event) && listener(event));
}

function pointOf(event: PointerEvent): Point {
  return { x: event.clientX, y: event.clientY };
}

function gap(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
