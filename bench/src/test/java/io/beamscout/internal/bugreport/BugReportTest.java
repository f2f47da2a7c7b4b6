package io.beamscout.internal.bugreport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "steps are played by a shell")
class BugReportTest {
    private static final Duration AMPLE = Duration.ofMinutes(5);

    @TempDir
    Path folder;

    @Test
    void goesOnPastACrashAndAHangAndSaysWhichFailed() throws IOException {
        Path file = folder.resolve("report.txt");
        BugReport report = new BugReport(file, line -> {});
        report.run(shell("Crash", "echo last words >&2; kill -KILL $$"), AMPLE);
        report.run(shell("Hang", "exec sleep 600"), Duration.ZERO);
        report.run(shell("Fine", "echo " + System.getProperty("user.home") + "/sdk"), AMPLE);

        assertThat(report.finish()).isFalse();
        assertThat(file).content().contains("""
                Crash: FAILED: exit status 137
                Hang: FAILED: stopped after 0 s
                Fine: ok
                Some steps FAILED.
                """, "## Crash\n\nlast words\n", "## Fine\n\n~/sdk\n");
    }

    @Test
    void theFileNamesTheStepUnderWay() throws IOException {
        Path file = folder.resolve("report.txt");
        BugReport report = new BugReport(file, line -> {});
        report.run(shell("Look", "cp '" + file + "' '" + folder + "/seen.txt'"), AMPLE);

        assertThat(folder.resolve("seen.txt")).content().contains("Look: begun, and not finished");
        assertThat(report.finish()).isTrue();
        assertThat(file).content().contains("Look: ok\nEvery step succeeded.").doesNotContain("begun");
    }

    @Test
    void refusesAFileThatItCannotWriteBeforeAnyWork() {
        assertThatIOException()
                .isThrownBy(() -> BugReport.write(folder.resolve("absent/report.txt"), List::of, List.of(), line -> {}))
                .withMessageContaining("absent");
    }

    @Test
    void theSuiteRunsInAProcessOfItsOwn() throws IOException {
        Step.Outcome outcome =
                Step.java("Suite", ConformanceRun.class, List.of("scalar")).run(AMPLE);
        assertThat(outcome.output()).contains("passed  small-8x4", " 0 skipped, 0 failed");
        assertThat(outcome.isOk()).isTrue();
    }

    @Test
    void aBackendThatCannotRunFailsTheSuite() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(ConformanceRun.passes("abacus", new PrintStream(out, true, UTF_8)))
                .isFalse();
        assertThat(out.toString(UTF_8)).contains("FAILED  small-8x4", "There is no backend 'abacus'", "0 passed");
    }

    private static Step shell(String title, String script) {
        return new Step(title, List.of("sh", "-c", script));
    }
}
