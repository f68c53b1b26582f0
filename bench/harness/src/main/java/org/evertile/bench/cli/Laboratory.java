package org.evertile.bench.cli;

import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.evertile.bench.cluster.ClusterCost;
import org.evertile.bench.cluster.ClusterRun;
import org.evertile.bench.cluster.ClusterRunner;
import org.evertile.bench.figure.Repeats;
import org.evertile.bench.probe.ChunkSizes;
import org.evertile.bench.probe.Floor;
import org.evertile.bench.probe.Micro;
import org.evertile.bench.probe.Stepping;
import org.evertile.bench.report.Results;
import org.evertile.bench.report.RunList;
import org.evertile.bench.rig.Notebook;
import org.evertile.bench.rig.Rig;
import org.evertile.bench.trial.Capacity;
import org.evertile.bench.trial.Contender;
import org.evertile.bench.trial.Method;
import org.evertile.bench.trial.Run;
import org.evertile.bench.trial.Runner;
import org.evertile.bench.trial.Scene;
import org.evertile.bench.trial.Trial;

/** Every measurement by its name, taken on the rig and kept in the notebook. */
final class Laboratory implements Results {
    private final Map<Trial, Run> runs = new LinkedHashMap<>();
    private final Rig rig;
    private final Method method;
    private final Notebook notebook;
    private final Map<String, Integer> guesses;
    private final PrintStream progress;

    Laboratory(Rig rig, Method method, Notebook notebook, Map<String, Integer> guesses, PrintStream progress) {
        this.rig = rig;
        this.method = method;
        this.notebook = notebook;
        this.guesses = guesses;
        this.progress = progress;
    }

    @Override
    public Run run(Contender contender, Scene scene, int players) {
        return runs.computeIfAbsent(new Trial(contender, scene, players), trial -> {
            Run run = notebook.result(trial.name(), Run.class, folder -> Runner.take(rig, method, trial, folder));
            progress.print(RunList.row(run));
            return run;
        });
    }

    @Override
    public Capacity capacity(Contender contender, Scene scene) {
        int guess = guesses.getOrDefault(contender + "-" + scene, usualCapacity(contender, scene));
        return Capacity.find(guess, method.maxPlayers(), players -> run(contender, scene, players));
    }

    @Override
    public Repeats floor() {
        return notebook.result("floor", Repeats.class, folder -> Floor.measure(rig, folder));
    }

    @Override
    public Repeats stepping() {
        return notebook.result("stepping", Repeats.class, folder -> Stepping.measure(rig, Method.SEED, folder));
    }

    @Override
    public ChunkSizes chunks() {
        return notebook.result("chunks", ChunkSizes.class, folder -> ChunkSizes.measure(Method.SEED));
    }

    Micro micro() {
        return notebook.result("micro", Micro.class, folder -> Micro.measure(rig, folder));
    }

    /** It is no part of the whole report, which needs no PostgreSQL. */
    void cluster() {
        progress.print(ClusterCost.table(trial -> notebook.result(
                trial.name(), ClusterRun.class, folder -> ClusterRunner.take(rig, method, trial, folder))));
    }

    @Override
    public List<Run> runs() {
        return List.copyOf(runs.values());
    }

    /** A good guess saves a minute or two, and does not change what is found. */
    private static int usualCapacity(Contender contender, Scene scene) {
        if (contender != Contender.EVERTILE) {
            return 750;
        }
        return scene == Scene.SPREAD ? 7600 : 3900;
    }
}
