import type { Tool } from "../game/editor.ts";
import type { Art } from "../scene/art.ts";
import { byId, make, onPress } from "./dom.ts";
import { drawIcon } from "./icon.ts";

/** The shovel and the server's slots. */
export class Hotbar {
  private readonly shovel = byId("shovel");
  private readonly slots = byId("slots");
  private readonly label = byId("tool-name");
  private labels: string[] = [];
  private slot = 0;
  private digging = false;

  constructor() {
    onPress(this.shovel, () => this.toggleShovel());
  }

  get tool(): Tool {
    return this.digging || this.labels.length === 0 ? "dig" : this.slot;
  }

  fill(tiles: readonly number[], art: Art): void {
    this.labels = tiles.map((id) => art.catalog.label(id));
    this.slot = Math.max(0, Math.min(this.slot, tiles.length - 1));
    this.slots.replaceChildren(...tiles.map((id, slot) => this.newSlot(id, slot, art)));
    this.mark();
  }

  select(slot: number): void {
    if (slot >= this.labels.length) return;
    this.slot = slot;
    this.digging = false;
    this.mark();
    this.slots.children[slot]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  cycle(by: 1 | -1): void {
    if (this.labels.length > 0) this.select((this.slot + by + this.labels.length) % this.labels.length);
  }

  toggleShovel(): void {
    this.digging = !this.digging;
    this.mark();
  }

  private newSlot(id: number, slot: number, art: Art): HTMLElement {
    const button = make("button", "slot");
    button.ariaLabel = button.title = art.catalog.label(id);
    button.append(drawIcon(id, art));
    if (slot < 10) button.append(make("kbd", "", `${(slot + 1) % 10}`));
    onPress(button, () => this.select(slot));
    return button;
  }

  private mark(): void {
    const { tool } = this;
    this.shovel.ariaPressed = `${tool === "dig"}`;
    for (const [slot, button] of [...this.slots.children].entries()) button.ariaPressed = `${tool === slot}`;
    this.label.textContent = tool === "dig" ? "Dig" : `Build: ${this.labels[tool]}`;
  }
}
