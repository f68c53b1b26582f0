import type { Message } from "../protocol/messages.ts";
import { byId, colorOf, make } from "./dom.ts";

const LINES_KEPT = 200;
/** The server's first line after a command, and those that follow this soon, are taken for its answer. */
const ANSWER_MILLIS = 3000;
/** The start of a line of `/help`, which is set off so that the commands can be skimmed. */
const USAGE = /^\/\w+.*?(?= – )/;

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
    const usage = name ? undefined : USAGE.exec(text)?.[0];
    if (usage) line.append(make("b", "usage", usage));
    this.append(line, text.slice(usage?.length));
    if (!name) this.keepAnswerInView(line);
  }

  addWhisper({ from, to, text }: Message<"Whisper">, ownName: string): void {
    const line = make("li", "whisper");
    if (from === ownName) {
      line.append("You whisper to ", speaker(to), ": ");
      // This is all the answer that /msg gets.
      this.answer = undefined;
    } else {
      line.append(speaker(from), " whispers: ");
    }
    this.append(line, text);
  }

  expectAnswer(): void {
    this.answer = { until: Number.POSITIVE_INFINITY };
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
    answer.until = Math.min(answer.until, performance.now() + ANSWER_MILLIS);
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
