package org.evertile.bench.minestom;

/** A place on the ground, in blocks. */
record Spot(double x, double z) {
    /** A bot's name says where it starts, so the server need know nothing of scenes. */
    static Spot fromUsername(String name) {
        String[] parts = name.split("_", -1);
        return new Spot(Integer.parseInt(parts[1]) + 0.5, Integer.parseInt(parts[2]) + 0.5);
    }

    String username(int bot) {
        return Integer.toString(bot, Character.MAX_RADIX) + "_" + (int) Math.floor(x) + "_" + (int) Math.floor(z);
    }

    /** Precise enough to tell one step from the next. */
    long packed() {
        return ((long) Float.floatToIntBits((float) x) << Integer.SIZE)
                | Integer.toUnsignedLong(Float.floatToIntBits((float) z));
    }
}
