package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class MarginCommandTest extends CommandFixture {
    private static final String ITERATIVE = "run MODEL SURVEY --scheme iterative --json";

    @Test
    void addsAMarginThatChangesNoDecision() throws IOException {
        String before = run(ITERATIVE).out();
        assertThat(run("inspect MODEL").out()).contains("none: every candidate is scored");

        assertThat(run("margin MODEL SURVEY --out MODEL").err()).contains("with a margin of");
        double margin = ModelFile.read(model).mask().margin();
        assertThat(margin).isPositive().isFinite();
        assertThat(run("inspect MODEL").out()).containsPattern("margin +" + margin);
        assertThat(run(ITERATIVE).out()).isNotEmpty().isEqualTo(before);
    }

    @Test
    void allCandidatesSetsTheMarginAside() throws IOException {
        String before = run(ITERATIVE).out();
        ModelData plain = ModelFile.read(model);
        new ModelData(plain.weights(), plain.mask().withMargin(0), plain.site(), plain.provenance()).write(model);

        assertThat(run(ITERATIVE).out()).isNotEqualTo(before);
        assertThat(run(ITERATIVE + " --all-candidates").out()).isEqualTo(before);
    }
}
