package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.beamscout.internal.fit.Untrained;
import io.beamscout.internal.simulate.Defaults;
import io.beamscout.internal.simulate.Simulation;
import io.beamscout.internal.simulate.TruthFile;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The adaptive scheme and the alarm on the simulated city, with a small array. */
class AdaptiveCommandsTest {
    @TempDir
    static Path folder;

    private static Path model;
    private static Path bare;
    private static Path few;

    @BeforeAll
    static void surveyTheCity() throws IOException {
        Simulation city = Simulation.run(Defaults.scene(), 6000, Shape.paper(8, 4), Defaults.RECEIVER, 1);
        ModelData fitted = Untrained.withSurvey(8, 4, city.survey());
        model = folder.resolve("city.pb");
        bare = folder.resolve("bare.pb");
        fitted.write(model);
        fitted.withSurvey(null).write(bare);
        few = simulate("few.csv", "--samples=30");
    }

    private static Path simulate(String name, Object... flags) {
        Path survey = folder.resolve(name);
        Cli.succeed(Stream.concat(Stream.of("simulate", "--out", survey, "--array=8x4", "--seed=2"), Stream.of(flags))
                .toArray());
        return survey;
    }

    private static Cli evaluate(Path someModel, Path survey, Object... flags) {
        return Cli.run(Stream.concat(Stream.of("evaluate", someModel, survey, "--backend=reference"), Stream.of(flags))
                .toArray());
    }

    private static double figure(JsonObject json, String scheme, String measure) {
        return json.getAsJsonObject("schemes")
                .getAsJsonObject(scheme)
                .get(measure)
                .getAsDouble();
    }

    @Test
    void onTheSurveyedCityItLosesAboutWhatItExpectsAndTheAlarmStaysQuiet() throws IOException {
        Path unseen = simulate("same.csv", "--samples=1500");
        Files.delete(TruthFile.beside(unseen)); // the expected loss is against the reports

        JsonObject json = evaluate(model, unseen, "--schemes=adaptive,adaptive-8", "--json")
                .json();

        double lossDb = figure(json, "adaptive", "loss_db");
        assertThat(lossDb).isLessThan(figure(json, "position-top", "loss_db") / 5);
        assertThat(figure(json, "adaptive", "expected_loss_db")).isBetween(lossDb / 2, lossDb * 2);
        assertThat(figure(json, "adaptive", "probes")).isLessThan(5);
        assertThat(figure(json, "adaptive-8", "probes")).isEqualTo(8);
        assertThat(json.getAsJsonObject("surprise").has("alarm_after_users")).isFalse();
        assertThat(json.get("notes").toString()).contains("alarm stayed quiet");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--turn=15", "--building=30,-10,45,10,30"})
    void theAlarmGoesOffWhenTheSiteChanges(String change) {
        Path changed = simulate("changed.csv", "--samples=600", change);

        assertThat(evaluate(model, changed, "--schemes=adaptive").out()).contains("alarm went off after");
        assertThat(evaluate(model, changed, "--schemes=adaptive", "--reports=5g")
                        .out())
                .contains("alarm went off after");
    }

    @Test
    void evaluateTakesTheSchemesSettings() {
        JsonObject json = evaluate(model, few, "--schemes=adaptive", "--tolerance=0", "--probes-per-round=4", "--json")
                .json();

        assertThat(figure(json, "adaptive", "probes")).isEqualTo(8);
        assertThat(figure(json, "adaptive", "round_trips")).isEqualTo(2);
    }

    @Test
    void theReportHasItsRowsMapsAndCurves() throws IOException {
        Path report = folder.resolve("report.html");

        Cli cli = evaluate(model, few, "--report", report, "--users=4", "--curve-users=2");

        assertThat(cli.out()).contains("expected", "\nadaptive ", "\nadaptive-8 ");
        Document page = Jsoup.parse(report);
        assertThat(page.select("#results .table:first-of-type tr.scheme")).hasSize(4);
        assertThat(page.select("#close-up figure")).hasSize(3 + 3 + 2 + 2);
        assertThat(page.select("#losses .line.adaptive")).hasSize(1);
        assertThat(page.select("#losses .line.adaptive-8")).hasSize(3);
        assertThat(page.html()).doesNotContain("NaN", "Infinity");
    }

    @Test
    void runKeepsToItsBudget() {
        Cli cli = Cli.succeed("run", model, few, "--backend=reference", "--scheme=adaptive", "--probes=2", "--json");

        assertThat(cli.out().lines())
                .hasSize(30)
                .allMatch(line ->
                        line.matches("\\{\"probes\":\\[\\d+(,\\d+)?],\"beam\":\\d+,\"expected_loss_db\":[\\d.E-]+}"));
    }

    @Test
    void inspectAndExportSayWhatAModelHolds() {
        assertThat(Cli.succeed("inspect", model).out()).contains("6000 sweeps, 6000 with their positions");
        assertThat(Cli.succeed("inspect", bare).out()).containsPattern("survey:? +none");
        assertThat(Cli.succeed("export", model, "--out", folder.resolve("city.safetensors"))
                        .err())
                .contains("the stored survey is not in it");
    }

    @Test
    void withNoSurveyItIsLeftOutUnlessAskedFor() {
        assertThat(evaluate(bare, few, "--users=1").out())
                .contains("adaptive is left out")
                .doesNotContain("alarm");
        evaluate(bare, few, "--schemes=adaptive").failedWith(1, "--no-survey");
        evaluate(bare, few, "--tolerance=1").failedWith(2, "the model has no stored survey");
        Cli.run("run", bare, few, "--backend=reference", "--scheme=adaptive").failedWith(1, "--no-survey");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    run      | --scheme=iterative  | --tolerance=1  | 2 | need --scheme adaptive
                    run      | --scheme=adaptive   | --mask=0,1     | 2 | uses no mask
                    run      | --scheme=adaptive   | --tolerance=-1 | 2 | the tolerance in dB must be
                    evaluate | --schemes=iterative | --tolerance=1  | 2 | --schemes leaves it out
                    evaluate | --schemes=adaptive  | --tolerance=-1 | 1 | the tolerance in dB must be
                    """)
    void flagsThatCannotApplyAreNamed(String command, String scheme, String flag, int exit, String message) {
        Cli.run(command, model, few, scheme, flag).failedWith(exit, message);
    }
}
