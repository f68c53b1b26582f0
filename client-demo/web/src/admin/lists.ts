import { byId, colorOf, make, setText } from "../hud/dom.ts";
import type { Operation, Player } from "./api.ts";
import type { Card } from "./cards/card.ts";
import { showPlayer } from "./cards/player.ts";
import { previewUndo } from "./cards/rollback.ts";
import { poll } from "./poll.ts";
import { box, button, Rows } from "./widgets.ts";
import { counted, moment, place } from "./words.ts";

const PLAYERS_LISTED = 100;
const OPERATIONS_LISTED = 30;

/** The server does the searching, so the list is as light with 10,000 players as with 100. */
export function listPlayers(card: Card): void {
  const search = byId<HTMLInputElement>("search");
  const lookUp = byId("look-up");
  const rows = new Rows<Player>(
    byId("player-list"),
    ({ name }) => name,
    ({ name }) => playerRow(card, name),
    (row, player) => setText(row.querySelector("small") as HTMLElement, `${player.role} · ${place(player)}`),
  );

  const refresh = poll(1500, async () => {
    const name = search.value.trim();
    const { total, players } = await card.api.ask("GET players", { search: name, limit: PLAYERS_LISTED });
    rows.show(players);
    const more = total > players.length ? `. Search to see past the first ${players.length}` : "";
    setText(byId("player-count"), `${counted(total, "player")} ${name ? "found " : ""}online${more}.`);
    setText(lookUp, `Look “${name}” up among all accounts`);
    lookUp.hidden = !name || players.some((player) => player.name === name);
  });
  search.addEventListener("input", refresh);
  lookUp.addEventListener("click", () => showPlayer(card, search.value.trim()));
}

function playerRow(card: Card, name: string): HTMLElement {
  const dot = make("span", "dot");
  dot.style.background = colorOf(name);
  const row = button("", () => showPlayer(card, name, "and follow"), "row");
  row.title = "Show on the map";
  row.append(dot, make("bdi", "", name), make("small", "faint"));
  return box("li", "", row);
}

export function listOperations(card: Card): void {
  const rows = new Rows<Operation>(
    byId("operation-list"),
    ({ operation }) => operation,
    ({ operation, description, author, time }) =>
      box(
        "li",
        "entry",
        box("p", "", `${operation}. ${description}`, make("small", "faint", `${author} · ${moment(time)}`)),
        button("Undo…", () => previewUndo(card, operation)),
      ),
  );
  const refresh = poll(2000, async () => {
    if (byId("operations").hidden) return;
    const { operations } = await card.api.ask("GET operations", { limit: OPERATIONS_LISTED });
    rows.show(operations);
    const heading = operations.length > 0 ? "The latest fills and rollbacks." : "The history has no fill or rollback.";
    setText(byId("operation-count"), heading);
  });
  byId("tabs").addEventListener("click", refresh);
}
