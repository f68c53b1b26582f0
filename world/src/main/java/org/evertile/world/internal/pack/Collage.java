package org.evertile.world.internal.pack;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Many pictures laid out in rows on a few PNG files, so that a client has little to fetch and to bind. */
public final class Collage {
    static final String FOLDER = "art/";

    /** Every graphics card takes a texture of this size. Only a picture that is larger itself makes a larger page. */
    private static final int SIDE = 2048;

    /** Where a picture's top left corner is. */
    public record Spot(String image, int x, int y) {}

    private record Placed(Bitmap picture, int x, int y) {}

    private final Map<String, byte[]> art = new LinkedHashMap<>();
    private final Map<Bitmap, Spot> spots = new HashMap<>();

    public Collage(Collection<Bitmap> pictures) {
        var page = new ArrayList<Placed>();
        int x = 0;
        int y = 0;
        int rowHeight = 0;
        for (Bitmap picture : pictures.stream()
                .sorted(Comparator.comparingInt(each -> -each.height))
                .toList()) {
            if (x + picture.width > SIDE) {
                x = 0;
                y += rowHeight;
                rowHeight = 0;
            }
            if (x == 0 && y + picture.height > SIDE) {
                finish(page);
                y = 0;
            }
            page.add(new Placed(picture, x, y));
            x += picture.width;
            rowHeight = Math.max(rowHeight, picture.height);
        }
        finish(page);
    }

    /** The PNG files, by address. */
    public Map<String, byte[]> art() {
        return art;
    }

    public Spot spotOf(Bitmap picture) {
        return Objects.requireNonNull(spots.get(picture));
    }

    private void finish(List<Placed> page) {
        if (page.isEmpty()) {
            return;
        }
        var sheet = new Bitmap(
                page.stream().mapToInt(at -> at.x + at.picture.width).max().orElseThrow(),
                page.stream().mapToInt(at -> at.y + at.picture.height).max().orElseThrow());
        page.forEach(at -> sheet.paste(at.picture, at.x, at.y));
        byte[] png = sheet.png();
        String address = FOLDER + Documents.hash(png) + ".png";
        art.put(address, png);
        page.forEach(at -> spots.put(at.picture, new Spot(address, at.x, at.y)));
        page.clear();
    }
}
