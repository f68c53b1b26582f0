package org.evertile.protocol.internal.wire;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record on the wire: its components, in order, each in its own format. The names and the order come from the record
 * itself, so reading and writing cannot drift apart. Reflection runs once, when the layout is declared.
 */
final class Struct implements Format {
    record Field(String name, Format format, MethodHandle getter) {}

    private final Class<? extends Record> type;
    private final Field[] fields;
    private final MethodHandle constructor;

    Struct(Class<? extends Record> type, Format... formats) {
        RecordComponent[] components = type.getRecordComponents();
        var types = new Class<?>[formats.length];
        var lookup = MethodHandles.publicLookup();
        this.type = type;
        this.fields = new Field[formats.length];
        try {
            for (int i = 0; i < formats.length; i++) {
                var getter = lookup.unreflect(components[i].getAccessor());
                fields[i] = new Field(
                        components[i].getName(),
                        formats[i],
                        getter.asType(getter.type().generic()));
                types[i] = formats[i].javaType();
            }
            this.constructor = lookup.findConstructor(type, methodType(void.class, types))
                    .asSpreader(Object[].class, formats.length)
                    .asType(methodType(Object.class, Object[].class));
        } catch (ReflectiveOperationException | ArrayIndexOutOfBoundsException e) {
            throw new IllegalArgumentException("The formats do not match the components of " + type, e);
        }
    }

    String name() {
        return type.getSimpleName();
    }

    List<Field> fields() {
        return List.of(fields);
    }

    @Override
    public Class<?> javaType() {
        return type;
    }

    @Override
    public Object read(Source in) {
        var values = new @Nullable Object[fields.length];
        for (int i = 0; i < fields.length; i++) {
            try {
                values[i] = fields[i].format().read(in);
            } catch (MalformedMessageException e) {
                throw new MalformedMessageException(locate(fields[i], e));
            }
        }
        return create(values);
    }

    @Override
    public void write(Sink out, Object value) {
        for (Field field : fields) {
            try {
                field.format().write(out, get(field, value));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(locate(field, e), e);
            }
        }
    }

    Object create(@Nullable Object[] values) {
        try {
            return (Object) constructor.invokeExact(values);
        } catch (Throwable e) {
            throw new IllegalStateException("Cannot make a " + name(), e);
        }
    }

    private static Object get(Field field, Object owner) {
        try {
            return (Object) field.getter().invokeExact(owner);
        } catch (Throwable e) {
            throw new IllegalStateException("Cannot read " + field.name(), e);
        }
    }

    private String locate(Field field, RuntimeException fault) {
        return name() + "." + field.name() + ": " + fault.getMessage();
    }
}
