package org.evertile.bench.rig;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** Takes each measurement once, and saves it as soon as it ends, so that an interrupted benchmark can go on. */
public final class Notebook {
    public interface Measurement<T> {
        /** Logs and other leavings go into {@code folder}, which exists. */
        T take(Path folder) throws IOException, InterruptedException;
    }

    private final ObjectMapper json = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    private final Map<String, Object> results = new LinkedHashMap<>();
    private final Path out;
    private final String conditions;
    private final Predicate<String> mayReuse;

    /** A saved result is used again only if {@code mayReuse} its name, and it was taken under the same conditions. */
    public Notebook(Path out, String conditions, Predicate<String> mayReuse) {
        this.out = out;
        this.conditions = conditions;
        this.mayReuse = mayReuse;
    }

    public <T> T result(String name, Class<T> type, Measurement<T> measurement) {
        try {
            if (!results.containsKey(name)) {
                results.put(name, recallOrTake(name, type, measurement));
            }
            return type.cast(Objects.requireNonNull(results.get(name)));
        } catch (IOException e) {
            throw new BenchException("Could not measure " + name + " (its logs are in " + folderOf(name) + ")", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BenchException("Interrupted.");
        }
    }

    /** Every result that was asked for, by name. */
    public String toJson() throws IOException {
        return json.writerWithDefaultPrettyPrinter().writeValueAsString(results) + "\n";
    }

    private <T> T recallOrTake(String name, Class<T> type, Measurement<T> measurement)
            throws IOException, InterruptedException {
        Path file = folderOf(name).resolve("result.json");
        if (mayReuse.test(name) && Files.exists(file)) {
            var saved = json.readTree(file.toFile());
            if (saved.path("conditions").asText().equals(conditions)) {
                return json.treeToValue(saved.get("result"), type);
            }
        }
        System.err.println("Measuring " + name);
        Files.deleteIfExists(file);
        T result = measurement.take(Files.createDirectories(folderOf(name)));
        Path draft = file.resolveSibling("result.draft");
        json.writerWithDefaultPrettyPrinter()
                .writeValue(draft.toFile(), Map.of("conditions", conditions, "result", result));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        return result;
    }

    private Path folderOf(String name) {
        return out.resolve("runs").resolve(name);
    }
}
