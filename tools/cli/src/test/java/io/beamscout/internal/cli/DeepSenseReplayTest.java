package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.beamscout.internal.fit.Untrained;
import io.beamscout.internal.survey.OutsideData;
import io.beamscout.internal.survey.Survey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** Searches and trackers on the test drives of four measured sites, with 5G reports of 4 and no position. */
class DeepSenseReplayTest {
    @TempDir
    static Path folder;

    private static List<Site> sites;

    @CommandLine.Command
    static final class Reader {
        @CommandLine.Mixin
        SurveyOptions options;
    }

    private record Site(int scenario, Path model, Path powers, List<String> flags) {
        static Site train(int scenario, int rows, String origin) throws IOException {
            String name = OutsideData.folder()
                    .resolve("deepsense/scenario" + scenario + "_@_1-" + rows + ".npy")
                    .toString();
            Site site = new Site(
                    scenario,
                    folder.resolve(scenario + ".pb"),
                    Path.of(name.replace("@", "unit1_pwr_60ghz")),
                    List.of(
                            "--positions=" + name.replace("@", "unit2_loc"),
                            "--groups=" + name.replace("@", "seq_index"),
                            "--origin=" + origin,
                            "--units=LINEAR",
                            "--hold-out=5"));
            Survey training = CommandLine.populateCommand(new Reader(), site.flags.toArray(String[]::new))
                    .options
                    .forTraining(site.powers, 0);
            Untrained.withSurvey(64, 1, training).write(site.model);
            return site;
        }

        JsonObject evaluate(String... more) {
            List<Object> words =
                    new ArrayList<>(List.of("evaluate", model, powers, "--reports=5g", "--no-position", "--json"));
            Stream.concat(flags.stream(), Stream.of(more)).forEach(words::add);
            return Cli.succeed(words.toArray()).json();
        }
    }

    @BeforeAll
    static void train() throws IOException {
        sites = List.of(
                Site.train(1, 2422, "33.42034722,-111.92915278"),
                Site.train(3, 1487, "33.41820833,-111.92610278"),
                Site.train(6, 915, "33.42613333,-111.92967222"),
                Site.train(8, 4043, "33.41932083,-111.92902222"));
    }

    private static double figure(JsonObject rows, String row, String key) {
        return rows.getAsJsonObject(row).get(key).getAsDouble();
    }

    @ParameterizedTest
    @CsvSource({"0, 0.12", "6, 0.25"})
    void aSearchOfTwoRoundsOfFourLosesLittle(int downDb, double mostLossDb) {
        assertThat(sites).allSatisfy(site -> {
            JsonObject json =
                    site.evaluate("--scheme=adaptive", "--tolerance=0", "--probes-per-round=4", "--down=" + downDb);

            assertThat(figure(json.getAsJsonObject("schemes"), "adaptive", "loss_db"))
                    .as("scenario " + site.scenario)
                    .isLessThanOrEqualTo(mostLossDb);
        });
    }

    @ParameterizedTest
    @CsvSource({"2, 0.18375", "4, 0.064", "8, 0.025"})
    void aTrackerLosesLittleOnTheMeanOfTheSites(int probes, double mostLossDb) {
        assertThat(sites.stream()
                        .map(site -> site.evaluate("--scheme=track", "--probes=" + probes))
                        .mapToDouble(json -> figure(json.getAsJsonObject("schemes"), "track", "loss_db"))
                        .average()
                        .orElseThrow())
                .isLessThanOrEqualTo(mostLossDb);
    }

    @Test
    void aTrackerBearsEveryStressAndFindsAUserWhoHasJumped() {
        assertThat(sites).allSatisfy(site -> {
            JsonObject stresses = site.evaluate("--scheme=track", "--stress")
                    .getAsJsonObject("tracking")
                    .getAsJsonObject("stresses");

            for (String stress : List.of("down_6db", "backward", "fast_3x", "slow_5x", "fifth_lost")) {
                assertThat(figure(stresses.getAsJsonObject(stress), "track", "loss_db"))
                        .as("scenario %d, %s", site.scenario, stress)
                        .isLessThanOrEqualTo(0.3);
            }
            assertThat(figure(stresses.getAsJsonObject("jump"), "track", "found"))
                    .as("scenario %d, jumps", site.scenario)
                    .isGreaterThanOrEqualTo(0.95);
        });
    }
}
