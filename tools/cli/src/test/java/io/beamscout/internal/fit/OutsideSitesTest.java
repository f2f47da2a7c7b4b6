package io.beamscout.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.cli.SurveyOptions;
import io.beamscout.internal.survey.OutsideData;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** The adaptive scheme on the published sites' test rows. It prints the figures of docs/adaptive.md. */
class OutsideSitesTest {
    private static final int BEAM_CUTS = 4;
    private static final int STRIPS = 8;

    private Path data;
    private Survey training;
    private Survey test;
    private ModelData model;

    @CommandLine.Command
    static final class Reader {
        @CommandLine.Mixin
        SurveyOptions options;
    }

    /** Which rows a survey lacks, and so which users are strange to it. */
    private interface Gap extends BiPredicate<Survey, Integer> {}

    @BeforeEach
    void findData() {
        data = OutsideData.folder();
    }

    @ParameterizedTest
    @CsvSource({
        "1,2422,'33.42034722,-111.92915278',0.978",
        "3,1487,'33.41820833,-111.92610278',0.960",
        "6,915,'33.42613333,-111.92967222',0.990",
        "8,4043,'33.41932083,-111.92902222',0.989"
    })
    void deepSense(int scenario, int rows, String origin, double leastTop1) throws IOException {
        String name = data.resolve("deepsense/scenario" + scenario + "_@_1-" + rows + ".npy")
                .toString();
        Path powers = Path.of(name.replace("@", "unit1_pwr_60ghz"));
        SurveyOptions options = options(
                "--positions=" + name.replace("@", "unit2_loc"),
                "--groups=" + name.replace("@", "seq_index"),
                "--origin=" + origin,
                "--units=LINEAR",
                "--hold-out=5");
        training = options.forTraining(powers, 0);
        model = Untrained.withSurvey(64, 1, training);
        test = options.forModel(powers, model);

        check("scenario " + scenario, 0.05, 4, leastTop1);
    }

    @Test
    void room() throws IOException {
        training = options().forTraining(data.resolve("room/sweeps-train.csv"), 0);
        model = Untrained.withSurvey(16, 8, training);
        test = options().forModel(data.resolve("room/sweeps-test.csv"), model);

        check("room", 0.40, 6.5, 0.922);
    }

    private static SurveyOptions options(String... flags) {
        return CommandLine.populateCommand(new Reader(), flags).options;
    }

    private void check(String site, double mostLossDb, double mostProbes, double leastTop1) {
        Score usual = serve(model, Scheme.adaptive(), test, 0, new Score());
        Score inFull = serve(model, Scheme.adaptive(0, 8, 1), test, 0, new Score());
        Score inFours = serve(model, Scheme.adaptive(0.1, 8, 4), test, 0, new Score());
        double[] nowhere = Arrays.stream(test.x()).map(x -> Double.NaN).toArray();
        Score unlocated =
                serve(model, Scheme.adaptive(), new Survey(test.sweepsDb(), nowhere, nowhere), 0, new Score());
        System.out.printf("%s: %s%n  all 8  %s%n  fours  %s%n  no fix %s%n", site, usual, inFull, inFours, unlocated);
        Scores asItIs = withOffsets(0);
        Scores beams =
                withGaps(IntStream.range(0, BEAM_CUTS).mapToObj(this::bestBeams).toList());
        Scores places =
                withGaps(IntStream.range(0, STRIPS).mapToObj(this::strip).toList());
        Scores offsets = withOffsets(-6, 6);
        System.out.printf("  none   %s%n  beam   %s%n  place  %s%n  offset %s%n", asItIs, beams, places, offsets);

        assertThat(usual.lossDb()).isLessThanOrEqualTo(mostLossDb);
        assertThat(usual.probes()).isLessThanOrEqualTo(mostProbes);
        assertThat(inFull.top1()).isFinite().isGreaterThanOrEqualTo(leastTop1);
        assertThat(unlocated.lossDb()).isLessThanOrEqualTo(2 * mostLossDb);
        assertThat(beams.adaptive.lossDb()).isLessThan(beams.plain.lossDb());
        assertThat(offsets.adaptive.lossDb()).isLessThan(offsets.plain.lossDb());
        assertThat(places.adaptive.probes()).isFinite().isGreaterThan(usual.probes());
    }

    private record Scores(Score plain, Score adaptive) {}

    /** A quarter of the beams, no two of them side by side. */
    private Gap bestBeams(int cut) {
        int rows = model.verticalBeams();
        return (survey, row) -> {
            int best = Survey.bestBeam(survey.sweepsDb()[row]);
            return (best / rows + best % rows) % BEAM_CUTS == cut;
        };
    }

    /** A strip across the site's longer side, with an eighth of the survey in it. */
    private Gap strip(int strip) {
        boolean runsEast = span(training.x()) > span(training.y());
        double[] along =
                Arrays.stream(runsEast ? training.x() : training.y()).sorted().toArray();
        double from = strip == 0 ? Double.NEGATIVE_INFINITY : along[strip * along.length / STRIPS];
        double to = strip == STRIPS - 1 ? Double.POSITIVE_INFINITY : along[(strip + 1) * along.length / STRIPS];
        return (survey, row) -> {
            double place = runsEast ? survey.x()[row] : survey.y()[row];
            return place >= from && place < to;
        };
    }

    private static double span(double[] metres) {
        return Arrays.stream(metres).max().orElseThrow()
                - Arrays.stream(metres).min().orElseThrow();
    }

    private Scores withGaps(List<Gap> gaps) {
        Scores scores = new Scores(new Score(), new Score());
        for (Gap gap : gaps) {
            Survey rest = select(training, gap.negate());
            ModelData holed =
                    model.withSurvey(Packing.pack(rest).with(model.survey().spreads()));
            compare(rest, holed, select(test, gap), 0, scores);
        }
        return scores;
    }

    private Scores withOffsets(double... offsetsDb) {
        Scores scores = new Scores(new Score(), new Score());
        for (double offsetDb : offsetsDb) {
            compare(training, model, test, offsetDb, scores);
        }
        return scores;
    }

    private static Survey select(Survey survey, BiPredicate<Survey, Integer> wanted) {
        return survey.select(IntStream.range(0, survey.rows())
                .filter(row -> wanted.test(survey, row))
                .toArray());
    }

    private static void compare(Survey survey, ModelData holder, Survey users, double offsetDb, Scores scores) {
        PlainSearch plain = new PlainSearch(survey);
        IntStream.range(0, users.rows()).forEach(user -> plain.serve(users, user, offsetDb, scores.plain));
        serve(holder, Scheme.adaptive(), users, offsetDb, scores.adaptive);
    }

    private static Score serve(ModelData holder, Scheme scheme, Survey users, double offsetDb, Score score) {
        try (BeamEngine engine =
                BeamEngine.builder(holder).backend("reference").warmUp(false).open()) {
            BeamSearch search = engine.newSearch(scheme);
            for (int user = 0; user < users.rows(); user++) {
                float[] sweepDb = users.sweepsDb()[user];
                int probes = 0;
                for (users.start(search, user); !search.isDone(); search.advance()) {
                    for (int i = 0; i < search.probeCount(); i++, probes++) {
                        search.report(search.probe(i), sweepDb[search.probe(i)] + offsetDb);
                    }
                }
                score.add(sweepDb, search.bestBeam(), probes);
            }
        }
        return score;
    }
}
