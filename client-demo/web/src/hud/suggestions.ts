import type { Message } from "../protocol/messages.ts";
import { accountCommandIn, accountCommandsStartingWith, isCommand } from "./commands.ts";
import { byId, make } from "./dom.ts";

/** The server may drop more than ten requests a second. */
const ASK_MILLIS = 120;
const NONE = -1;

/** The list of ways in which the command in the chat's input could go on. */
export class Suggestions {
  private readonly list = byId("suggestions");
  private lines: readonly string[] = [];
  private marked = NONE;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** The line whose answer has yet to come, and whether Tab was pressed meanwhile. */
  private awaited: { line: string; take: boolean } | undefined;

  constructor(
    private readonly input: HTMLInputElement,
    private readonly ask: (line: string) => void,
  ) {}

  get isShown(): boolean {
    return this.lines.length > 0;
  }

  get hasMark(): boolean {
    return this.marked !== NONE;
  }

  /** Call it when the line has been edited. */
  refresh(): void {
    const line = this.input.value.trimStart();
    const isForAccount = accountCommandIn(line) !== undefined;
    if (!isCommand(line) || isForAccount) this.clear();
    else this.request(line);
    byId("chat-warning").hidden = !isForAccount;
  }

  receive({ line, lines }: Message<"Completions">): void {
    if (line !== this.awaited?.line) return;
    const { take } = this.awaited;
    this.awaited = undefined;
    this.show([...lines.filter((other) => other !== line), ...accountCommandsStartingWith(line)]);
    if (take && this.isShown) this.take();
  }

  mark(by: 1 | -1): void {
    const from = this.hasMark || by > 0 ? this.marked : 0;
    this.setMark((from + by + this.lines.length) % this.lines.length);
  }

  /** Puts the marked line, or else the first, in the input: at once, or when the server's answer comes. */
  take(line = this.lines[Math.max(0, this.marked)]): void {
    if (line !== undefined) this.input.value = line;
    this.refresh();
    if (line === undefined && this.awaited) this.awaited.take = true;
  }

  clear(): void {
    this.awaited = undefined;
    this.show([]);
    byId("chat-warning").hidden = true;
  }

  private request(line: string): void {
    this.awaited = { line, take: false };
    this.marked = NONE;
    // Those that still fit stay, so that the list does not blink with each letter.
    this.show(this.lines.filter((other) => other !== line && other.toLowerCase().startsWith(line.toLowerCase())));
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      if (this.awaited) this.ask(this.awaited.line);
    }, ASK_MILLIS);
  }

  private show(lines: readonly string[]): void {
    const markedLine = this.lines[this.marked];
    this.lines = lines;
    this.list.replaceChildren(...lines.map((line, index) => this.optionFor(line, index)));
    this.input.ariaExpanded = `${this.isShown}`;
    this.setMark(markedLine === undefined ? NONE : lines.indexOf(markedLine));
  }

  private optionFor(line: string, index: number): HTMLElement {
    const option = Object.assign(make("div", "suggestion", line), { id: `suggestion-${index}`, role: "option" });
    option.addEventListener("click", () => this.take(line));
    return option;
  }

  private setMark(marked: number): void {
    this.marked = marked;
    for (const [index, option] of [...this.list.children].entries()) option.ariaSelected = `${index === marked}`;
    const option = this.list.children[marked];
    option?.scrollIntoView({ block: "nearest" });
    this.input.setAttribute("aria-activedescendant", option?.id ?? "");
  }
}
