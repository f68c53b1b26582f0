import type { ClientMessage } from "../protocol/messages.ts";
import { ChatLog } from "./chat-log.ts";
import { type AccountCommand, accountCommandIn, isCommand } from "./commands.ts";
import { byId } from "./dom.ts";
import { SaidLines } from "./said-lines.ts";
import { Suggestions } from "./suggestions.ts";

export interface ChatOutlets {
  /** Returns false if the message cannot be sent now. */
  send(message: ClientMessage): boolean;
  openAccount(command: AccountCommand): void;
}

/** Typing a line or a command. */
export class Chat {
  readonly log = new ChatLog();
  readonly suggestions: Suggestions;
  private readonly box = byId("chat");
  private readonly input = byId<HTMLInputElement>("chat-input");
  private said = new SaidLines();

  constructor(private readonly outlets: ChatOutlets) {
    this.suggestions = new Suggestions(this.input, (line) => outlets.send({ type: "Complete", line }));
    byId("chat-form").addEventListener("submit", (event) => {
      event.preventDefault();
      if (this.suggestions.hasMark) this.suggestions.take();
      else this.submit(this.input.value.trim());
    });
    this.input.addEventListener("input", () => this.suggestions.refresh());
    this.input.addEventListener("keydown", (event) => !event.isComposing && this.obey(event) && event.preventDefault());
    this.input.addEventListener("blur", () => this.close());
    // Scrolling the log or choosing a suggestion must leave the keyboard with the input.
    this.box.addEventListener("mousedown", (event) => event.target !== this.input && event.preventDefault());
    byId("world").addEventListener("click", (event) => !event.shiftKey && this.close());
    byId("chat-close").addEventListener("click", () => this.close());
  }

  get isOpen(): boolean {
    return this.box.classList.contains("open") || this.log.showsLongAnswer;
  }

  open(start?: string): void {
    this.box.classList.add("open");
    this.log.putAnswerAway();
    if (start) this.input.value = start;
    this.input.focus();
    this.suggestions.refresh();
  }

  close(): void {
    if (!this.isOpen) return;
    this.box.classList.remove("open");
    this.log.putAnswerAway();
    this.input.blur();
    this.suggestions.clear();
    this.said.rewind();
    if (accountCommandIn(this.input.value)) this.input.value = "";
  }

  /** Leaves nothing for whoever plays next on this page. */
  forget(): void {
    this.close();
    this.log.clear();
    this.input.value = "";
    this.said = new SaidLines();
  }

  /** A line that cannot be sent now stays in the input, for another try. */
  private submit(text: string): void {
    const forAccount = accountCommandIn(text);
    if (text && !forAccount) {
      if (!this.outlets.send({ type: "Say", text })) return;
      this.said.add(text);
      if (isCommand(text)) this.log.expectAnswer();
    }
    this.input.value = "";
    this.close();
    if (forAccount) this.outlets.openAccount(forAccount);
  }

  /** Returns whether the key was one of the chat's own. */
  private obey({ key, shiftKey }: KeyboardEvent): boolean {
    if (key === "Escape") this.close();
    else if (key === "Tab" && !shiftKey && isCommand(this.input.value)) this.suggestions.take();
    else if (key === "ArrowUp" || key === "ArrowDown") this.step(key === "ArrowUp" ? -1 : 1);
    else if (key === "PageUp" || key === "PageDown") this.log.turnPage(key === "PageUp" ? -1 : 1);
    else return false;
    return true;
  }

  private step(by: 1 | -1): void {
    if (this.suggestions.isShown) {
      this.suggestions.mark(by);
    } else {
      this.input.value = this.said.step(by, this.input.value);
      this.suggestions.clear();
    }
  }
}
