import { byId } from "./dom.ts";

const EDITS_BEFORE_HINT = 10;
const SHOWN_MILLIS = 12_000;

/** Tells a guest that they can register: once a visit, when they have built something that is worth keeping. */
export class GuestHint {
  private edits = 0;

  countSavedEdit(): void {
    if (++this.edits !== EDITS_BEFORE_HINT) return;
    byId("guest-hint").hidden = false;
    setTimeout(() => byId("guest-hint").toggleAttribute("hidden", true), SHOWN_MILLIS);
  }
}
