package org.evertile.server.internal.settings;

import java.lang.reflect.RecordComponent;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One setting. Its name in the file and in the environment, its checks and its output all follow from this.
 *
 * @param name the section and the field, such as "server.max_players"
 * @param fallback the default, or null if the setting may be unset
 */
record Key<T>(String name, Form<T> form, @Nullable T fallback) {
    String section() {
        return name.substring(0, name.indexOf('.'));
    }

    String field() {
        return name.substring(name.indexOf('.') + 1);
    }

    String environmentName() {
        return ("evertile_" + section() + "_" + field()).toUpperCase(Locale.ROOT);
    }

    /** The variable that names a file with the value in it, which is how containers are handed secrets. */
    String environmentFileName() {
        return environmentName() + "_FILE";
    }

    /** The records are named after the keys: server.max_players is {@code server().maxPlayers()}. */
    @Nullable
    Object valueIn(Settings settings) {
        return component(settings, section()) instanceof Record section ? component(section, field()) : null;
    }

    private @Nullable Object component(Record owner, String word) {
        try {
            for (RecordComponent component : owner.getClass().getRecordComponents()) {
                if (component.getName().equalsIgnoreCase(word.replace("_", ""))) {
                    return component.getAccessor().invoke(owner);
                }
            }
            throw new NoSuchFieldException(word);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Settings has no place for " + name + ".", e);
        }
    }
}
