package io.beamscout.internal.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** What a program printed, once it has ended with 0. */
record Run(List<String> out, List<String> err) {
    private static final int PATIENCE_MINUTES = 10;

    /** Runs it in a folder, with no environment but the one given. */
    static Run of(Path folder, Map<String, String> environment, Object... command)
            throws IOException, InterruptedException {
        Path out = Files.createTempFile("out", null);
        Path err = Files.createTempFile("err", null);
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES))
                    .as("it ends")
                    .isTrue();
            assertThat(process.exitValue())
                    .as("%s%n%s%s", builder.command(), Files.readString(err), Files.readString(out))
                    .isZero();
            return new Run(Files.readAllLines(out), Files.readAllLines(err));
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    void assertPrintedOnlyTheJvmsLine() {
        assertThat(out).isEmpty();
        assertThat(err).containsExactly("WARNING: Using incubator modules: jdk.incubator.vector");
    }
}
