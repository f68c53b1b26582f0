package org.evertile.server.internal.render;

/** Colours as 0xAARRGGBB. They are not premultiplied, so art that is drawn over nothing keeps its exact bytes. */
final class Argb {
    static final int OPAQUE = 255;

    private Argb() {}

    static int alpha(int color) {
        return color >>> 24;
    }

    static int withAlpha(int color, int alpha) {
        return alpha << 24 | (color & 0xFFFFFF);
    }

    /** The colour that shows where {@code top}, faded by an opacity of 0 to 255, lies on {@code bottom}. */
    static int over(int top, int opacity, int bottom) {
        int alpha = (alpha(top) * opacity + OPAQUE / 2) / OPAQUE;
        if (alpha == OPAQUE) {
            return top;
        }
        if (alpha == 0) {
            return bottom;
        }
        int topWeight = alpha * OPAQUE;
        int bottomWeight = alpha(bottom) * (OPAQUE - alpha);
        int weight = topWeight + bottomWeight;
        int color = (weight + OPAQUE / 2) / OPAQUE;
        for (int shift = 16; shift >= 0; shift -= 8) {
            int sum = (top >> shift & 0xFF) * topWeight + (bottom >> shift & 0xFF) * bottomWeight;
            color = color << 8 | (sum + weight / 2) / weight;
        }
        return color;
    }

    /** A mean of colours, in which each tints the result as much as it is opaque. */
    static final class Mix {
        private long weights;
        private long alpha;
        private long red;
        private long green;
        private long blue;

        void add(int color, long weight) {
            long strength = alpha(color) * weight;
            weights += weight;
            alpha += strength;
            red += (color >> 16 & 0xFF) * strength;
            green += (color >> 8 & 0xFF) * strength;
            blue += (color & 0xFF) * strength;
        }

        /** Returns the mean, and starts afresh. */
        int take() {
            int mean = alpha == 0
                    ? 0
                    : share(alpha, weights) << 24
                            | share(red, alpha) << 16
                            | share(green, alpha) << 8
                            | share(blue, alpha);
            weights = alpha = red = green = blue = 0;
            return mean;
        }

        private static int share(long sum, long weight) {
            return (int) ((sum + weight / 2) / weight);
        }
    }
}
