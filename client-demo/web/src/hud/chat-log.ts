import type { Message } from "../protocol/messages.ts";
import { byId, colorOf, make } from "./dom.ts";

const LINES_KEPT = 200;
/** What the server says this soon after a command is taken for its answer. */
const ANSWER_MILLIS = 5000;

/** The lines of chat. They fade, but for an answer too long for the log, which stays up until it is put away. */
export class ChatLog {
  private readonly box = byId("chat");
  private readonly list = byId("chat-log");
  private answer: { until: number; firstLine?: HTMLElement } | undefined;

  get showsLongAnswer(): boolean {
    return this.box.classList.contains("reading");
  }

  /** @param name empty when the server speaks */
  add(name: string, text: string): void {
    const line = make("li", name ? "" : "notice");
    if (name) line.append(speaker(name), " ");
    this.append(line, text);
    if (!name) this.keepAnswerInView(line);
  }

  addWhisper({ from, to, text }: Message<"Whisper">, ownName: string): void {
    const line = make("li", "whisper");
    if (from === ownName) line.append("You whisper to ", speaker(to), ": ");
    else line.append(speaker(from), " whispers: ");
    this.append(line, text);
  }

  expectAnswer(): void {
    this.answer = { until: performance.now() + ANSWER_MILLIS };
  }

  putAnswerAway(): void {
    if (this.showsLongAnswer) this.answer = undefined;
    this.box.classList.remove("reading");
    this.scrollToEnd();
  }

  turnPage(by: 1 | -1): void {
    this.list.scrollTop += by * 0.9 * this.list.clientHeight;
  }

  clear(): void {
    this.list.replaceChildren();
    this.putAnswerAway();
  }

  private append(line: HTMLElement, text: string): void {
    const { list } = this;
    const isBeingRead = this.showsLongAnswer || (this.box.classList.contains("open") && !this.isAtEnd());
    line.append(make("bdi", "said", text));
    list.append(line);
    if (list.childElementCount > LINES_KEPT) list.firstElementChild?.remove();
    if (!isBeingRead) this.scrollToEnd();
  }

  private keepAnswerInView(line: HTMLElement): void {
    const { answer, list } = this;
    if (!answer || answer.until < performance.now()) return;
    answer.firstLine ??= line;
    const isCutOff = answer.firstLine.offsetTop < list.scrollTop - 1;
    if (!isCutOff && !this.showsLongAnswer) return;
    this.box.classList.add("reading");
    list.scrollTop = answer.firstLine.offsetTop;
  }

  private isAtEnd(): boolean {
    return this.list.scrollHeight - this.list.scrollTop - this.list.clientHeight < 4;
  }

  private scrollToEnd(): void {
    this.list.scrollTop = this.list.scrollHeight;
  }
}

function speaker(name: string): HTMLElement {
  const element = make("bdi", "speaker", name);
  element.style.color = colorOf(name);
  return element;
}
