package io.beamscout.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.cli.Cli;
import io.beamscout.internal.survey.OutsideData;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Models from logs of DeepSense's training drives, scored on the full sweeps of its test drives. */
class OutsideLogsTest extends LogFixture {
    @Test
    void aLogIsEnoughToTrack() throws IOException {
        double[] lossesDb = {lossDb(1, 2422), lossDb(3, 1487), lossDb(6, 915), lossDb(8, 4043)};
        assertThat(DoubleStream.of(lossesDb))
                .allSatisfy(lossDb -> assertThat(lossDb).isBetween(0.0, 0.35));
        assertThat(DoubleStream.of(lossesDb).average().orElseThrow()).isLessThanOrEqualTo(0.20);
    }

    private double lossDb(int scenario, int rows) throws IOException {
        String name = OutsideData.folder()
                .resolve("deepsense/scenario" + scenario + "_@_1-" + rows + ".npy")
                .toString();
        Path powers = Path.of(name.replace("@", "unit1_pwr_60ghz"));
        String[] flags = {"--groups=" + name.replace("@", "seq_index"), "--units=LINEAR", "--hold-out=5"};
        Path log = folder.resolve("log.csv");
        Path file = folder.resolve("site.pb");
        Cli.succeed("log", powers, "--out", log, flags[0], flags[1], flags[2]);
        Cli.succeed("train", log, "--array", "64x1", "--out", file);
        ModelData model = ModelFile.read(file);
        Survey test = options(flags).forModel(powers, model);
        Following following = Following.of(model, test);
        System.out.printf(
                Locale.ROOT,
                "scenario %d: loss %.3f dB, alarm up for %.0f%%%n",
                scenario,
                following.lossDb(),
                100 * following.alarmed());
        return following.lossDb();
    }
}
