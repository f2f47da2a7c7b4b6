package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluateCommandTest {
    @TempDir
    Path folder;

    private Path model;
    private Path survey;
    private Path truth;

    @BeforeEach
    void writeAModelAndASurvey() throws IOException {
        model = folder.resolve("model.pb");
        survey = folder.resolve("survey.csv");
        truth = folder.resolve("survey.csv.truth");
        RandomModel.of(new Shape(4, 4, 2, 1, 8), 1, 1).write(model);
        Cli.succeed("simulate", "--out", survey, "--array=4x4", "--samples=12");
    }

    private Cli evaluate(Object... flags) {
        return Cli.run(Stream.concat(Stream.of("evaluate", model, survey, "--backend=reference"), Stream.of(flags))
                .toArray());
    }

    @Test
    void jsonHasEverySchemeAndRival() {
        JsonObject json = evaluate("--json").json();
        JsonObject schemes = json.getAsJsonObject("schemes");

        assertThat(json.get("truth").getAsString()).isEqualTo("noiseless");
        assertThat(schemes.keySet())
                .containsExactly(
                        "two-stage",
                        "iterative",
                        "position-top",
                        "largest-mean",
                        "uniform",
                        "position",
                        "two-level",
                        "binary",
                        "exhaustive");
        assertThat(schemes.getAsJsonObject("two-stage").keySet())
                .contains("top1", "top1_ci95", "top3", "top5", "loss_db", "loss_db_ci95", "mse_db2", "coverage90");
        assertThat(schemes.keySet())
                .map(name -> schemes.getAsJsonObject(name).get("probes").getAsDouble())
                .containsExactly(8.0, 8.0, 8.0, 8.0, 8.0, 0.0, 8.0, 8.0, 16.0);
        assertThat(schemes.keySet())
                .map(name -> schemes.getAsJsonObject(name).get("round_trips").getAsDouble())
                .containsExactly(2.0, 8.0, 1.0, 8.0, 1.0, 0.0, 2.0, 4.0, 1.0);
    }

    @Test
    void theConditionsAskedForAreTheSchemesAndTheOthersStandBeside() {
        JsonObject ideal = evaluate("--json").json();
        JsonObject real = evaluate("--json", "--reports=5g", "--no-position").json();

        assertThat(real.get("schemes"))
                .isEqualTo(ideal.getAsJsonObject("beside").get("schemes"))
                .isNotEqualTo(ideal.get("schemes"));
        assertThat(real.getAsJsonObject("beside").get("schemes")).isEqualTo(ideal.get("schemes"));
        assertThat(evaluate("--reported=2", "--down=6").out())
                .contains(
                        "Ideal is exact reports and any position; real is 5G reports of 2, 6 dB down, and any position");
    }

    @Test
    void withoutTheTruthItSaysWhatIsLeftOutAndThatReplayFlatters() throws IOException {
        Files.delete(truth);

        assertThat(evaluate().out())
                .contains("flatters", "two-level and binary search are left out", "top-1", "exhaustive")
                .doesNotContain("\nbinary ", "NaN");
    }

    @Test
    void aStaleTruthIsPassedOverWithAWarning() throws IOException {
        Files.writeString(truth, "something else");

        Cli cli = evaluate("--json");

        assertThat(cli.err()).contains("warning: " + truth);
        assertThat(cli.json().get("truth").getAsString()).isEqualTo("survey");
    }

    @Test
    void oneUserAndOneSchemeStillGiveValidJson() {
        Cli cli = evaluate("--json", "--users=1", "--schemes=iterative");

        assertThat(cli.out()).doesNotContain("NaN", "_ci95", "\"two-stage\"");
        assertThat(cli.json().get("users").getAsInt()).isEqualTo(1);
    }

    @Test
    void aSurveyOfAnotherArrayIsRefused() {
        Cli.succeed("simulate", "--out", survey, "--array=8x2", "--samples=2");

        evaluate().failedWith(1, "8x2", "4x4");
    }

    @Test
    void theReportNeverReplacesAnInput() throws IOException {
        Path groups = Files.writeString(folder.resolve("groups.txt"), "1\n");
        for (Path input : new Path[] {model, survey, truth, groups}) {
            evaluate("--groups", groups, "--report", input).failedWith(1, "also an input");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --users=0                  | 2 | not a whole number from 1
                    --schemes=best             | 1 | choose from two-stage, iterative
                    --reports=4g               | 2 | exact or 5g
                    --reported=9               | 2 | from 1 to 8
                    --down=NaN                 | 2 | --down must be
                    --hysteresis=1             | 2 | is for track
                    --probes=4                 | 2 | is for adaptive and track
                    --scheme=track             | 1 | need a stored survey
                    --user=3                   | 2 | --user needs --report
                    --report=no/such/page.html | 1 | there is no folder
                    """)
    void badFlagsAreNamedBeforeAnyWork(String flag, int exit, String message) {
        Cli cli = evaluate(flag);

        cli.failedWith(exit, message);
        assertThat(cli.out()).isEmpty();
    }
}
