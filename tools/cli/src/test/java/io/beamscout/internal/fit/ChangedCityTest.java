package io.beamscout.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.engine.SurpriseMonitor;
import io.beamscout.internal.cli.Cli;
import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.Survey;
import io.beamscout.weights.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The whole loop, from logs alone: the site changes, the alarm rises, an update is swapped in, the loss comes back. */
class ChangedCityTest extends LogFixture {
    private static final String AS_BUILT = "--size 90,60";
    private static final String CHANGED = AS_BUILT + " --turn 5 --building 30,-10,45,10,30";

    private record Day(double searchLossDb, double trackLossDb, boolean alarmed) {}

    @Test
    void anUpdateAnswersTheAlarm() throws IOException {
        Path model = folder.resolve("city.pb");
        Cli.succeed("train", log(AS_BUILT, 1), "--array", "16x8", "--out", model);
        try (BeamEngine engine = Following.open(Model.read(model), 0)) {
            SurpriseMonitor monitor = engine.newSurpriseMonitor();
            Day before = serve(engine, monitor, users(AS_BUILT));
            Survey users = users(CHANGED);
            Day stale = serve(engine, monitor, users);
            Cli.succeed("train", "--update", model, log(CHANGED, 2));
            engine.swap(Model.read(model));
            Day updated = serve(engine, monitor, users);
            System.out.printf(Locale.ROOT, "before  %s%nstale   %s%nupdated %s%n", before, stale, updated);

            assertThat(Stream.of(before, stale, updated).map(Day::alarmed)).containsExactly(false, true, false);
            assertComesBack(before.searchLossDb, stale.searchLossDb, updated.searchLossDb);
            assertComesBack(before.trackLossDb, stale.trackLossDb, updated.trackLossDb);
        }
    }

    /** The changed city is the harder one, so not all of the rise can be won back. */
    private static void assertComesBack(double beforeDb, double staleDb, double updatedDb) {
        assertThat(staleDb).isGreaterThan(1.5 * beforeDb);
        assertThat(updatedDb).isBetween(0.0, (beforeDb + staleDb) / 2);
    }

    private Path log(String city, int seed) {
        return simulate(city + " --drives 80 --duration 5 --interval 0.2 --with-positions --seed " + seed + " --log");
    }

    private Survey users(String city) throws IOException {
        return options().forTraining(simulate(city + " --drives 80 --duration 5 --interval 0.2 --seed 3 --out"), 0);
    }

    private Path simulate(String flags) {
        Path file = folder.resolve("simulated.csv");
        Cli.succeed(Stream.concat(Stream.of(("simulate " + flags).split(" ")), Stream.of(file))
                .toArray());
        return file;
    }

    private static Day serve(BeamEngine engine, SurpriseMonitor monitor, Survey users) {
        double trackLossDb = Following.of(engine, monitor, users, 0).lossDb();
        BeamSearch search = engine.newSearch(Scheme.adaptive(0, 8, 4));
        Handset handset = new Handset(Handset.USUALLY_REPORTED, 0);
        int[] probes = new int[Handset.MOST_PROBES];
        double lossDb = 0;
        boolean alarmed = false;
        int[][] drives = users.drives();
        for (int step = 0, done = 0; done < users.rows(); step++) {
            for (int[] drive : drives) {
                if (step >= drive.length) {
                    continue;
                }
                float[] sweepDb = users.sweepsDb()[drive[step]];
                for (users.start(search, drive[step]); !search.isDone(); search.advance()) {
                    for (int i = 0; i < search.probeCount(); i++) {
                        probes[i] = search.probe(i);
                    }
                    handset.measure(sweepDb, probes, search.probeCount());
                    search.reportCodes(handset.beams(), handset.codes(), handset.count());
                }
                monitor.observe(search);
                alarmed |= monitor.isAlarmed();
                lossDb += sweepDb[Survey.bestBeam(sweepDb)] - sweepDb[search.bestBeam()];
                done++;
            }
        }
        return new Day(lossDb / users.rows(), trackLossDb, alarmed);
    }
}
