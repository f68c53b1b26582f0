import { byId, make, setText } from "../hud/dom.ts";
import type { Api, ClusterNode } from "./api.ts";
import type { WorldMap } from "./map/world-map.ts";
import { poll } from "./poll.ts";
import { box, button, Rows } from "./widgets.ts";
import { counted } from "./words.ts";

/** The golden angle keeps the hues of any run of numbers apart. */
const colorOfNode = (node: number) => `hsl(${(node * 137.5) % 360} 95% 68%)`;

/** Lists a cluster's nodes, and marks their regions on the map. A lone server is asked only once. */
export function watchNodes(api: Api, map: WorldMap): void {
  let latest: ClusterNode[] | undefined;
  const show = (number: number) => map.frame(latest?.find(({ node }) => node === number)?.regions ?? []);
  const rows = new Rows<ClusterNode>(
    byId("node-list"),
    ({ node }) => node,
    (node) => nodeRow(node, show),
    (row, { address, reachable, regions }) =>
      setText(
        row.querySelector("small") as HTMLElement,
        `${address} · ${reachable ? counted(regions.length, "region") : "no answer"}`,
      ),
  );

  poll(2000, async () => {
    if (latest?.length === 0) return;
    latest = (await api.ask("GET nodes")).nodes;
    byId("nodes-tab").hidden = latest.length === 0;
    rows.show(latest);
    const self = latest.find((node) => node.self)?.node;
    setText(byId("node-count"), `${counted(latest.length, "node")}. This page and its charts are from node ${self}.`);
    map.showRegions(
      latest.flatMap(({ node, regions }) =>
        regions.map((area) => ({ ...area, owner: `node ${node}`, color: colorOfNode(node) })),
      ),
    );
  });
}

function nodeRow({ node }: ClusterNode, show: (node: number) => void): HTMLElement {
  const dot = make("span", "dot");
  dot.style.background = colorOfNode(node);
  const row = button("", () => show(node), "row");
  row.title = "Show its regions on the map";
  row.append(dot, make("bdi", "", `node ${node}`), make("small", "faint"));
  return box("li", "", row);
}
