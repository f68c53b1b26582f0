/** An element that index.html is known to have. */
export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`index.html has no #${id}`);
  return element as T;
}

/** Text from players and servers only ever reaches the page as text, never as markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className: string, textContent = "") {
  return Object.assign(document.createElement(tag), { className, textContent });
}

export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function penOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  return canvas.getContext("2d") as CanvasRenderingContext2D;
}

/**
 * A press that leaves the keyboard with the game. It goes by the pointer's own events, because browsers make no click
 * of a tap that follows a swipe, or that comes while a thumb is on the stick.
 */
export function onPress(button: HTMLElement, action: () => void): void {
  button.addEventListener("mousedown", (event) => event.preventDefault());
  let pressedBy: number | undefined;
  button.addEventListener("pointerdown", (event) => {
    pressedBy = event.button === 0 ? event.pointerId : undefined;
  });
  button.addEventListener("pointerup", (event) => event.pointerId === pressedBy && action());
  button.addEventListener("pointerleave", () => {
    pressedBy = undefined;
  });
  // A click without a count comes from the keyboard or a screen reader.
  button.addEventListener("click", (event) => event.detail === 0 && action());
}

/** Each name has its own colour, the same for everyone. */
export function colorOf(name: string): string {
  const hue = [...name].reduce((sum, letter) => (sum * 47 + (letter.codePointAt(0) ?? 0)) % 360, 0);
  return `hsl(${hue} 90% 80%)`;
}
