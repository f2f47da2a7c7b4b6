package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.beamscout.internal.fit.Split;
import io.beamscout.internal.fit.SurveyFit;
import io.beamscout.internal.survey.Avenue;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.survey.SurveyCsv;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tracking, on sweeps and on a log of them, with a model that has no networks. */
class TrackCommandsTest {
    private static final Survey UNSEEN = Avenue.drives(3, 2);

    @TempDir
    static Path folder;

    private static Path model;
    private static Path training;
    private static Path unseen;
    private static Path log;

    @BeforeAll
    static void surveyTheAvenue() throws IOException {
        Survey survey = Avenue.drives(10, 1);
        ModelData bare = ModelData.withoutNetworks(
                Avenue.BEAMS, 1, new Site(Site.Units.DBM, null, new Position(0, 0)), Map.of());
        model = folder.resolve("avenue.pb");
        SurveyFit.addTo(bare, survey, Split.blocks(survey), done -> {}).write(model);
        training = folder.resolve("training.csv");
        unseen = folder.resolve("unseen.csv");
        log = folder.resolve("log.csv");
        SurveyCsv.write(survey, training);
        SurveyCsv.write(UNSEEN, unseen);
        Cli.succeed("log", unseen, "--out", log);
    }

    private static Cli cli(String command, Path input, Object... flags) {
        return Cli.run(Stream.concat(Stream.of(command, model, input), Stream.of(flags))
                .toArray());
    }

    private static List<JsonObject> lines(Cli cli) {
        assertThat(cli.exit()).as(cli.err()).isZero();
        return cli.out()
                .lines()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .toList();
    }

    private static JsonElement at(JsonObject json, String path) {
        JsonElement found = json;
        for (String key : path.split("/", -1)) {
            found = found.isJsonArray()
                    ? found.getAsJsonArray().get(Integer.parseInt(key))
                    : found.getAsJsonObject().get(key);
        }
        return found;
    }

    private static double lossDb(int row, JsonObject line) {
        float[] sweepDb = UNSEEN.sweepsDb()[row];
        return sweepDb[Survey.bestBeam(sweepDb)] - sweepDb[line.get("beam").getAsInt()];
    }

    @Test
    void evaluateScoresWhatRunDecides() {
        Object[] flags = {"--scheme=track", "--probes=2", "--hysteresis=1", "--reports=5g", "--no-position", "--json"};

        List<JsonObject> lines = lines(cli("run", unseen, flags));
        JsonObject json = cli("evaluate", unseen, flags).json();

        assertThat(lines).hasSize(UNSEEN.rows()).allSatisfy(line -> {
            assertThat(line.keySet()).containsExactly("probes", "beam", "expected_loss_db", "lost");
            assertThat(line.getAsJsonArray("probes")).hasSize(2);
        });
        double lossDb = IntStream.range(0, lines.size())
                .mapToDouble(row -> lossDb(row, lines.get(row)))
                .average()
                .orElseThrow();
        assertThat(at(json, "schemes/track/loss_db").getAsDouble()).isPositive().isCloseTo(lossDb, within(1e-3));
        assertThat(json.getAsJsonObject("schemes").keySet())
                .containsExactly(
                        "track",
                        "neighbours",
                        "neighbours-2x",
                        "periodic",
                        "periodic-2x",
                        "fresh",
                        "fresh-2x",
                        "position-top");
        assertThat(json.get("notes").toString())
                .contains("training drives", "alarm stayed quiet over these occasions")
                .doesNotContain("The model stores");
    }

    @Test
    void theReportDrawsADriveAndTheStressesAndHysteresisAreGiven() throws IOException {
        Path report = folder.resolve("report.html");

        JsonObject json = cli(
                        "evaluate",
                        unseen,
                        "--reports=5g",
                        "--json",
                        "--report",
                        report,
                        "--drive=1",
                        "--curve-users=8")
                .json();

        assertThat(at(json, "tracking/stresses").getAsJsonObject().keySet())
                .containsExactly("down_6db", "backward", "fast_3x", "slow_5x", "fifth_lost", "jump");
        for (String follower : List.of("track", "neighbours", "fresh")) {
            assertThat(at(json, "tracking/hysteresis/5/schemes/" + follower + "/switches")
                            .getAsDouble())
                    .as(follower)
                    .isLessThan(at(json, "schemes/" + follower + "/switches").getAsDouble());
        }
        Document page = Jsoup.parse(report);
        assertThat(page.expectFirst("#drive p").text()).contains("drive 1,", Avenue.OCCASIONS + " occasions");
        assertThat(page.expectFirst("#drive .dots.probes").attr("d").chars().filter(c -> c == 'M'))
                .hasSize(4 * Avenue.OCCASIONS);
        assertThat(page.select("#drive .line.best, #drive .line.chosen, #drive .line.real"))
                .hasSize(3);
        assertThat(page.expectFirst("#hysteresis figure").select(".line")).hasSize(8);
        assertThat(page.html()).doesNotContain("NaN", "Infinity");
    }

    @Test
    void whatNeedsNetworksIsRefusedOrLeftOutWithTheReason() {
        cli("run", unseen).failedWith(1, "need networks", "adaptive or track");
        cli("evaluate", unseen, "--schemes=iterative,track").failedWith(1, "need networks");

        assertThat(cli("evaluate", unseen, "--users=10").out())
                .contains("has no networks", "\nadaptive ", "\ntrack ", "\nposition-top ")
                .doesNotContain("\ntwo-stage ");
    }

    @Test
    void rowsInNoDriveCannotBeTracked() throws IOException {
        Path loose = folder.resolve("loose.csv");
        SurveyCsv.write(new Survey(UNSEEN.sweepsDb(), UNSEEN.x(), UNSEEN.y()), loose);

        cli("run", loose, "--scheme=track").failedWith(1, "--groups FILE");
        cli("evaluate", loose, "--scheme=track").failedWith(1, "--groups FILE");
        assertThat(cli("evaluate", loose, "--users=10").out())
                .contains("\nadaptive ")
                .doesNotContain("\ntrack ");
    }

    @Test
    void rivalsCanBeTunedOnOtherDrivesAndNotOnTheScoredOnes() {
        assertThat(cli("evaluate", training, "--scheme=track", "--users=20", "--tune-on", unseen)
                        .out())
                .contains("lost least on 3 other drives");
        cli("evaluate", unseen, "--scheme=track", "--tune-on", unseen).failedWith(1, "among those to be scored");
    }

    @Test
    void rowsThatTheModelStoresAreCalledOut() {
        assertThat(cli("evaluate", training, "--scheme=adaptive", "--users=10").out())
                .contains("stores at least 600 of these 600 rows");
    }

    @Test
    void soAreTheReportsOfALogThatItStores() {
        Path seen = folder.resolve("seen.csv");
        Cli.succeed("log", training, "--out", seen);

        assertThat(cli("evaluate", seen, "--scheme=track").out())
                .contains("stores at least 600 of these 600 rows", "usual settings");
        assertThat(cli("evaluate", log, "--scheme=adaptive").out()).doesNotContain("stores at least");
    }

    @Test
    void aLogGivesALineAReportInTheFilesOrder() throws IOException {
        List<JsonObject> lines = lines(cli("run", log, "--scheme=track", "--json"));
        List<String> rows = Files.readAllLines(log);

        assertThat(lines)
                .map(line -> line.get("row").getAsInt())
                .hasSize(UNSEEN.rows())
                .isSorted();
        assertThat(lines)
                .filteredOn(line -> rows.get(line.get("row").getAsInt() - 1)
                        .split(",", -1)[2]
                        .equals(line.get("beam").getAsString()))
                .as("lines that choose the strongest beam of their row's report")
                .hasSizeGreaterThan(UNSEEN.rows() * 9 / 10);
    }

    @Test
    void aLogsLossIsABoundAndIsMarkedAsOne() {
        JsonObject bounded = cli("evaluate", log, "--scheme=track", "--json").json();
        JsonObject whole = cli("evaluate", unseen, "--scheme=track", "--reports=5g", "--no-position", "--json")
                .json();

        assertThat(at(bounded, "bounds/loss_db").getAsString()).isEqualTo(">=");
        assertThat(at(bounded, "schemes/periodic/listed").getAsDouble())
                .isStrictlyBetween(at(bounded, "schemes/periodic/top1").getAsDouble(), 1.0);
        // A sweep hears the same in a log, so only the scoring differs.
        assertThat(at(bounded, "schemes/periodic/top1")).isEqualTo(at(whole, "schemes/periodic/top1"));
        assertThat(at(bounded, "schemes/periodic/loss_db").getAsDouble())
                .isPositive()
                .isLessThan(at(whole, "schemes/periodic/loss_db").getAsDouble());
        assertThat(cli("evaluate", log, "--report", folder.resolve("log.html")).out())
                .contains(">=0.", "no full truth");
    }
}
