package io.beamscout.internal.bugreport;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamscout.internal.cli.Main;
import io.beamscout.internal.weights.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Checks and times each backend, into one text file to attach to a bug report. The file is written again
 * around each step, so a run that takes the machine down leaves one that says where.
 */
public final class BugReport {
    private static final Duration STEP_LIMIT = Duration.ofMinutes(30);

    private final Path file;
    private final Consumer<String> progress;
    private final List<String> summary = new ArrayList<>();
    private final StringBuilder sections = new StringBuilder();
    private boolean allOk = true;

    BugReport(Path file, Consumer<String> progress) {
        this.file = file;
        this.progress = progress;
    }

    /**
     * Tells whether every step succeeded.
     *
     * @param backends asked only once the file exists, because finding a device already runs its driver
     */
    public static boolean write(
            Path file, Supplier<List<String>> backends, List<String> benchFlags, Consumer<String> progress)
            throws IOException {
        AtomicFile.checkWritable(file);
        BugReport report = new BugReport(file, progress);
        report.addSection("Machine", Machine.describe());
        report.run(Step.java("Devices", Main.class, List.of("devices")), STEP_LIMIT);
        for (String backend : backends.get()) {
            List<String> bench = new ArrayList<>(List.of("bench", "--stack-trace", "--backend", backend));
            bench.addAll(benchFlags);
            report.run(Step.java("Conformance of " + backend, ConformanceRun.class, List.of(backend)), STEP_LIMIT);
            report.run(Step.java("Benchmark of " + backend, Main.class, bench), STEP_LIMIT);
        }
        return report.finish();
    }

    void run(Step step, Duration limit) throws IOException {
        save(step.title() + ": begun, and not finished");
        Step.Outcome outcome = step.run(limit);
        allOk &= outcome.isOk();
        summary.add(step.title() + ": " + outcome.verdict());
        progress.accept(summary.getLast());
        addSection(step.title(), outcome.output());
        save("The run ended early.");
    }

    boolean finish() throws IOException {
        save(allOk ? "Every step succeeded." : "Some steps FAILED.");
        return allOk;
    }

    private void addSection(String title, String text) {
        sections.append("\n## " + title + "\n\n" + text.strip() + "\n");
    }

    private void save(String lastLine) throws IOException {
        StringBuilder text = new StringBuilder("# Beamscout's backends\n\n");
        summary.forEach(line -> text.append(line).append('\n'));
        text.append(lastLine).append('\n').append(sections);
        AtomicFile.write(file, out -> out.write(withoutHome(text.toString()).getBytes(UTF_8)));
    }

    /** The folder's name is usually its owner's. */
    private static String withoutHome(String text) {
        String home = System.getProperty("user.home");
        return home.length() > 1 ? text.replaceAll(Pattern.quote(home) + "\\b", "~") : text;
    }
}
