package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.JsonNode;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.StringTokenizer;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.evertile.world.coordinates.Area;

/** A rectangle of a tile layer, and the forms that its data takes in a file. */
final class Block {
    /** In all the layers of a map. It is checked before anything is unpacked. */
    static final int MAX_CELLS = 1 << 26;

    final Area area;

    /** Row by row. */
    final int[] gids;

    Block(Area area) {
        this.area = area;
        gids = new int[Math.toIntExact(area.tileCount())];
    }

    /** Reads a list of numbers, or text in the encoding that the layer names. */
    static Block read(Area area, JsonNode data, JsonNode layer) {
        var block = new Block(area);
        String encoding = Tree.text(layer, "encoding");
        if (data.isArray()) {
            block.requireCount(data.size());
            Arrays.setAll(block.gids, i -> Gid.parse(data.get(i).asText()));
        } else if (encoding.equals("base64")) {
            block.readBase64(data.asText(), Tree.text(layer, "compression"));
        } else if (encoding.equals("csv") || encoding.isEmpty()) {
            block.readCsv(data.asText());
        } else {
            throw new MapException("the encoding \"" + encoding + "\" is unknown. Save the map as CSV or Base64.");
        }
        return block;
    }

    /** As base64 of zlib. */
    String packed() {
        var raw = ByteBuffer.allocate(gids.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        raw.asIntBuffer().put(gids);
        var packed = new ByteArrayOutputStream();
        try (var out = new DeflaterOutputStream(packed)) {
            out.write(raw.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(packed.toByteArray());
    }

    static byte[] fromBase64(String text) {
        try {
            return Base64.getDecoder().decode(text.replaceAll("\\s", ""));
        } catch (IllegalArgumentException e) {
            throw MapException.damaged("its data is not Base64");
        }
    }

    private void readCsv(String text) {
        var fields = new StringTokenizer(text, ", \t\n");
        requireCount(fields.countTokens());
        Arrays.setAll(gids, i -> Gid.parse(fields.nextToken()));
    }

    private void readBase64(String text, String compression) {
        int size = gids.length * Integer.BYTES;
        byte[] raw = unpack(fromBase64(text), compression, size + 1);
        if (raw.length != size) {
            throw MapException.damaged("its data holds %s tiles than its size of %sx%s"
                    .formatted(raw.length > size ? "more" : "fewer", area.width(), area.height()));
        }
        ByteBuffer.wrap(raw).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(gids);
    }

    /** Never unpacks more than the limit, whatever the data claims. */
    private static byte[] unpack(byte[] packed, String compression, int limit) {
        var bytes = new ByteArrayInputStream(packed);
        try (InputStream in = switch (compression) {
            case "" -> bytes;
            case "zlib" -> new InflaterInputStream(bytes);
            case "gzip" -> new GZIPInputStream(bytes);
            case "zstd" -> unzstd(packed, limit);
            default ->
                throw new MapException("the compression \"" + compression
                        + "\" is unknown. Save the map with zlib, gzip or Zstandard.");
        }) {
            return in.readNBytes(limit);
        } catch (IOException e) {
            throw MapException.damaged("its " + compression + " data is damaged, or holds more tiles than its size");
        }
    }

    private static InputStream unzstd(byte[] packed, int limit) throws IOException {
        var raw = new byte[limit];
        try {
            return new ByteArrayInputStream(
                    raw, 0, new ZstdDecompressor().decompress(packed, 0, packed.length, raw, 0, limit));
        } catch (RuntimeException e) {
            throw new IOException(e);
        }
    }

    private void requireCount(int count) {
        if (count != gids.length) {
            throw MapException.damaged(
                    "its data holds %s tiles, but its size is %sx%s".formatted(count, area.width(), area.height()));
        }
    }
}
