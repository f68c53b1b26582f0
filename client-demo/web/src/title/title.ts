import { byId, setText } from "../hud/dom.ts";
import { fieldOf, focusOn, onSubmit, wipePasswords } from "../hud/forms.ts";
import { type Memory, tokenKey } from "../net/memory.ts";
import type { Password } from "../protocol/messages.ts";
import { Backdrop } from "./backdrop.ts";
import { drawLogo } from "./logo.ts";

/** The ids of the three forms by which a player gets in. */
export type Door = "join" | "log-in" | "register";

export interface Notice {
  readonly text: string;
  readonly isGood?: boolean;
  /** The form to turn to. Without it, the last one stays. */
  readonly door?: Door;
}

/** The first screen, and the one that a player returns to when the server ends the connection. */
export class Title {
  private readonly screen = byId("title");
  private readonly backdrop = new Backdrop(byId("backdrop"));
  private form = byId<HTMLFormElement>("join");

  constructor(private readonly memory: Memory) {
    drawLogo(byId("logo"));
    this.nameField.value ||= memory.get("name");
    this.nameField.addEventListener("input", () => this.greet());
    for (const link of this.screen.querySelectorAll<HTMLElement>("[data-door]")) {
      link.addEventListener("click", () => this.show({ text: "", door: link.dataset.door as Door }));
    }
    this.backdrop.start();
    this.greet();
  }

  get isShown(): boolean {
    return !this.screen.hidden;
  }

  /** Enables the buttons. */
  onPlay(play: (name: string, password: Password | null) => void): void {
    const submits = (door: Door, password: () => Password | null) =>
      onSubmit(byId(door), () => {
        this.setBusy(true);
        setText(byId("problem"), "");
        play(this.name, password());
      });
    submits("join", () => null);
    submits("log-in", () => ({ text: fieldOf(this.form, "current").value, isNew: false }));
    submits("register", () => ({ text: fieldOf(this.form, "next").value, isNew: true }));
    this.setBusy(false);
    focusOn(this.form);
  }

  show({ text, isGood = false, door }: Notice): void {
    setText(byId("problem"), text);
    byId("problem").classList.toggle("good", isGood);
    this.screen.hidden = false;
    byId("hud").hidden = true;
    this.setBusy(false);
    this.turnTo(door ? byId(door) : this.form);
    focusOn(this.form);
    this.backdrop.start();
  }

  hide(): void {
    this.form.querySelector<HTMLElement>(":focus")?.blur();
    this.screen.hidden = true;
    this.turnTo(byId("join"));
    byId("hud").hidden = false;
    this.backdrop.stop();
  }

  forgetName(): void {
    this.nameField.value = "";
  }

  private get nameField(): HTMLInputElement {
    return fieldOf(this.form, "username");
  }

  private get name(): string {
    return this.nameField.value.trim().replace(/\s+/g, " ");
  }

  private turnTo(form: HTMLFormElement): void {
    const typed = this.nameField.value;
    wipePasswords(this.form);
    this.form.hidden = true;
    this.form = form;
    form.hidden = false;
    // An empty name must not replace one that a password manager has filled in.
    if (typed) this.nameField.value = typed;
    this.greet();
  }

  private setBusy(busy: boolean): void {
    for (const field of this.screen.querySelectorAll("input")) field.readOnly = busy;
    for (const button of this.screen.querySelectorAll("button")) {
      button.disabled = busy;
      if (button.dataset.label) button.textContent = busy ? "Joining…" : button.dataset.label;
    }
  }

  private greet(): void {
    const known = this.memory.get(tokenKey(this.name)) !== "";
    setText(byId("greeting"), known ? "Welcome back!" : "What shall we call you?");
  }
}
