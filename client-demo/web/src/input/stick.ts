import { directionOf, STAND } from "../game/walking.ts";

/** Shares of the stick's radius. */
const DEAD_ZONE = 0.22;
const THROW = 0.6;

/** The thumb stick on a touch screen. */
export function listenToStick(base: HTMLElement, knob: HTMLElement, steer: (direction: number) => void): void {
  let thumb: number | undefined;
  const push = (event: PointerEvent) => {
    if (event.pointerId !== thumb) return;
    const { left, top, width } = base.getBoundingClientRect();
    const radius = width / 2;
    const dx = event.clientX - left - radius;
    const dy = event.clientY - top - radius;
    const length = Math.hypot(dx, dy);
    const shrink = Math.min(1, (THROW * radius) / length);
    knob.style.translate = `${dx * shrink}px ${dy * shrink}px`;
    steer(length < DEAD_ZONE * radius ? STAND : directionOf(dx, dy));
  };
  const letGo = () => {
    thumb = undefined;
    knob.style.translate = "";
    steer(STAND);
  };

  base.addEventListener("pointerdown", (event) => {
    thumb = event.pointerId;
    base.setPointerCapture(thumb);
    push(event);
  });
  base.addEventListener("pointermove", push);
  base.addEventListener("lostpointercapture", (event) => event.pointerId === thumb && letGo());
  addEventListener("blur", letGo);
  document.addEventListener("visibilitychange", letGo);
}
