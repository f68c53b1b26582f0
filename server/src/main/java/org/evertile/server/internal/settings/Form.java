package org.evertile.server.internal.settings;

/** Checks and converts one value: whatever TOML gave, or the text of a flag or an environment variable. */
public interface Form<T> {
    T read(Object value) throws WrongValueException;
}
