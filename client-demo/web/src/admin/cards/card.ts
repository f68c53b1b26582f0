import { byId, make } from "../../hud/dom.ts";
import { type Api, Failure } from "../api.ts";
import type { Focus } from "../map/marks.ts";
import type { WorldMap } from "../map/world-map.ts";
import { box, button, onSubmit } from "../widgets.ts";

/** The panel over the map. It shows one thing at a time: a player, a tile, or a step of an action. */
export class Card {
  private readonly element = byId("card");
  private readonly body = byId("card-body");
  private readonly complaint = Object.assign(make("p", "error"), { role: "alert" });
  /** Counts what has been shown, so that a late answer cannot replace something newer. */
  private turn = 0;

  constructor(
    readonly api: Api,
    readonly map: WorldMap,
  ) {
    byId("card-close").addEventListener("click", () => this.close());
    addEventListener("keydown", ({ key }) => key === "Escape" && this.close());
  }

  show(title: string, focus: Focus, ...parts: Node[]): void {
    this.turn++;
    this.complaint.textContent = "";
    this.body.replaceChildren(...parts, this.complaint);
    this.body.inert = false;
    this.element.hidden = false;
    this.map.focus(focus);
    Object.assign(byId("card-title"), { textContent: title }).focus({ preventScroll: true });
  }

  /** Locks the card until the answer comes, so that nothing is sent twice. A refusal is shown under what is there. */
  async await<T>(request: Promise<T>, next: (answer: T) => void): Promise<void> {
    const turn = this.turn;
    this.body.inert = true;
    try {
      const answer = await request;
      if (turn === this.turn) next(answer);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (turn !== this.turn) return;
      this.complaint.textContent = error.message;
      this.body.inert = false;
    }
  }

  private close(): void {
    this.turn++;
    this.element.hidden = true;
    this.map.focus({});
  }
}

interface Question {
  fields: Node[];
  verb: string;
  look: "primary" | "danger";
  submit(): void;
  back?(): void;
}

export function question({ fields, verb, look, submit, back }: Question): HTMLElement {
  const buttons = box("div", "buttons", make("button", look, verb), ...(back ? [button("Back", back)] : []));
  const form = box("form", "", ...fields, buttons);
  onSubmit(form, submit);
  return form;
}
