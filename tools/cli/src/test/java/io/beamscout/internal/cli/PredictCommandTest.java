package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.beamscout.internal.conformance.Case;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictCommandTest extends CommandFixture {
    @Test
    void printsTheConformanceAnswers() throws IOException {
        Case example = Case.all().getFirst();
        example.model().write(model);
        assertThat(example.answers().predictions()).isNotEmpty();
        for (Case.Predicted expected : example.answers().predictions()) {
            List<Object> args = new ArrayList<>(
                    List.of("predict", model, "--json", "--at", expected.at()[0] + "," + expected.at()[1]));
            expected.measured().forEach((beam, power) -> args.addAll(List.of("--measured", beam + "=" + power)));
            JsonObject json = Cli.succeed(args.toArray()).json();
            assertThat(json.keySet()).containsExactly("mean_db", "variance_db2", "scores");
            int beams = example.model().beams();
            assertClose(json.getAsJsonArray("mean_db"), beams, beam -> expected.meanDb()[beam], beam -> 1e-3);
            assertClose(
                    json.getAsJsonArray("variance_db2"),
                    beams,
                    beam -> expected.varianceDb2()[beam],
                    beam -> 1e-4 * expected.varianceDb2()[beam]);
            assertClose(json.getAsJsonArray("scores"), beams, expected.scores()::get, beam -> 5e-3);
        }
    }

    @Test
    void theTableNamesTheStrongestBeamAndTheNextProbe() {
        String line = "predict MODEL --at -80.5,-12 --measured 0=-99,3=-81";
        List<Integer> unmeasured = List.of(1, 2, 4, 5, 6, 7);
        JsonObject json = run(line + " --json").json();
        int strongest = unmeasured.stream().max(by(json, "mean_db")).orElseThrow();
        int next = unmeasured.stream().min(by(json, "scores")).orElseThrow();
        Cli cli = run(line);
        assertThat(cli.out().lines())
                .hasSize(10)
                .contains("   3   -81.00          0.000   measured")
                .endsWith("Beams count from 0. Strongest: " + strongest + ". Next to probe: " + next + ".");
        assertThat(cli.err()).isEmpty();
    }

    @Test
    void withNoPositionItTakesTheModelsOwn() {
        assertThat(run("predict MODEL --json").json())
                .isEqualTo(run("predict MODEL --at 100,-20 --json").json());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --at 412000,3698000    | 0 | warning: --at is far outside the area
            --measured 3=81        | 0 | warning: beam 3 has 81.0 dB, but the model expects about -95.0
            --measured 8=-81       | 1 | a beam must be from 0 to 7, but is 8
            --measured 3=-81,3=-80 | 2 | --measured has beam 3 twice
            --measured 3=-81,5     | 2 | '5' is not written like 17=-74
            --measured 3=NaN       | 2 | '3=NaN' is not written like 17=-74
            --at 80                | 2 | '80' is not written like 80,-12.5
            --at 33d,111d          | 2 | '33d,111d' is not written like 80,-12.5
            --at 1e999,0           | 2 | '1e999,0' is not written like 80,-12.5
            --backend gpu          | 2 | there is no backend 'gpu': choose from auto, cpu
            """)
    void namesAMistake(String flags, int exit, String message) {
        run("predict MODEL " + flags).failedWith(exit, message);
    }

    private static Comparator<Integer> by(JsonObject json, String key) {
        return Comparator.comparingDouble(
                beam -> json.getAsJsonArray(key).get(beam).getAsDouble());
    }

    private static void assertClose(
            JsonArray actual, int beams, IntFunction<Double> expected, IntFunction<Double> tolerance) {
        assertThat(actual).hasSize(beams);
        for (int beam = 0; beam < beams; beam++) {
            if (expected.apply(beam) == null) {
                assertThat(actual.get(beam).isJsonNull()).isTrue();
            } else {
                assertThat(actual.get(beam).getAsDouble())
                        .isCloseTo(expected.apply(beam), within(tolerance.apply(beam)));
            }
        }
    }
}
