package io.beamscout.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.survey.Survey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
    private static final Scene SCENE = Defaults.scene();

    @TempDir
    Path folder;

    private static Simulation run(int users, Receiver receiver, long seed) {
        return Simulation.run(SCENE, users, Defaults.ARRAY, receiver, seed);
    }

    @Test
    void overAThirdOfTheUsersHaveNoLineOfSight() {
        assertThat(SCENE.census().hidden()).isBetween(1 / 3.0, 0.9);
    }

    @Test
    void reportsAreWholeDecibelsWithinTheRange() {
        for (float[] sweep : run(200, Defaults.RECEIVER, 1).survey().sweepsDb()) {
            for (float db : sweep) {
                assertThat(db).isBetween(-140f, -40f).isEqualTo((float) Math.rint(db));
            }
        }
    }

    @Test
    void positionsAreAMetreOffOnEachAxis() {
        Survey exact = run(2000, Receiver.PERFECT, 1).survey();
        Survey noisy = run(2000, Defaults.RECEIVER, 1).survey();

        assertThat(IntStream.range(0, 2000)
                        .mapToDouble(
                                row -> Math.hypot(noisy.x()[row] - exact.x()[row], noisy.y()[row] - exact.y()[row]))
                        .map(error -> error * error)
                        .average()
                        .orElseThrow())
                .isCloseTo(2, within(0.15));
    }

    @Test
    void noiseAloneAveragesMinus94Dbm() {
        SplittableRandom random = new SplittableRandom(1);
        double meanMw = DoubleStream.generate(() -> Decibels.toLinear(Defaults.RECEIVER.report(0, random)))
                .limit(20_000)
                .average()
                .orElseThrow();

        assertThat(Decibels.of(meanMw)).isCloseTo(-94, within(0.1));
    }

    @Test
    void aShortRunIsTheStartOfALongOneAndASeedChangesIt() {
        float[] third = run(3, Defaults.RECEIVER, 1).survey().sweepsDb()[2];

        assertThat(run(50, Defaults.RECEIVER, 1).survey().sweepsDb()[2]).isEqualTo(third);
        assertThat(run(3, Defaults.RECEIVER, 2).survey().sweepsDb()[2]).isNotEqualTo(third);
    }

    @Test
    void theTruthIsFoundForAnyOfItsRowsAndForNoOthers() throws IOException {
        Simulation simulation = run(10, Defaults.RECEIVER, 1);
        Path file = folder.resolve("truth");
        TruthFile.write(simulation, file);

        Truth truth = TruthFile.read(file, simulation.survey().select(new int[] {7, 2}));

        assertThat(truth.receiver()).isEqualTo(Defaults.RECEIVER);
        assertThat(truth.channels().get(0).gains())
                .isEqualTo(simulation.truth().channels().get(7).gains());
        simulation.survey().sweepsDb()[4][100]++;
        assertThatThrownBy(() -> TruthFile.read(file, simulation.survey())).hasMessageContaining("another survey");
    }

    @Test
    void aDamagedTruthIsRefused() throws IOException {
        Simulation simulation = run(2, Defaults.RECEIVER, 1);
        Path file = folder.resolve("truth");
        TruthFile.write(simulation, file);
        byte[] bytes = Files.readAllBytes(file);

        for (int at = 0; at < bytes.length; at += 7) {
            byte[] damaged = bytes.clone();
            damaged[at] ^= 0x40;
            Files.write(file, damaged);
            assertThatThrownBy(() -> TruthFile.read(file, simulation.survey())).isInstanceOf(IOException.class);
        }
    }
}
