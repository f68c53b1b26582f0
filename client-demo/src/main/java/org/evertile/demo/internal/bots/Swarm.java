package org.evertile.demo.internal.bots;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** All the bots, dealt out to one troop for each thread. Its methods wait for the troops to answer. */
final class Swarm implements AutoCloseable {
    private final List<Troop> troops = new ArrayList<>();

    Swarm(Plan plan, Tally tally) {
        var stage = new Stage(plan);
        int threads = Math.min(plan.threads(), plan.count());
        for (int first = 0; first < threads; first++) {
            List<Bot> bots = IntStream.iterate(first, index -> index < plan.count(), index -> index + threads)
                    .mapToObj(index -> new Bot(index, plan, stage, tally))
                    .toList();
            troops.add(new Troop(bots, plan.scene().beatNanos()));
        }
        troops.forEach(Troop::start);
    }

    CompletableFuture<Boolean> join(int bot) {
        return troops.get(bot % troops.size()).join(bot / troops.size());
    }

    long sum(ToLongFunction<Bot> measure) {
        var sums = troops.stream()
                .map(troop -> troop.ask(bots -> bots.mapToLong(measure).sum()))
                .toList();
        return sums.stream().mapToLong(CompletableFuture::join).sum();
    }

    boolean all(Predicate<Bot> condition) {
        return sum(bot -> condition.test(bot) ? 0 : 1) == 0;
    }

    void forEach(Consumer<Bot> action) {
        sum(bot -> {
            action.accept(bot);
            return 0;
        });
    }

    @Override
    public void close() {
        troops.forEach(Troop::close);
    }
}
