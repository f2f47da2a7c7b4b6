package io.beamscout.internal.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.IntConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows how far a job is and the time left: one moving line on a terminal, and a line now and then in
 * a log. A job that ends within a few seconds shows nothing.
 */
public final class Progress implements IntConsumer, AutoCloseable {
    private static final Duration SILENCE = Duration.ofSeconds(3);
    private static final int TERMINAL_MILLIS = 500;
    private static final int LOG_MILLIS = 15_000;
    private static final int WIDTH = 79;

    private final PrintWriter err;
    private final String task;
    private final int total;
    private final boolean onTerminal = isTerminal();
    private final long began = System.nanoTime();
    private @Nullable ProgressBar bar;

    public Progress(PrintWriter err, String task, int total) {
        this.err = err;
        this.task = task;
        this.total = total;
    }

    /** Takes the number of steps done so far. */
    @Override
    public void accept(int done) {
        Duration elapsed = Duration.ofNanos(System.nanoTime() - began);
        if (bar != null) {
            bar.stepTo(done);
        } else if (done < total && elapsed.compareTo(SILENCE) > 0) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .startsFrom(done, elapsed)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(onTerminal ? TERMINAL_MILLIS : LOG_MILLIS)
                    .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
                    .build();
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            err.print(onTerminal ? System.lineSeparator() : "");
            err.flush();
        }
    }

    private void show(String line) {
        err.print(onTerminal ? "\r" + line : line + System.lineSeparator());
        err.flush();
    }

    @SuppressWarnings("SystemConsoleNull") // it can be null again since JDK 25
    private static boolean isTerminal() {
        Console console = System.console();
        return console != null && console.isTerminal();
    }
}
