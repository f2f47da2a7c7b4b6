package io.beamscout.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Site;
import io.beamscout.weights.Model;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Every release reads this file of format version 1, and decides as the first did. Never write either
 * resource again: a later format gets a file and a test of its own.
 */
class VersionOneTest {
    private static final Map<String, Scheme> SCHEMES = Map.of(
            "two-stage", Scheme.twoStage(), "iterative", Scheme.iterative(), "adaptive", Scheme.adaptive(0.1, 8, 1));

    private static Model model;

    @BeforeAll
    static void read() throws IOException {
        try (InputStream in = VersionOneTest.class.getResourceAsStream("version-1.pb")) {
            model = Model.read(in);
        }
    }

    @ParameterizedTest(name = "{0} at ({1}, {2})")
    @CsvFileSource(resources = "version-1.csv", numLinesToSkip = 1)
    void decidesAsItFirstDid(String scheme, Double x, Double y, String sweepDb, String rounds, int beam) {
        double[] sweep = Arrays.stream(sweepDb.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        for (String backend : List.of("cpu", "reference")) {
            try (BeamEngine engine =
                    BeamEngine.builder(model).backend(backend).warmUp(false).open()) {
                BeamSearch search = engine.newSearch(SCHEMES.get(scheme));
                if (x == null) {
                    search.startUnlocated();
                } else {
                    search.start(x, y);
                }
                Decision decision = new User(0, 0, sweep, probe -> Double.isNaN(sweep[probe])).finish(search);
                assertThat(decision.rounds()).hasToString(rounds);
                assertThat(decision.beam()).isEqualTo(beam);
            }
        }
    }

    @Test
    void keepsWhatNoDecisionShows() {
        ModelData data = ModelData.of(model);
        assertThat(data.shape().array()).isEqualTo("6x3");
        assertThat(data.site().units()).isEqualTo(Site.Units.LINEAR);
        assertThat(data.site().origin()).isEqualTo(new Site.Origin(48.5, -3.25));
        assertThat(data.provenance()).containsEntry("source", "random weights and made-up sweeps");
        try (BeamEngine engine = Fixtures.open(data)) {
            SurpriseMonitor monitor = engine.newSurpriseMonitor();
            assertThat(List.of(monitor.level(), monitor.alarmLevel())).containsExactly(1.0, 1.25);
        }
    }
}
