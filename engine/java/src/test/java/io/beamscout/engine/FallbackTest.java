package io.beamscout.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A JVM decides once whether it has vectors, so each case starts its own. */
class FallbackTest {
    private static final String WARNING = "Beamscout runs slower";

    @ParameterizedTest
    @CsvSource({
        "-server, the vector module is missing: start Java with --add-modules jdk.incubator.vector",
        "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=1, the C2 compiler is off",
        "--add-modules=jdk.incubator.vector -XX:-UseFMA, this processor has no fused multiply-add",
        "'--add-modules=jdk.incubator.vector --limit-modules=java.base,jdk.incubator.vector', this JVM does not show a C2 compiler"
    })
    void saysOnceWhyAndDecidesTheSame(String flags, String reason, @TempDir Path folder)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(flags.split(" ")));
        command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Scheduler.class.getName()));
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        int exit = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start()
                .waitFor();

        assertThat(Files.readString(err)).containsOnlyOnce(WARNING).contains(WARNING + ", on plain Java, as " + reason);
        assertThat(exit).isZero();
        assertThat(Files.readAllLines(out)).isEqualTo(Scheduler.decisions());
    }

    static final class Scheduler {
        private Scheduler() {}

        static void main() {
            decisions().forEach(System.out::println);
        }

        static List<String> decisions() {
            List<String> lines = new ArrayList<>();
            for (Scheme scheme : Fixtures.schemes()) {
                try (BeamEngine engine = Fixtures.open(Fixtures.MODEL)) {
                    AtomicLong hastyClock = new AtomicLong();
                    LongSupplier clock = () -> hastyClock.addAndGet(200_000_000);
                    new WarmUp(engine, clock.getAsLong(), clock).warmNetworks();
                    new WarmUp(engine, clock.getAsLong(), clock).warmSurvey();
                    Decision decision = User.numbered(1).decide(engine, scheme);
                    lines.add(decision.rounds() + " " + decision.beam());
                }
            }
            return lines;
        }
    }
}
