package org.evertile.server.internal.cli;

import org.evertile.server.internal.rules.Areas;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.world.coordinates.Area;
import org.jspecify.annotations.Nullable;

/** The value of {@code --area}. */
final class AreaOption {
    private AreaOption() {}

    static @Nullable Area parse(@Nullable String text) {
        try {
            return text == null ? null : Areas.parse(text);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--area: " + e.getMessage(), e);
        }
    }
}
