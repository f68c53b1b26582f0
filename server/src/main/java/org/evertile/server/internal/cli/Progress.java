package org.evertile.server.internal.cli;

import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar for long work. It appears with the first step, and only on a terminal. */
final class Progress implements AutoCloseable {
    private final String task;
    private @Nullable ProgressBar bar;

    Progress(String task) {
        this.task = task;
    }

    @SuppressWarnings("SystemConsoleNull") // On Java 17 and 25 it is null without a terminal.
    void show(long done, long total) {
        if (bar == null && System.console() != null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .build();
        }
        if (bar != null) {
            bar.stepTo(done);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
