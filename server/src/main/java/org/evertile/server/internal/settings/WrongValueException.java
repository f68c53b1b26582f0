package org.evertile.server.internal.settings;

import java.util.stream.Collectors;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** One value is wrong. The message completes a sentence that starts with the key: "must be true or false…". */
public final class WrongValueException extends Exception {
    private static final long serialVersionUID = 1;

    public WrongValueException(String complaint) {
        super(complaint);
    }

    /** Says what was expected and what came. */
    public static WrongValueException expected(String expectation, Object found) {
        return new WrongValueException("must be " + expectation + ", not " + show(found) + ".");
    }

    static String show(Object value) {
        if (value instanceof String text) {
            return TomlFile.quote(Secrets.scrub(text));
        }
        if (value instanceof TomlArray list) {
            return list.toList().stream().map(WrongValueException::show).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof TomlTable ? "a table" : value.toString();
    }
}
