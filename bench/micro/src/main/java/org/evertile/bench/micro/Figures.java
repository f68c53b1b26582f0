package org.evertile.bench.micro;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** The results of one run of all benchmarks, by method name and parameter: {@code "fill"}, {@code "read world"}. */
final class Figures {
    private final Map<String, RunResult> results = new HashMap<>();

    private Figures() {}

    /** JMH's own log goes to standard error. */
    static Figures measure() throws RunnerException {
        Options options = new OptionsBuilder()
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .warmupIterations(4)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(7)
                .measurementTime(TimeValue.milliseconds(400))
                // A small young generation is all paged in during warm-up, so no page fault counts as an allocation's
                // cost.
                .jvmArgs("-Xms2g", "-Xmx2g", "-Xmn32m")
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .build();
        var figures = new Figures();
        for (RunResult result :
                new Runner(options, OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL)).run()) {
            figures.results.put(nameOf(result.getParams()), result);
        }
        return figures;
    }

    /** The nanoseconds that one operation took, in each iteration. */
    Statistics nanos(String name) {
        return result(name).getPrimaryResult().getStatistics();
    }

    double medianNanos(String name) {
        return nanos(name).getPercentile(50);
    }

    double bytesAllocated(String name) {
        var perOperation = result(name).getSecondaryResults().get("gc.alloc.rate.norm");
        if (perOperation == null) {
            throw new IllegalStateException("This JVM does not count allocated bytes. Use HotSpot.");
        }
        return perOperation.getScore();
    }

    private RunResult result(String name) {
        RunResult result = results.get(name);
        if (result == null) {
            throw new IllegalArgumentException(
                    "There is no benchmark \"" + name + "\" among " + results.keySet() + ".");
        }
        return result;
    }

    private static String nameOf(BenchmarkParams params) {
        String method = params.getBenchmark().substring(params.getBenchmark().lastIndexOf('.') + 1);
        return params.getParamsKeys().contains("kind") ? method + " " + params.getParam("kind") : method;
    }
}
