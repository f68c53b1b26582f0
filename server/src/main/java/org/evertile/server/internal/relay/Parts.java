package org.evertile.server.internal.relay;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the records of one type apart, and puts them together. */
final class Parts {
    private final Method[] accessors;
    private final Constructor<?> constructor;

    Parts(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        accessors = Stream.of(components).map(RecordComponent::getAccessor).toArray(Method[]::new);
        try {
            constructor = type.getDeclaredConstructor(
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new LinkageError("Every record has one.", e);
        }
        constructor.setAccessible(true);
        AccessibleObject.setAccessible(accessors, true);
    }

    @Nullable
    Object[] of(Object record) {
        var values = new Object[accessors.length];
        try {
            for (int i = 0; i < values.length; i++) {
                values[i] = accessors[i].invoke(record);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("A " + constructor.getName() + " could not be read.", e);
        }
        return values;
    }

    Object assemble(Object[] values) {
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("A " + constructor.getName() + " could not be made.", e);
        }
    }
}
