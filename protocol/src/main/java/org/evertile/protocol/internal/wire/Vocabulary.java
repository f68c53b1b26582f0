package org.evertile.protocol.internal.wire;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The messages that one side may send, by type byte and by class. */
final class Vocabulary {
    record Entry(int type, Struct layout) {}

    private final List<Entry> entries;
    private final @Nullable Struct[] byType = new Struct[256];
    private final IdentityHashMap<Class<?>, Entry> byClass = new IdentityHashMap<>();

    Vocabulary(Entry... entries) {
        this.entries = List.of(entries);
        for (Entry entry : entries) {
            byType[entry.type()] = entry.layout();
            byClass.put(entry.layout().javaType(), entry);
        }
    }

    List<Entry> entries() {
        return entries;
    }

    @Nullable
    Struct layoutOf(int type) {
        return byType[type];
    }

    Entry entryOf(Class<?> message) {
        return Objects.requireNonNull(byClass.get(message), "The message has no line in Layouts");
    }
}
