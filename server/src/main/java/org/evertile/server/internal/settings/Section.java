package org.evertile.server.internal.settings;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One table of a TOML file, being read. A wrong value is noted as a mistake, with its file and line, and reading goes
 * on as if it were absent.
 */
public final class Section {
    /** What syntax errors have hidden. Whatever seems to be missing may be there, so it is not a second mistake. */
    public enum Loss {
        NONE,
        KEYS,
        SECTIONS
    }

    private final String file;
    private final Loss loss;
    private final String prefix;
    private final int line;
    private final TomlTable table;
    private final Mistakes mistakes;
    private final Set<String> asked = new LinkedHashSet<>();

    Section(String file, Loss loss, TomlTable root, Mistakes mistakes) {
        this(file, loss, "", 1, root, mistakes);
    }

    private Section(String file, Loss loss, String prefix, int line, TomlTable table, Mistakes mistakes) {
        this.file = file;
        this.loss = loss;
        this.prefix = prefix;
        this.line = line;
        this.table = table;
        this.mistakes = mistakes;
    }

    /** In the whole file. */
    public Loss loss() {
        return loss;
    }

    /** The keys that the file has here, in its order. */
    public List<String> keys() {
        return table.keySet().stream()
                .sorted(Comparator.comparingInt(this::lineOf))
                .toList();
    }

    public <T> @Nullable T optional(String key, Form<T> form) {
        asked.add(key);
        Object value = table.get(List.of(key));
        return value == null ? null : read(key, lineOf(key), value, form);
    }

    public <T> T optional(String key, Form<T> form, T fallback) {
        return requireNonNullElse(optional(key, form), fallback);
    }

    public <T> @Nullable T required(String key, Form<T> form) {
        require(key);
        return optional(key, form);
    }

    /** Notes a mistake if the key is absent. */
    public Section require(String key) {
        if (loss == Loss.NONE && !table.contains(List.of(key))) {
            refuse(key, "is missing. Add it.");
        }
        return this;
    }

    /** Returns the sound elements of a list; none if it is absent. */
    public <T> List<T> list(String key, Form<T> form) {
        var values = new ArrayList<T>();
        TomlArray array = optional(key, Section::array);
        for (int i = 0; array != null && i < array.size(); i++) {
            T value = read(key, array.inputPositionOf(i).line(), array.get(i), form);
            if (value != null) {
                values.add(value);
            }
        }
        return values;
    }

    /** Returns null if the table is absent. */
    public @Nullable Section section(String key) {
        TomlTable inner = optional(key, Section::table);
        return inner == null ? null : child(key, lineOf(key), inner);
    }

    /** Returns each table that is headed {@code [[key]]}. */
    public List<Section> sections(String key) {
        var sections = new ArrayList<Section>();
        TomlArray array = optional(key, value -> {
            if (value instanceof TomlArray tables && tables.toList().stream().allMatch(TomlTable.class::isInstance)) {
                return tables;
            }
            throw new WrongValueException("must be headed [[" + prefix + key + "]], with double brackets.");
        });
        for (int i = 0; array != null && i < array.size(); i++) {
            sections.add(child(key, array.inputPositionOf(i).line(), array.getTable(i)));
        }
        return sections;
    }

    /** Notes a mistake. The complaint completes a sentence that starts with the key. */
    public void refuse(String key, String complaint) {
        mistakes.add(file, lineOf(key), prefix + key + " " + complaint);
    }

    /** Notes a mistake for each key that nobody has asked for. */
    public void refuseOtherKeys() {
        for (String key : keys()) {
            if (!asked.contains(key)) {
                unknown(key, Spelling.advice(key, asked));
            }
        }
    }

    /** Notes a mistake for each key, at any depth, whose dotted name is not among these. */
    void refuseKeysBut(List<String> names) {
        for (String key : keys()) {
            String name = prefix + key;
            boolean isSection = names.stream().anyMatch(known -> known.startsWith(name + "."));
            if (key.contains(".")) {
                unknown(key, "Write its name without the quotes.");
            } else if (isSection || names.contains(name)) {
                refuseWithin(key, isSection, names);
            } else if (table.get(List.of(key)) instanceof TomlTable inner && !inner.isEmpty()) {
                child(key, lineOf(key), inner).refuseKeysBut(names);
            } else {
                unknown(key, Spelling.advice(name, names));
            }
        }
    }

    private void refuseWithin(String key, boolean isSection, List<String> names) {
        Section inner = isSection ? section(key) : null;
        if (inner != null) {
            inner.refuseKeysBut(names);
        }
    }

    private void unknown(String key, String advice) {
        mistakes.add(file, lineOf(key), "unknown key " + TomlFile.quote(prefix + key) + ". " + advice);
    }

    private <T> @Nullable T read(String key, int at, Object value, Form<T> form) {
        try {
            return form.read(value);
        } catch (WrongValueException e) {
            mistakes.add(file, at, prefix + key + " " + e.getMessage());
            return null;
        }
    }

    private Section child(String key, int at, TomlTable inner) {
        return new Section(file, loss, prefix + key + ".", at, inner, mistakes);
    }

    private int lineOf(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? line : position.line();
    }

    private static TomlArray array(Object value) throws WrongValueException {
        if (value instanceof TomlArray array) {
            return array;
        }
        throw WrongValueException.expected("a list in [brackets]", value);
    }

    private static TomlTable table(Object value) throws WrongValueException {
        if (value instanceof TomlTable table) {
            return table;
        }
        throw new WrongValueException("must be a table: a [section] with keys below it, or { key = value }.");
    }
}
