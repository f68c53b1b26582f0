import { byId } from "../hud/dom.ts";
import { Card } from "./cards/card.ts";
import { showPlayer } from "./cards/player.ts";
import { askWhatToRollBack } from "./cards/rollback.ts";
import { showTile } from "./cards/tile.ts";
import { makeConsole } from "./console.ts";
import { watchHealth } from "./health.ts";
import { listOperations, listPlayers } from "./lists.ts";
import { logIn, logOut } from "./login.ts";
import { parseTile } from "./map/geometry.ts";
import { WorldMap } from "./map/world-map.ts";
import { watchNodes } from "./nodes.ts";
import { makeTabs, onSubmit } from "./widgets.ts";

const { api, world } = await logIn();
document.title = `${world.name} · admin`;
byId("server-name").textContent = world.name;
byId("desk").hidden = false;

const map = new WorldMap(api, world);
const card = new Card(api, map);
map.onPlayer = (name) => showPlayer(card, name);
map.onTile = (tile) => showTile(card, tile);

watchHealth(api);
watchNodes(api, map);
listPlayers(card);
listOperations(card);
makeConsole(api);
makeTabs(byId("tabs"));

const destination = byId<HTMLInputElement>("go-to");
destination.addEventListener("input", () =>
  destination.setCustomValidity(
    parseTile(destination.value) ? "" : "Give x, y: two whole numbers from -2147483648 to 2147483647.",
  ),
);
onSubmit(byId("go"), () => map.goTo(parseTile(destination.value) ?? world.spawn));
byId("go-spawn").addEventListener("click", () => map.goTo(world.spawn));
byId("roll-back-view").addEventListener("click", () => askWhatToRollBack(card));
byId("log-out").addEventListener("click", logOut);
