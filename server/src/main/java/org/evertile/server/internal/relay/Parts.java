package org.evertile.server.internal.relay;

import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the records of one type apart, and puts them together. */
final class Parts {
    private final List<Function<Object, @Nullable Object>> accessors;
    private final Constructor<?> constructor;

    Parts(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        accessors = Stream.of(components).map(Parts::accessorOf).toList();
        try {
            constructor = type.getDeclaredConstructor(
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new LinkageError("Every record has one.", e);
        }
        constructor.setAccessible(true);
    }

    @Nullable
    Object[] of(Object record) {
        @Nullable Object[] values = new Object[accessors.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = accessors.get(i).apply(record);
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

    /** What the compiler makes of {@code Type::accessor}. Called by reflection, accessors led the profile of a node's tick. */
    @SuppressWarnings("unchecked")
    private static Function<Object, @Nullable Object> accessorOf(RecordComponent component) {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            MethodHandle accessor = lookup.unreflect(component.getAccessor());
            return (Function<Object, @Nullable Object>) LambdaMetafactory.metafactory(
                            lookup,
                            "apply",
                            MethodType.methodType(Function.class),
                            accessor.type().generic(),
                            accessor,
                            accessor.type().wrap())
                    .getTarget()
                    .invoke();
        } catch (Throwable e) {
            throw new LinkageError(component.getAccessor() + " must be public to cross to another node.", e);
        }
    }
}
