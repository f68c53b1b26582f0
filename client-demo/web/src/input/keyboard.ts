import { directionOf } from "../game/walking.ts";

// Keys go by `code`, their place on the keyboard, so that ZQSD in France and ЦФЫВ in Russia walk as WASD does.
const NORTH = ["KeyW", "ArrowUp"];
const WEST = ["KeyA", "ArrowLeft"];
const SOUTH = ["KeyS", "ArrowDown"];
const EAST = ["KeyD", "ArrowRight"];
const WALKING = [...NORTH, ...WEST, ...SOUTH, ...EAST];

export interface KeyboardOutlets {
  isPlaying(): boolean;
  steer(direction: number): void;
  /** By a key's `code`, or else by the character that it types. A slash is a slash, whichever key types it. */
  readonly hotkeys: Readonly<Record<string, () => void>>;
}

export function listenToKeyboard(outlets: KeyboardOutlets): void {
  const held = new Set<string>();
  const pushes = (codes: string[]) => Number(codes.some((code) => held.has(code)));
  const steer = () => outlets.steer(directionOf(pushes(EAST) - pushes(WEST), pushes(SOUTH) - pushes(NORTH)));
  const releaseAll = () => {
    held.clear();
    steer();
  };

  addEventListener("keydown", (event) => {
    // macOS sends no keyup for a key that is let go while Command is down.
    if (event.metaKey) releaseAll();
    if (!outlets.isPlaying() || belongsToPage(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    const hotkey = outlets.hotkeys[event.key === "/" ? "/" : event.code] ?? outlets.hotkeys[event.key];
    if (WALKING.includes(event.code)) {
      held.add(event.code);
      steer();
    } else if (!hotkey) return;
    else if (!event.repeat) hotkey();
    event.preventDefault();
  });
  addEventListener("keyup", (event) => {
    if (held.delete(event.code)) steer();
  });

  // The keyup of a key that is down now would go elsewhere.
  addEventListener("blur", releaseAll);
  document.addEventListener("visibilitychange", releaseAll);
  addEventListener("contextmenu", (event) => event.defaultPrevented || releaseAll());
  addEventListener("focusin", (event) => event.target instanceof HTMLInputElement && releaseAll());
}

function belongsToPage({ target, key }: KeyboardEvent): boolean {
  return target instanceof HTMLInputElement || (target instanceof HTMLButtonElement && key === "Enter");
}
