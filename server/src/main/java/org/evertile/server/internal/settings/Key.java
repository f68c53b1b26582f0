package org.evertile.server.internal.settings;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One setting. Its name in the file and in the environment, its checks and its output all follow from this.
 *
 * @param fallback the default, or null if the setting may be unset
 * @param getter finds the value in force
 */
record Key<T>(
        String section,
        String field,
        Form<T> form,
        @Nullable T fallback,
        Getter<T> getter) {
    /** Reads one field of the settings. */
    interface Getter<T> {
        @Nullable
        T from(Settings settings);
    }

    String name() {
        return section + "." + field;
    }

    String environmentName() {
        return ("evertile_" + section + "_" + field).toUpperCase(Locale.ROOT);
    }
}
