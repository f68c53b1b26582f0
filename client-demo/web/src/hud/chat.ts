import { byId, colorOf, make } from "./dom.ts";

const LINES_KEPT = 100;

export class Chat {
  private readonly box = byId("chat");
  private readonly log = byId("chat-log");
  private readonly input = byId<HTMLInputElement>("chat-input");

  /** @param say returns false if the line cannot be sent now, and it is then kept for another try */
  constructor(say: (text: string) => boolean) {
    byId("chat-form").addEventListener("submit", (event) => {
      event.preventDefault();
      const text = this.input.value.trim();
      if (text && !say(text)) return;
      this.input.value = "";
      this.input.blur();
    });
    this.input.addEventListener(
      "keydown",
      (event) => event.key === "Escape" && !event.isComposing && this.input.blur(),
    );
    byId("world").addEventListener("click", () => this.input.blur());
    this.input.addEventListener("blur", () => this.show(false));
  }

  get isOpen(): boolean {
    return this.box.classList.contains("open");
  }

  open(): void {
    this.show(true);
    this.input.focus();
  }

  /** @param name empty when the server speaks */
  add(name: string, text: string): void {
    const line = make("li", name ? "" : "notice");
    if (name) {
      const speaker = line.appendChild(make("bdi", "speaker", name));
      speaker.style.color = colorOf(name);
      line.append(" ");
    }
    line.append(make("bdi", "said", text));
    this.log.append(line);
    if (this.log.childElementCount > LINES_KEPT) this.log.firstElementChild?.remove();
    this.log.scrollTop = this.log.scrollHeight;
  }

  private show(open: boolean): void {
    this.box.classList.toggle("open", open);
    this.log.scrollTop = this.log.scrollHeight;
  }
}
