// Everything here takes text and nodes. Nothing on this page is ever made from a string of markup.
import { make } from "../hud/dom.ts";

export function box<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className: string, ...parts: (Node | string)[]) {
  const element = make(tag, className);
  element.append(...parts);
  return element;
}

export function button(label: string, action: () => void, className = ""): HTMLButtonElement {
  return Object.assign(make("button", className, label), { type: "button", onclick: action });
}

/** `options` gives each label's value. */
export function choice(options: Record<string, string>): HTMLSelectElement {
  return box("select", "", ...Object.entries(options).map(([label, value]) => new Option(label, value)));
}

export function labelled(label: string, field: HTMLElement): HTMLLabelElement {
  field.setAttribute("aria-label", label);
  return box("label", "", label, field);
}

export function onSubmit(form: HTMLElement, action: () => void): void {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}

/** Each button of the bar shows the panel that its aria-controls names, so a new panel needs only its markup. */
export function makeTabs(bar: Element): void {
  const tabs = [...bar.querySelectorAll("button")];
  for (const chosen of tabs) {
    chosen.addEventListener("click", () => {
      for (const tab of tabs) {
        tab.ariaExpanded = `${tab === chosen}`;
        document.getElementById(tab.getAttribute("aria-controls") ?? "")?.toggleAttribute("hidden", tab !== chosen);
      }
    });
  }
}

/** Keeps the rows that are already there, so that a refresh takes neither the focus nor a click away. */
export class Rows<Item> {
  private rows = new Map<string | number, HTMLElement>();

  constructor(
    private readonly list: HTMLElement,
    private readonly keyOf: (item: Item) => string | number,
    private readonly rowOf: (item: Item) => HTMLElement,
    private readonly update: (row: HTMLElement, item: Item) => void = () => {},
  ) {}

  show(items: Item[]): void {
    const keys = new Set(items.map(this.keyOf));
    for (const [key, row] of this.rows) if (!keys.has(key)) row.remove();
    this.rows = new Map(
      items.map((item, index) => {
        const row = this.rows.get(this.keyOf(item)) ?? this.rowOf(item);
        this.update(row, item);
        if (this.list.children[index] !== row) this.list.insertBefore(row, this.list.children[index] ?? null);
        return [this.keyOf(item), row];
      }),
    );
  }
}
