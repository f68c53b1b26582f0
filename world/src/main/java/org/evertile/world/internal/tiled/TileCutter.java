package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.evertile.world.internal.pack.Bitmap;
import org.evertile.world.internal.pack.Pack;

/** Cuts a tileset into figures, as Tiled draws them on a map with cells of a certain size. */
final class TileCutter {
    private static final int MAX_TILES = 65_535;
    private static final int MAX_SIDE = 4096;
    private static final int MAX_FRAMES = 64;
    private static final int MAX_FRAME_MILLIS = 3_600_000;
    private static final int STILL_MILLIS = 200;

    private final ObjectNode tileset;
    private final SourceImages images;
    private final int cellWidth;
    private final int cellHeight;
    private final SortedMap<Integer, Bitmap> pictures = new TreeMap<>();
    private final Map<Integer, ObjectNode> tiles = new HashMap<>();

    TileCutter(ObjectNode tileset, SourceImages images, int cellWidth, int cellHeight) {
        this.tileset = tileset;
        this.images = images;
        this.cellWidth = cellWidth;
        this.cellHeight = cellHeight;
    }

    /** By the tile's id within the tileset. */
    SortedMap<Integer, Figure> cut(Path document) {
        if (Tree.text(tileset, "image").isEmpty()) {
            tileset.remove("image");
        } else {
            cutSheet(images.take(tileset, document));
        }
        for (ObjectNode tile : Tree.list(tileset, "tiles")) {
            int id = Tree.integer(tile, "id", 0, Gid.MAX_TILE);
            tiles.put(id, tile);
            if (Tree.text(tile, "image").isEmpty()) {
                tile.remove("image");
            } else {
                pictures.put(id, MapException.within("tile " + id, () -> cutOwn(tile, images.take(tile, document))));
            }
        }
        var figures = new TreeMap<Integer, Figure>();
        pictures.keySet().forEach(id -> figures.put(id, MapException.within("tile " + id, () -> figure(id))));
        return figures;
    }

    /** The image decides how many tiles there are, as in Tiled: the file's own count may be missing or stale. */
    private void cutSheet(Bitmap sheet) {
        int width = Tree.integer(tileset, "tilewidth", 1, MAX_SIDE);
        int height = Tree.integer(tileset, "tileheight", 1, MAX_SIDE);
        int margin = Tree.integer(tileset, "margin", 0, MAX_SIDE, 0);
        int spacing = Tree.integer(tileset, "spacing", 0, MAX_SIDE, 0);
        int columns = Math.max(0, sheet.width - margin + spacing) / (width + spacing);
        int count = columns * (Math.max(0, sheet.height - margin + spacing) / (height + spacing));
        if (count > MAX_TILES) {
            throw new MapException("it has %s tiles, and the most is %s. Split it.".formatted(count, MAX_TILES));
        }
        tileset.put("columns", columns).put("tilecount", count);
        for (int id = 0; id < count; id++) {
            int x = margin + id % columns * (width + spacing);
            pictures.put(id, fitted(sheet.cut(x, margin + id / columns * (height + spacing), width, height)));
        }
    }

    private Bitmap cutOwn(ObjectNode tile, Bitmap image) {
        int x = Tree.integer(tile, "x", 0, image.width - 1, 0);
        int y = Tree.integer(tile, "y", 0, image.height - 1, 0);
        int width = Tree.integer(tile, "width", 1, image.width - x, image.width - x);
        int height = Tree.integer(tile, "height", 1, image.height - y, image.height - y);
        return fitted(image.cut(x, y, width, height));
    }

    private Bitmap fitted(Bitmap picture) {
        if (!Tree.text(tileset, "tilerendersize").equals("grid")) {
            images.spend(picture.pixels().length);
            return picture;
        }
        images.spend((long) cellWidth * cellHeight);
        if (!Tree.text(tileset, "fillmode").equals("preserve-aspect-fit")) {
            return picture.resized(cellWidth, cellHeight);
        }
        int width = Math.max(1, Math.min(cellWidth, picture.width * cellHeight / picture.height));
        int height = Math.max(1, Math.min(cellHeight, picture.height * cellWidth / picture.width));
        var cell = new Bitmap(cellWidth, cellHeight);
        cell.paste(picture.resized(width, height), (cellWidth - width) / 2, (cellHeight - height) / 2);
        return cell;
    }

    private Figure figure(int id) {
        ObjectNode tile = tiles.getOrDefault(id, Tree.node());
        List<ObjectNode> animation = Tree.list(tile, "animation");
        Bitmap strip = picture(id);
        int frames = 1;
        int frameMillis = STILL_MILLIS;
        if (!animation.isEmpty()) {
            long total = animation.stream().mapToLong(TileCutter::duration).sum();
            frames = frameCount(animation, total);
            frameMillis = (int) Math.min(MAX_FRAME_MILLIS, total / frames);
            strip = strip(sample(animation, total, frames));
        }
        JsonNode offset = tileset.path("tileoffset");
        boolean solid = flag(tile, "solid");
        // A tile stands on the bottom left corner of its cell.
        return new Figure(
                strip,
                frames,
                frameMillis,
                Tree.integer(offset, "x", -MAX_SIDE, MAX_SIDE, 0),
                Tree.integer(offset, "y", -MAX_SIDE, MAX_SIDE, 0) + cellHeight - strip.height,
                new Pack.Traits(solid, !solid && flag(tile, "bridge"), flag(tile, "diggable")));
    }

    /** A look's frames all last equally long, so a longer one is repeated. */
    private int frameCount(List<ObjectNode> animation, long totalMillis) {
        long step = animation.stream()
                .map(frame -> BigInteger.valueOf(duration(frame)))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .longValue();
        int widest =
                animation.stream().mapToInt(frame -> picture(frame).width).max().orElseThrow();
        return (int) Math.min(totalMillis / step, Math.max(1, Math.min(MAX_FRAMES, MAX_SIDE / widest)));
    }

    private List<Bitmap> sample(List<ObjectNode> animation, long totalMillis, int count) {
        var frames = new ArrayList<Bitmap>();
        long end = 0;
        for (ObjectNode frame : animation) {
            end += duration(frame);
            while (frames.size() * totalMillis < end * count) {
                frames.add(picture(frame));
            }
        }
        return frames;
    }

    private Bitmap strip(List<Bitmap> frames) {
        int width = frames.stream().mapToInt(frame -> frame.width).max().orElseThrow();
        int height = frames.stream().mapToInt(frame -> frame.height).max().orElseThrow();
        images.spend((long) width * frames.size() * height);
        var strip = new Bitmap(width * frames.size(), height);
        for (int i = 0; i < frames.size(); i++) {
            strip.paste(frames.get(i), i * width, height - frames.get(i).height);
        }
        return strip;
    }

    private static int duration(ObjectNode frame) {
        return Math.max(1, Tree.integer(frame, "duration", 0, Integer.MAX_VALUE));
    }

    private Bitmap picture(ObjectNode frame) {
        return picture(Tree.integer(frame, "tileid", 0, Gid.MAX_TILE));
    }

    private Bitmap picture(int id) {
        Bitmap picture = pictures.get(id);
        if (picture == null) {
            throw MapException.damaged("its animation shows tile " + id + ", which has no image");
        }
        return picture;
    }

    /** A tileset's property stands for all its tiles. Old maps have only text, so "true" counts too. */
    private boolean flag(ObjectNode tile, String name) {
        JsonNode own = Tree.property(tile, name);
        return (own.isMissingNode() ? Tree.property(tileset, name) : own)
                .asText()
                .strip()
                .matches("(?i)true|yes|1");
    }
}
