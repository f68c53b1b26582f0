package org.evertile.server.internal.settings;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The places that a setting can come from. Every value given is checked, even one that another overrides. */
final class Sources {
    private static final String COMMAND_LINE = "command line";

    /** What Java makes of bytes that the locale's encoding lacks. */
    private static final char UNDECODED = '\uFFFD';

    private final Mistakes mistakes = new Mistakes();
    private final List<Key<?>> keys;
    private final @Nullable Path file;
    private final Section root;
    private final Map<String, String> environment;
    private final Map<String, String> flags;

    Sources(List<Key<?>> keys, @Nullable Path file, Map<String, String> environment, Map<String, String> flags) {
        this.keys = keys;
        this.file = file;
        this.root = TomlFile.parse(String.valueOf(file), file == null ? "" : TextFile.read(file), mistakes);
        this.environment = environment;
        this.flags = flags;
    }

    /** Returns the value of a key that has a default. */
    <T> T get(Key<T> key) {
        return requireNonNull(find(key));
    }

    <T> @Nullable T find(Key<T> key) {
        return find(key, key.form());
    }

    /** Returns an absolute path. One in the file starts from the file's folder, any other from the working folder. */
    @Nullable
    Path findPath(Key<Path> key) {
        Path path = find(
                key, value -> requireNonNull(file).resolveSibling(key.form().read(value)));
        return path == null ? null : path.toAbsolutePath().normalize();
    }

    private <T> @Nullable T find(Key<T> key, Form<T> formInFile) {
        Section section = root.section(key.section());
        return Stream.of(
                        fromText(key, COMMAND_LINE, flags.get(key.name())),
                        fromText(key, key.environmentName(), variable(key.environmentName())),
                        fromText(key, key.environmentFileName(), namedFile(key)),
                        section == null ? null : section.optional(key.field(), formInFile),
                        key.fallback())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Compose files and shells set a variable to nothing when they have no value for it. */
    private @Nullable String variable(String name) {
        String text = environment.get(name);
        return "".equals(text) ? null : text;
    }

    /** Returns what is in the file that the key's _FILE variable names, without the line end that editors add. */
    private @Nullable String namedFile(Key<?> key) {
        String place = key.environmentFileName();
        String path = variable(place);
        if (path == null) {
            return null;
        }
        if (variable(key.environmentName()) != null) {
            mistakes.add(place, key.environmentName() + " is set too. Keep one of the two.");
        }
        // The secret itself is easily put here in place of its file's name, so only a real file is named.
        if (!new File(path).exists()) {
            mistakes.add(place, "names no file that this user can see. Give the path of a file with the value in it.");
            return null;
        }
        try {
            return TextFile.read(Path.of(path)).strip();
        } catch (BadInputException e) {
            mistakes.add(place, String.valueOf(e.getMessage()));
            return null;
        }
    }

    private <T> @Nullable T fromText(Key<T> key, String place, @Nullable String text) {
        try {
            if (text != null && text.indexOf(UNDECODED) >= 0) {
                throw new WrongValueException(
                        "has letters that this locale cannot pass on. Set LC_ALL=C.UTF-8, or use a config file.");
            }
            return text == null ? null : key.form().read(text);
        } catch (WrongValueException e) {
            mistakes.add(place, key.name() + " " + e.getMessage());
            return null;
        }
    }

    /** Notes a mistake if the first key is set and the second is not. */
    void needs(Key<?> key, Key<?> other) {
        if (root.loss() == Section.Loss.NONE && placeOf(other) == null && placeOf(key) != null) {
            String complaint = "needs " + other.name() + " as well. Set both, or neither.";
            Section section = root.section(key.section());
            if (section != null && section.keys().contains(key.field())) {
                section.refuse(key.field(), complaint);
            } else {
                mistakes.add(requireNonNull(placeOf(key)), key.name() + " " + complaint);
            }
        }
    }

    /** Where the key is set, rightly or wrongly. */
    private @Nullable String placeOf(Key<?> key) {
        Section section = root.section(key.section());
        if (section != null && section.keys().contains(key.field())) {
            return String.valueOf(file);
        }
        return variablesOf(key)
                .filter(name -> variable(name) != null)
                .findFirst()
                .orElse(flags.containsKey(key.name()) ? COMMAND_LINE : null);
    }

    private static Stream<String> variablesOf(Key<?> key) {
        return Stream.of(key.environmentName(), key.environmentFileName());
    }

    /** Throws a {@link BadInputException} with every wrong value met so far, and every unknown name. */
    void check() {
        List<String> names = keys.stream().map(Key::name).toList();
        root.refuseKeysBut(names);
        for (String flag : flags.keySet()) {
            if (!names.contains(flag)) {
                mistakes.add(COMMAND_LINE, "unknown key \"" + flag + "\". " + Spelling.advice(flag, names));
            }
        }
        environment.keySet().stream().sorted().forEach(this::refuseIfMisspelt);
        mistakes.throwIfAny();
    }

    /** Only a near miss is refused: scripts and Kubernetes set other variables that start with EVERTILE_. */
    private void refuseIfMisspelt(String variable) {
        List<String> names = keys.stream().flatMap(Sources::variablesOf).toList();
        if (variable.startsWith("EVERTILE_") && !names.contains(variable) && !variable.endsWith("_HOST")) {
            String nearest = Spelling.nearest(variable, names);
            if (Spelling.distance(variable, nearest) <= 2) {
                mistakes.add(variable, "unknown variable. Did you mean " + nearest + "?");
            }
        }
    }
}
