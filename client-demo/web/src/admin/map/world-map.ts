import { CRS, control, Map as Leaflet, type LeafletMouseEvent } from "leaflet";
import { byId, setText } from "../../hud/dom.ts";
import type { Api, Area, Player, Tile, World } from "../api.ts";
import { poll } from "../poll.ts";
import { counted, place } from "../words.ts";
import { areaOf, boundsOf, middleOf, tileAt, WHOLE_WORLD, ZOOMS } from "./geometry.ts";
import { type Focus, Marks, type Region } from "./marks.ts";
import { Pictures } from "./pictures.ts";

const NEAR_ZOOM = 2;
/** Farther out, a claim is a speck among thousands of cells. */
const MIN_CLAIMS_ZOOM = -6;
const RULER_PIXELS = 128;
const MOST_MARKS = 10_000;

/** The live map: the land, and who and what is on the part of it in view. */
export class WorldMap {
  onPlayer = (_name: string) => {};
  onTile = (_tile: Tile) => {};
  private readonly leaflet = new Leaflet(byId("map"), {
    ...ZOOMS,
    crs: CRS.Simple,
    maxBounds: WHOLE_WORLD.pad(0.02),
    attributionControl: false,
    zoomControl: false,
    doubleClickZoom: false,
  });
  private readonly marks: Marks;
  private followed: string | undefined;

  constructor(
    private readonly api: Api,
    world: World,
  ) {
    const { leaflet } = this;
    leaflet.on("zoomend", () => setText(byId("ruler"), counted(RULER_PIXELS / 2 ** leaflet.getZoom(), "tile")));
    leaflet.setView(middleOf(world.spawn), NEAR_ZOOM);
    leaflet.addLayer(new Pictures(api)).addControl(control.zoom({ position: "topright" }));
    this.marks = new Marks(leaflet, world.protectedArea);
    leaflet.on(
      "moveend",
      poll(900, () => this.fetchPlayers()),
    );
    leaflet.on(
      "moveend",
      poll(4000, () => this.fetchClaims()),
    );
    leaflet.on("mousemove click", (event) => this.point(event as LeafletMouseEvent));
    leaflet.on("click", (event) => this.pick(event));
    leaflet.on("dragstart keydown", () => {
      this.followed = undefined;
    });
    new ResizeObserver(() => leaflet.invalidateSize()).observe(leaflet.getContainer());
  }

  /** Undefined if more than half the world is in view. */
  get areaInView(): Area | undefined {
    return areaOf(this.leaflet.getBounds());
  }

  /** `follow` names a player to keep in view, until the map is moved or the focus changes. */
  goTo(tile: Tile, follow?: string): void {
    this.followed = follow;
    this.leaflet.setView(middleOf(tile), Math.max(NEAR_ZOOM, this.leaflet.getZoom()), { animate: false });
    setText(byId("pointer"), place(tile));
    byId("map").scrollIntoView({ block: "nearest" });
  }

  focus(focus: Focus): void {
    this.marks.focus = focus;
    this.marks.redraw();
    if (focus.player !== this.followed) this.followed = undefined;
    this.frame(focus.areas ?? []);
  }

  frame(areas: Area[]): void {
    if (areas.length > 0) this.leaflet.fitBounds(boundsOf(areas).pad(0.5), { maxZoom: 4, animate: false });
  }

  showRegions(regions: Region[]): void {
    this.marks.regions = regions;
    this.marks.redraw();
  }

  private async fetchPlayers(): Promise<void> {
    const near = areaOf(this.leaflet.getBounds().pad(0.25));
    const { players } = await this.api.ask("GET players", { ...near, limit: MOST_MARKS });
    this.marks.crowd.update(players, performance.now());
    this.marks.redraw();
    if (this.followed) await this.keepUpWith(this.followed, players);
  }

  private async keepUpWith(name: string, near: Player[]): Promise<void> {
    const player =
      near.find((each) => each.name === name) ?? (await this.api.ask("GET account", { player: name })).online;
    if (name !== this.followed) return;
    if (!player) this.followed = undefined;
    else if (!this.leaflet.getBounds().pad(-0.3).contains(middleOf(player))) this.leaflet.panTo(middleOf(player));
  }

  private async fetchClaims(): Promise<void> {
    const near = this.leaflet.getZoom() >= MIN_CLAIMS_ZOOM && areaOf(this.leaflet.getBounds().pad(0.25));
    this.marks.claims = near ? (await this.api.ask("GET claims", { ...near, limit: MOST_MARKS })).claims : [];
    this.marks.redraw();
  }

  private point({ latlng, containerPoint }: LeafletMouseEvent): void {
    const tile = tileAt(latlng);
    const player = this.marks.playerAt(containerPoint);
    setText(byId("pointer"), tile ? `${place(tile)}${player ? ` · ${player}` : ""}` : "beyond the edge");
    byId("map").classList.toggle("on-player", player !== undefined);
  }

  private pick({ latlng, containerPoint }: LeafletMouseEvent): void {
    const [player, tile] = [this.marks.playerAt(containerPoint), tileAt(latlng)];
    if (player) this.onPlayer(player);
    else if (tile) this.onTile(tile);
  }
}
