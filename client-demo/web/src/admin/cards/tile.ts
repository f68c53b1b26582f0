import { make } from "../../hud/dom.ts";
import type { Change, Tile } from "../api.ts";
import { box, button } from "../widgets.ts";
import { moment, place } from "../words.ts";
import type { Card } from "./card.ts";
import { showPlayer } from "./player.ts";
import { askWhatToRollBack, previewUndo } from "./rollback.ts";

const CHANGES_SHOWN = 30;

export function showTile(card: Card, tile: Tile): void {
  const title = `Tile ${place(tile)}`;
  card.show(title, { tile });
  const answers = Promise.all([
    card.api.ask("GET history", { ...tile, limit: CHANGES_SHOWN }),
    card.api.ask("GET claims", { ...tile, w: 1, h: 1 }),
  ]);
  void card.await(answers, ([{ changes }, { claims }]) =>
    card.show(
      title,
      { tile },
      ...claims.map(({ owner }) => box("p", "", "Claimed by ", playerLink(card, owner))),
      changes.length > 0
        ? box("ul", "", ...changes.map((change) => changeRow(card, change)))
        : make("p", "faint", "The history has no change here."),
    ),
  );
}

function changeRow(card: Card, { before, after, layer, author, operation, time }: Change): HTMLElement {
  const who = operation === null ? [playerLink(card, author)] : [author];
  const undo = operation === null ? [] : [button("Undo…", () => previewUndo(card, operation))];
  const details = box("small", "faint", ...who, ` · ${moment(time)}`);
  return box(
    "li",
    "entry",
    box("p", "", `${before} → ${after} `, make("span", "faint", `(${layer})`), details),
    ...undo,
  );
}

/** All that is left of a deleted account, which is called "#12", is its edits. */
function playerLink(card: Card, name: string): HTMLElement {
  return button(name, () => (name.startsWith("#") ? askWhatToRollBack(card, name) : showPlayer(card, name)), "link");
}
