import assert from "node:assert/strict";
import { test } from "node:test";
import { fromHex, MalformedMessage, toHex } from "../src/protocol/bytes.ts";
import { decodeChunk } from "../src/protocol/chunk-content.ts";
import { clientCodec, serverCodec } from "../src/protocol/messages.ts";
import { examples } from "./fixtures.ts";

interface Example {
  name: string;
  from: "client" | "server";
  type: string;
  fields: { content?: string };
  hex: string;
  layers?: [id: number, count: number][][];
}

const messages = examples<Example>("messages.json");

for (const { name, from, type, fields, hex, layers } of messages) {
  test(`the bytes of ${type}: ${name}`, () => {
    const codec = from === "client" ? clientCodec : serverCodec;
    const content = fromHex(fields.content ?? "");
    const message = { type, ...fields, ...("content" in fields && { content }) };

    assert.deepEqual(codec.decode(fromHex(hex)), [message]);
    assert.equal(toHex(codec.encode(message as never)), hex);
    if (!layers) return;
    const expected = layers.map((runs) => Uint16Array.from(runs.flatMap(([id, count]) => Array(count).fill(id))));
    assert.deepEqual(decodeChunk(content), expected);
  });
}

test("messages are read back to back, and an unknown type or field is skipped", () => {
  assert.deepEqual(serverCodec.decode(fromHex("034807ff" + "037f0102" + "0153")), [
    { type: "Done", seq: 7 },
    { type: "Audited" },
  ]);
});

test("every message that is cut short is malformed", () => {
  for (const { hex } of messages.filter(({ from }) => from === "server")) {
    assert.throws(() => serverCodec.decode(fromHex(hex.slice(0, -2))), MalformedMessage);
  }
});

test("a number too large and a list too long are malformed", () => {
  for (const hex of ["0648ffffffff0f", "0644ffffffff07", "00"]) {
    assert.throws(() => serverCodec.decode(fromHex(hex)), MalformedMessage, hex);
  }
});

test("a chunk with an empty palette, or a run past its end, is malformed", () => {
  for (const hex of ["0100", "0102010200ff7f"]) assert.throws(() => decodeChunk(fromHex(hex)), MalformedMessage, hex);
});
