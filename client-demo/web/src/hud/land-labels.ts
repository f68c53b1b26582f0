import { type Claims, HOLDER_COLORS } from "../game/claims.ts";
import type { Point } from "../protocol/grid.ts";
import type { Claim } from "../protocol/messages.ts";
import { byId, setText } from "./dom.ts";

/** A tile, and the point of the page at which the pointer is on it. */
export interface Pointing {
  readonly tile: Point;
  readonly point: Point;
}

/** Names whose land the player stands on, and beside the pointer whose land that is on, if it is another's. */
export function labelLand(claims: Claims, own: Point, pointing: Pointing | undefined): void {
  const here = claims.at(own);
  const there = pointing && claims.at(pointing.tile);
  const floating = byId("land-pointed");
  label(byId("land-here"), claims, here);
  label(floating, claims, there?.owner === here?.owner ? undefined : there);
  if (pointing && there) floating.style.translate = `${pointing.point.x}px ${pointing.point.y}px`;
}

function label(element: HTMLElement, claims: Claims, claim: Claim | undefined): void {
  if (!claim) {
    setText(element, "");
    return;
  }
  const holder = claims.holderOf(claim);
  const texts = {
    self: "Your land",
    friend: `${claim.owner}'s land, shared with you`,
    stranger: `${claim.owner}'s land`,
    spawn: "Protected spawn",
  };
  setText(element, texts[holder]);
  element.style.color = HOLDER_COLORS[holder];
}
