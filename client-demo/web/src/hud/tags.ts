import type { Head } from "../scene/figures.ts";
import { byId, colorOf, make, setText } from "./dom.ts";

/** In a crowd, only the nearest are named. */
const MAX_TAGS = 48;
const SPEECH_MILLIS = 5000;
const MILLIS_PER_LETTER = 50;

interface Tag {
  readonly element: HTMLElement;
  readonly bubble: HTMLElement;
}

/** Names and speech bubbles. They are elements, so that they are sharp at any zoom and in any script. */
export class Tags {
  private readonly layer = byId("tags");
  private tags = new Map<number, Tag>();
  private readonly speech = new Map<number, { text: string; until: number }>();

  say(entity: number, text: string, now: number): void {
    for (const [speaker, { until }] of this.speech) if (until < now) this.speech.delete(speaker);
    this.speech.set(entity, { text, until: now + SPEECH_MILLIS + text.length * MILLIS_PER_LETTER });
  }

  draw(heads: readonly Head[], now: number): void {
    const gone = this.tags;
    this.tags = new Map();
    for (const head of nearest(heads)) {
      const { id } = head.entity;
      const tag = gone.get(id) ?? this.newTag(head);
      gone.delete(id);
      this.tags.set(id, tag);
      const speech = this.speech.get(id);
      setText(tag.bubble, speech && speech.until > now ? speech.text : "");
      tag.element.style.translate = `${Math.round(head.x)}px ${Math.round(head.y)}px`;
    }
    for (const { element } of gone.values()) element.remove();
  }

  private newTag({ entity, own }: Head): Tag {
    const element = this.layer.appendChild(make("div", own ? "tag own" : "tag"));
    const bubble = element.appendChild(make("bdi", "bubble"));
    element.appendChild(make("bdi", "name", entity.name)).style.color = colorOf(entity.name);
    return { element, bubble };
  }
}

function nearest(heads: readonly Head[]): readonly Head[] {
  if (heads.length <= MAX_TAGS) return heads;
  const fromMiddle = ({ x, y }: Head) => Math.hypot(x - innerWidth / 2, y - innerHeight / 2);
  return heads.toSorted((a, b) => fromMiddle(a) - fromMiddle(b)).slice(0, MAX_TAGS);
}
