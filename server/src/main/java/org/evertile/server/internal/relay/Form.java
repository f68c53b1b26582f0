package org.evertile.server.internal.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** How the values of one type are written in a batch. The {@code layout} spells that out, for comparing two servers. */
record Form(String layout, BiConsumer<Batch, Object> writer, Function<Batch, Object> reader) {
    private static final Form BYTES = new Form(
            "bytes",
            (out, value) -> {
                out.writeNumber(((byte[]) value).length);
                out.bytes.writeBytes((byte[]) value);
            },
            in -> {
                var value = new byte[in.readInt()];
                in.bytes.readBytes(value);
                return value;
            });

    private static final Form CHARS = new Form(
            "chars",
            (out, value) -> {
                out.writeNumber(((char[]) value).length);
                for (char each : (char[]) value) {
                    out.writeNumber(each);
                }
            },
            in -> {
                var value = new char[in.readInt()];
                for (int i = 0; i < value.length; i++) {
                    value[i] = (char) in.readInt();
                }
                return value;
            });

    /** By the boxed type. */
    static final Map<Class<?>, Form> PLAIN = Map.of(
            Long.class, number("long", value -> (Long) value, number -> number),
            Integer.class, number("int", value -> (Integer) value, number -> (int) number),
            Boolean.class, number("boolean", value -> (Boolean) value ? 1 : 0, number -> number != 0),
            Double.class, number("double", value -> Double.doubleToLongBits((Double) value), Double::longBitsToDouble),
            String.class,
                    BYTES.as(
                            "text",
                            text -> ((String) text).getBytes(UTF_8),
                            bytes -> new String((byte[]) bytes, UTF_8)),
            byte[].class, BYTES,
            char[].class, CHARS);

    static Form ofEnum(Object[] constants) {
        return number(Arrays.toString(constants), List.of(constants)::indexOf, number -> constants[(int) number]);
    }

    static Form ofList(Form element) {
        return new Form(
                "list of " + element.layout,
                (out, value) -> {
                    out.writeNumber(((List<?>) value).size());
                    ((List<?>) value).forEach(each -> element.write(out, each));
                },
                in -> IntStream.range(0, in.readInt())
                        .mapToObj(index -> element.read(in))
                        .toList());
    }

    static Form ofMap(Form key, Form content) {
        return new Form(
                "map of " + key.layout + " to " + content.layout,
                (out, value) -> {
                    out.writeNumber(((Map<?, ?>) value).size());
                    ((Map<?, ?>) value).forEach((eachKey, eachContent) -> {
                        key.write(out, eachKey);
                        content.write(out, eachContent);
                    });
                },
                in -> {
                    var map = new LinkedHashMap<>();
                    for (int left = in.readInt(); left > 0; left--) {
                        map.put(key.read(in), content.read(in));
                    }
                    return map;
                });
    }

    /** Writes the same object only once in a batch. */
    Form shared() {
        return new Form(
                "shared " + layout,
                (out, value) -> out.writeOnce(value, () -> write(out, value)),
                in -> in.readOnce(() -> read(in)));
    }

    void write(Batch out, Object value) {
        writer.accept(out, value);
    }

    Object read(Batch in) {
        return reader.apply(in);
    }

    private static Form number(String layout, ToLongFunction<Object> toNumber, LongFunction<Object> fromNumber) {
        return new Form(
                layout,
                (out, value) -> out.writeNumber(toNumber.applyAsLong(value)),
                in -> fromNumber.apply(in.readNumber()));
    }

    private Form as(String other, UnaryOperator<Object> toThis, UnaryOperator<Object> fromThis) {
        return new Form(other, (out, value) -> write(out, toThis.apply(value)), in -> fromThis.apply(read(in)));
    }
}
