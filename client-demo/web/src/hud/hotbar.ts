import type { Tool } from "../game/editor.ts";
import type { Art } from "../scene/art.ts";
import { byId, make, onPress } from "./dom.ts";
import { drawIcon } from "./icon.ts";

/** The shovel, the hand and the server's slots. */
export class Hotbar {
  private readonly shovel = byId("shovel");
  private readonly hand = byId("hand");
  private readonly slots = byId("slots");
  private readonly label = byId("tool-name");
  private labels: string[] = [];
  private slot = 0;
  /** The tool that is taken up in place of the slot. */
  private held: "dig" | "use" | undefined;

  constructor() {
    onPress(this.shovel, () => this.toggle("dig"));
    onPress(this.hand, () => this.toggle("use"));
  }

  get tool(): Tool {
    return this.held ?? (this.labels.length === 0 ? "use" : this.slot);
  }

  fill(tiles: readonly number[], art: Art): void {
    const chosen = this.labels[this.slot];
    this.labels = tiles.map((id) => art.catalog.label(id));
    // The player's choice follows its tile, if that is still there.
    if (this.labels[this.slot] !== chosen) this.slot = Math.max(0, this.labels.indexOf(chosen ?? ""));
    this.hand.hidden = tiles.length > 0 && !art.catalog.hasUsableTiles;
    if (this.hand.hidden && this.held === "use") this.held = undefined;
    this.slots.hidden = tiles.length === 0;
    this.slots.replaceChildren(...tiles.map((id, slot) => this.newSlot(id, slot, art)));
    this.mark();
  }

  select(slot: number): void {
    if (slot >= this.labels.length) return;
    this.slot = slot;
    this.held = undefined;
    this.mark();
    this.slots.children[slot]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  cycle(by: 1 | -1): void {
    if (this.labels.length > 0) this.select((this.slot + by + this.labels.length) % this.labels.length);
  }

  toggle(tool: "dig" | "use"): void {
    this.held = this.held === tool ? undefined : tool;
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
    this.hand.ariaPressed = `${tool === "use"}`;
    for (const [slot, button] of [...this.slots.children].entries()) button.ariaPressed = `${tool === slot}`;
    this.label.textContent =
      typeof tool === "number" ? `Build: ${this.labels[tool]}` : { dig: "Dig", use: "Use" }[tool];
  }
}
