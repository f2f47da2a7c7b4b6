package io.beamscout.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The heap is the whole JVM's, so the run gets a JVM in which no other test's memory is still being freed. */
class SoakTest {
    private static final int DECISIONS = 1000;
    private static final int LEAK_KB = 64;

    @Test
    void showsALeak() throws IOException, InterruptedException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-XX:MarkSweepDeadRatio=0", // or a full collection may leave garbage in place
                        "-XX:-UseTLAB", // or a thread's whole buffer counts as used
                        "-cp",
                        System.getProperty("java.class.path"),
                        Leak.class.getName())
                .redirectError(Redirect.INHERIT)
                .start();
        List<Long> figures = java.inputReader().lines().map(Long::valueOf).toList();

        assertThat(java.waitFor()).isZero();
        assertThat(figures).hasSize(3).startsWith((long) DECISIONS, (long) DECISIONS);
        // The first reading comes after a tenth of the run.
        assertThat(figures.getLast()).isCloseTo(DECISIONS * 9L / 10 * LEAK_KB, withinPercentage(2));
    }

    /** Prints the decisions made, the decisions counted, and the heap's growth. */
    static final class Leak {
        private Leak() {}

        static void main() throws IOException {
            List<byte[]> leaked = new ArrayList<>();
            List<Soak.Reading> readings = Soak.run(() -> leaked.add(new byte[LEAK_KB * 1024]), DECISIONS);
            System.out.println(leaked.size());
            System.out.println(readings.getLast().decisions());
            System.out.println(readings.getLast().heapKb() - readings.getFirst().heapKb());
        }
    }
}
