package org.evertile.server.internal.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;

/** The forms that values commonly take. */
public final class Forms {
    private Forms() {}

    public static String text(Object value) throws WrongValueException {
        if (value instanceof String text) {
            return text;
        }
        throw WrongValueException.expected("text in quotes", value);
    }

    public static Form<String> text(int maxCharacters) {
        return value -> {
            String text = text(value);
            int length = text.codePointCount(0, text.length());
            if (length > maxCharacters) {
                throw WrongValueException.expected("at most " + maxCharacters + " characters long", length);
            }
            return text;
        };
    }

    public static boolean flag(Object value) throws WrongValueException {
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw WrongValueException.expected("true or false, without quotes", value);
    }

    /** As {@link #flag}, for a value that may also come as text. */
    static boolean trueOrFalse(Object value) throws WrongValueException {
        String word = value.toString().strip().toLowerCase(Locale.ROOT);
        if (word.equals("true") || word.equals("false")) {
            return word.equals("true");
        }
        throw WrongValueException.expected("true or false", value);
    }

    /** A list in brackets, or text with commas between its elements. The complaint covers every wrong element. */
    static <T> Form<List<T>> listOf(Form<T> form) {
        return value -> {
            var sound = new ArrayList<T>();
            var complaints = new ArrayList<String>();
            for (Object element : elements(value)) {
                try {
                    sound.add(form.read(element));
                } catch (WrongValueException e) {
                    complaints.add("has an entry that " + e.getMessage());
                }
            }
            if (!complaints.isEmpty()) {
                throw new WrongValueException(String.join(" It ", complaints));
            }
            return List.copyOf(sound);
        };
    }

    private static List<?> elements(Object value) throws WrongValueException {
        if (value instanceof TomlArray list) {
            return list.toList();
        }
        if (value instanceof String text) {
            return Stream.of(text.split(","))
                    .map(String::strip)
                    .filter(part -> !part.isEmpty())
                    .toList();
        }
        throw WrongValueException.expected("a list in [brackets]", value);
    }

    public static Form<Integer> integer(int min, int max) {
        return value -> Math.toIntExact(wholeNumber(min, max).read(value));
    }

    public static Form<Long> wholeNumber(long min, long max) {
        return value -> {
            Long number = asLong(value);
            if (number == null || number < min || number > max) {
                throw WrongValueException.expected("a whole number from " + min + " to " + max, value);
            }
            return number;
        };
    }

    private static @Nullable Long asLong(Object value) {
        if (value instanceof String text) {
            try {
                // TOML allows 10_000, so the environment does too.
                return Long.valueOf(text.strip().replaceAll("(?<=\\d)_(?=\\d)", ""));
            } catch (NumberFormatException e) {
                return null;
            }
        }
        return value instanceof Long number ? number : null;
    }

    public static Form<Double> number(double min, double max) {
        return value -> {
            if (value instanceof String) {
                throw WrongValueException.expected("a number, without quotes", value);
            }
            if (value instanceof Number number && number.doubleValue() >= min && number.doubleValue() <= max) {
                return number.doubleValue();
            }
            throw WrongValueException.expected("a number from " + min + " to " + max, value);
        };
    }

    /** One of the choices. The noun says what they are: "a layer". */
    public static Form<String> oneOf(String noun, Collection<String> choices) {
        return value -> {
            if (value instanceof String text && choices.contains(text)) {
                return text;
            }
            String shown = WrongValueException.show(value);
            throw new WrongValueException(
                    "must be %s, not %s. %s".formatted(noun, shown, Spelling.advice(value.toString(), choices)));
        };
    }

    /** The name of one of the constants, in lower case. */
    public static <E extends Enum<E>> Form<E> constant(String noun, Class<E> type) {
        List<String> names = Stream.of(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return value -> type.getEnumConstants()[names.indexOf(oneOf(noun, names).read(value))];
    }

    /** A path as people write it: "~/" stands for the home folder, as it does in a shell. */
    public static Path path(Object value) throws WrongValueException {
        String text = text(value);
        if (text.isBlank()) {
            throw WrongValueException.expected("a path", text);
        }
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw WrongValueException.expected("a path with / between its folders", text);
        }
        try {
            return text.startsWith("~/") ? Path.of(System.getProperty("user.home"), text.substring(2)) : Path.of(text);
        } catch (InvalidPathException e) {
            throw new WrongValueException("cannot name a file here: %s. Choose another name, or run in a UTF-8 locale."
                    .formatted(e.getReason()));
        }
    }
}
