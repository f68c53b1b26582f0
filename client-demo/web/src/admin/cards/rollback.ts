import { make } from "../../hud/dom.ts";
import { Failure, type Fields, type Preview } from "../api.ts";
import { box, button, choice, labelled } from "../widgets.ts";
import { counted } from "../words.ts";
import { type Card, question } from "./card.ts";

const TIMES = {
  "The last hour": "1h",
  "The last 10 minutes": "10m",
  "The last 6 hours": "6h",
  "The last day": "1d",
  "The last week": "1w",
  "All that the history holds": "1970-01-01T00:00:00Z",
};
const IN_VIEW = { "In the area in view": "view" };

/** Without a player it is everyone's edits, and only those in view. */
export function askWhatToRollBack(card: Card, player?: string, back?: () => void): void {
  const title = `Roll back ${player ?? "everyone"}`;
  const since = choice(TIMES);
  const where = choice(player ? { Everywhere: "", ...IN_VIEW } : IN_VIEW);
  const submit = () => {
    const area = where.value ? card.map.areaInView : {};
    if (area) preview(card, title, { player, since: since.value, ...area }, ask);
    else void card.await(Promise.reject(new Failure("Too much of the world is in view. Zoom in.")), ask);
  };
  const fields = [labelled("Edits of", since), labelled("Where", where)];
  const form = question({ fields, verb: "Preview", look: "primary", submit, back });
  const ask = () => card.show(title, { player }, form);
  ask();
}

export function previewUndo(card: Card, operation: number): void {
  const title = `Undo operation ${operation}`;
  card.show(title, {});
  preview(card, title, { operation });
}

function preview(card: Card, title: string, selection: Fields, back?: () => void): void {
  void card.await(card.api.ask("GET rollback", selection), (plan) => {
    // A named player's edits count right up to the confirmation. Everyone else's after the preview were never shown.
    const confirmed = { ...selection, since: plan.since, until: selection.player ? undefined : plan.until };
    const fields = [make("p", "", inWords(plan))];
    const submit = () => confirm(card, title, confirmed);
    if (plan.tiles === 0)
      card.show(title, {}, ...fields, ...(back ? [box("div", "buttons", button("Back", back))] : []));
    else card.show(title, { areas: plan.areas }, question({ fields, verb: "Confirm", look: "danger", submit, back }));
  });
}

function inWords({ tiles, spared, areas }: Preview): string {
  const marked = areas.reduce((sum, { w, h }) => sum + w * h, 0);
  const effect = `That would restore ${counted(tiles, "tile")}, ${marked < tiles ? "some of them " : ""}marked in red.`;
  const sparing = spared > 0 ? ` It spares ${counted(spared, "tile")} with later work.` : "";
  return (tiles > 0 ? effect : "That would change nothing.") + sparing;
}

function confirm(card: Card, title: string, selection: Fields): void {
  void card.await(card.api.ask("POST rollback", selection), ({ tiles, operation }) => {
    const undo = button("Undo…", () => previewUndo(card, operation));
    const outcome = make("p", "done", `Restored ${counted(tiles, "tile")}, as operation ${operation}.`);
    card.show(title, {}, outcome, box("div", "buttons", undo));
  });
}
