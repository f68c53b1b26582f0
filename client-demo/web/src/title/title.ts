import { byId, setText } from "../hud/dom.ts";
import { type Memory, tokenKey } from "../net/memory.ts";
import { Backdrop } from "./backdrop.ts";
import { drawLogo } from "./logo.ts";

/** The first screen, and the one that a player returns to when the server ends the connection. */
export class Title {
  private readonly screen = byId("title");
  private readonly input = byId<HTMLInputElement>("name");
  private readonly button = byId<HTMLButtonElement>("play");
  private readonly backdrop = new Backdrop(byId("backdrop"));

  constructor(private readonly memory: Memory) {
    drawLogo(byId("logo"));
    this.input.value ||= memory.get("name");
    this.input.addEventListener("input", () => this.greet());
    this.backdrop.start();
    this.greet();
  }

  get isShown(): boolean {
    return !this.screen.hidden;
  }

  /** Enables the button. */
  onPlay(play: (name: string) => void): void {
    byId("join").addEventListener("submit", (event) => {
      event.preventDefault();
      this.button.disabled = this.input.readOnly = true;
      this.button.textContent = "Joining…";
      setText(byId("problem"), "");
      play(this.name);
    });
    this.show("");
  }

  show(problem: string): void {
    setText(byId("problem"), problem);
    this.screen.hidden = this.button.disabled = this.input.readOnly = false;
    this.button.textContent = "Play";
    byId("hud").hidden = true;
    this.input.focus();
    this.backdrop.start();
    this.greet();
  }

  hide(): void {
    this.input.blur();
    this.screen.hidden = true;
    byId("hud").hidden = false;
    this.backdrop.stop();
  }

  private get name(): string {
    return this.input.value.trim().replace(/\s+/g, " ");
  }

  private greet(): void {
    const known = this.memory.get(tokenKey(this.name)) !== "";
    setText(byId("greeting"), known ? "Welcome back!" : "What shall we call you?");
  }
}
