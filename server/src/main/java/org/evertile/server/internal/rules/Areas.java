package org.evertile.server.internal.rules;

import java.util.stream.Stream;
import org.evertile.world.coordinates.Area;

/** Areas as people type and read them: {@code X,Y,WIDTH,HEIGHT}. */
public final class Areas {
    private Areas() {}

    public static String format(Area area) {
        return area.x() + "," + area.y() + "," + area.width() + "," + area.height();
    }

    /** Throws an {@link IllegalArgumentException} whose message is fit to show. */
    public static Area parse(String text) {
        try {
            int[] numbers = Stream.of(text.split(",", -1))
                    .map(String::strip)
                    .mapToInt(Integer::parseInt)
                    .toArray();
            if (numbers.length == 4) {
                return new Area(numbers[0], numbers[1], numbers[2], numbers[3]);
            }
        } catch (NumberFormatException notANumber) {
            // The message below covers this too.
        }
        throw new IllegalArgumentException("\"" + text
                + "\" is not an area. Give X,Y,WIDTH,HEIGHT as four 32-bit whole numbers, such as -32,-32,64,64.");
    }
}
