package org.evertile.protocol.internal.wire;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a value lies on the wire. Formats are a tree of plain data, so that tools and tests can walk the same
 * declarations that read and write.
 */
sealed interface Format permits Scalar, Struct, Format.ListOf, Format.Maybe, Format.Choice {
    /** The type that a record component of this format has. */
    Class<?> javaType();

    /** Throws {@link MalformedMessageException} if the bytes are not such a value. */
    @Nullable
    Object read(Source in);

    /** Throws {@link IllegalArgumentException} if the format cannot hold the value. */
    void write(Sink out, Object value);

    /** {@code list<T>}. */
    record ListOf(Format element, int maxCount) implements Format {
        @Override
        public Class<?> javaType() {
            return List.class;
        }

        @Override
        public Object read(Source in) {
            int count = in.count();
            if (count > maxCount) {
                throw new MalformedMessageException(tooMany(count));
            }
            if (count == 0) {
                return List.of();
            }
            var list = new ArrayList<@Nullable Object>(count);
            for (int i = 0; i < count; i++) {
                list.add(element.read(in));
            }
            return Collections.unmodifiableList(list);
        }

        @Override
        public void write(Sink out, Object value) {
            var list = (List<?>) value;
            if (list.size() > maxCount) {
                throw new IllegalArgumentException(tooMany(list.size()));
            }
            out.varint(list.size());
            for (Object item : list) {
                element.write(out, item);
            }
        }

        private String tooMany(int count) {
            return "it has " + count + " items, and the most is " + maxCount;
        }
    }

    /** {@code T?}, with null for an absent value. */
    record Maybe(Format present) implements Format {
        @Override
        public Class<?> javaType() {
            return present.javaType();
        }

        @Override
        public @Nullable Object read(Source in) {
            return (boolean) Scalar.BOOL.read(in) ? present.read(in) : null;
        }

        @Override
        public void write(Sink out, @Nullable Object value) {
            Scalar.BOOL.write(out, value != null);
            if (value != null) {
                present.write(out, value);
            }
        }
    }

    /** An enum as a {@code u8}. A number past its end reads as {@code unknown}, or is malformed if that is null. */
    record Choice(
            Class<? extends Enum<?>> javaType,
            List<Enum<?>> constants,
            @Nullable Enum<?> unknown) implements Format {
        static <E extends Enum<E>> Choice of(Class<E> type, @Nullable E unknown) {
            return new Choice(type, List.<Enum<?>>of(type.getEnumConstants()), unknown);
        }

        @Override
        public Object read(Source in) {
            int number = in.u8();
            if (number < constants.size()) {
                return constants.get(number);
            }
            if (unknown == null) {
                throw new MalformedMessageException(number + " is not from 0 to " + (constants.size() - 1));
            }
            return unknown;
        }

        @Override
        @SuppressWarnings("EnumOrdinal") // These enums are in wire order, and the byte examples hold them to it.
        public void write(Sink out, Object value) {
            out.u8(((Enum<?>) value).ordinal());
        }
    }
}
