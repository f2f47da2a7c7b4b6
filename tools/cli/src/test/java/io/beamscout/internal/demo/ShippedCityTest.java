package io.beamscout.internal.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.simulate.Simulation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The adaptive scheme on noisy reports of unseen users, scored on their noiseless power. */
class ShippedCityTest {
    private static final Simulation USERS = Shipped.unseenUsers(3000);

    private record Choice(double expectedDb, double lostDb, int probes) {}

    @ParameterizedTest
    @CsvSource({"8,0.70", "4,0.90"})
    void doesNotChaseNoisePeaks(int probes, double mostLossDb) throws IOException {
        assertThat(mean(choices(Scheme.adaptive(0, probes, 1)), Choice::lostDb)).isLessThanOrEqualTo(mostLossDb);
    }

    @Test
    void theExpectedLossIsHonestOnAverageAndInEachThird() throws IOException {
        List<Choice> choices = choices(Scheme.adaptive());
        choices.sort(Comparator.comparingDouble(Choice::expectedDb));

        assertThat(mean(choices, Choice::probes)).isLessThanOrEqualTo(5);
        assertThat(mean(choices, Choice::expectedDb)).isCloseTo(mean(choices, Choice::lostDb), withinPercentage(25));
        for (int third = 0; third < 3; third++) {
            List<Choice> some = choices.subList(third * choices.size() / 3, (third + 1) * choices.size() / 3);
            double lostDb = mean(some, Choice::lostDb);
            // One miss of 20 dB among a third's users is 0.02 dB, so the small means cannot be held to a share.
            assertThat(mean(some, Choice::expectedDb)).isCloseTo(lostDb, within(Math.max(0.25 * lostDb, 0.05)));
        }
    }

    private static List<Choice> choices(Scheme scheme) throws IOException {
        List<Choice> choices = new ArrayList<>();
        try (BeamEngine engine = BeamEngine.builder(Shipped.model())
                .backend("reference")
                .warmUp(false)
                .open()) {
            BeamSearch search = engine.newSearch(scheme);
            for (int user = 0; user < USERS.survey().rows(); user++) {
                int probes = 0;
                for (USERS.survey().start(search, user); !search.isDone(); search.advance(), probes++) {
                    search.report(search.probe(0), USERS.survey().sweepsDb()[user][search.probe(0)]);
                }
                double[] trueMw = USERS.truth().channels().get(user).sweepMw();
                double lostDb = 10 * Math.log10(Arrays.stream(trueMw).max().orElseThrow() / trueMw[search.bestBeam()]);
                choices.add(new Choice(search.expectedLossDb(), lostDb, probes));
            }
        }
        return choices;
    }

    private static double mean(List<Choice> choices, ToDoubleFunction<Choice> figure) {
        return choices.stream().mapToDouble(figure).average().orElseThrow();
    }
}
