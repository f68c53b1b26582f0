package org.evertile.server.internal.render;

import java.util.Arrays;

/** Paints any part of one picture, whose top left pixel is the origin. Parts fit together without a seam. */
interface Painter {
    void paint(Canvas part);

    /** The same picture with each block of {@code from} pixels stretched to {@code to}, and no edge softened. */
    default Painter enlarged(Size from, Size to) {
        if (from.equals(to)) {
            return this;
        }
        return part -> {
            int[] columns = nearest(part.left, part.width, from.width(), to.width());
            int[] rows = nearest(part.top, part.height, from.height(), to.height());
            var small = new Canvas(
                    columns[0], rows[0], columns[part.width - 1] - columns[0] + 1, rows[part.height - 1] - rows[0] + 1);
            paint(small);
            int next = 0;
            for (int row : rows) {
                for (int column : columns) {
                    part.pixels[next++] = small.get(column, row);
                }
            }
        };
    }

    /** For each of a run of large pixels, the small one under its middle. */
    private static int[] nearest(int first, int count, int from, int to) {
        var sources = new int[count];
        Arrays.setAll(sources, i -> (int) ((2L * (first + i) + 1) * from / (2L * to)));
        return sources;
    }
}
