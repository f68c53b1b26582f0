package org.evertile.server.internal.catalog;

import org.evertile.server.internal.settings.Form;
import org.evertile.server.internal.settings.Forms;
import org.evertile.server.internal.settings.WrongValueException;
import org.tomlj.TomlArray;

/** A size or a place in pixels, written [x, y]. */
record Pixels(int x, int y) {
    static final int MAX = 16_384;
    static final Pixels ZERO = new Pixels(0, 0);

    static Form<Pixels> atLeast(int min) {
        Form<Integer> number = Forms.integer(min, MAX);
        return value -> {
            if (value instanceof TomlArray pair && pair.size() == 2) {
                return new Pixels(number.read(pair.get(0)), number.read(pair.get(1)));
            }
            throw WrongValueException.expected("two numbers of pixels, such as [16, 16]", value);
        };
    }
}
