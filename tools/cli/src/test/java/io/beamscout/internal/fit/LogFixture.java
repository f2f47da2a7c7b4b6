package io.beamscout.internal.fit;

import io.beamscout.internal.cli.SurveyOptions;
import io.beamscout.internal.simulate.LogWriter;
import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.ReportLog;
import io.beamscout.internal.survey.Survey;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** A made-up road, whose best beam follows each car from one end to the other, and the logs of its traffic. */
abstract class LogFixture {
    static final int BEAMS = 32;
    static final int STEPS = 40;

    @TempDir
    Path folder;

    @CommandLine.Command
    private static final class Reader {
        @CommandLine.Mixin
        SurveyOptions options;
    }

    /** Returns drives on which the best beam moves from {@code first} to {@code last}. */
    static Survey road(int drives, int first, int last, long seed) {
        Random random = new Random(seed);
        float[][] sweepsDb = new float[drives * STEPS][BEAMS];
        double[] x = new double[sweepsDb.length];
        int[] groups = new int[sweepsDb.length];
        for (int drive = 0; drive < drives; drive++) {
            double head = random.nextDouble();
            double levelDb = -70 + 2 * random.nextGaussian();
            for (int step = 0, row = drive * STEPS; step < STEPS; step++, row++) {
                x[row] = first + (last - first) * (step + head) / STEPS;
                groups[row] = drive + 1;
                for (int beam = 0; beam < BEAMS; beam++) {
                    sweepsDb[row][beam] =
                            (float) (levelDb - 8 * Math.log1p(Math.abs(beam - x[row])) + 0.3 * random.nextGaussian());
                }
            }
        }
        double[] timesS = new double[sweepsDb.length];
        Arrays.setAll(timesS, row -> Math.floorDiv(row, STEPS) + row % STEPS / 10.0);
        return new Survey(sweepsDb, x, new double[x.length], groups, timesS);
    }

    static Survey road(int drives, long seed) {
        return road(drives, 0, BEAMS - 1, seed);
    }

    static SurveyOptions options(String... flags) {
        Reader reader = new Reader();
        new CommandLine(reader).setErr(new PrintWriter(Writer.nullWriter())).parseArgs(flags);
        return reader.options;
    }

    Path logOf(Survey survey) throws IOException {
        return logOf(survey, Handset.USUALLY_REPORTED);
    }

    Path logOf(Survey survey, int reported) throws IOException {
        Path file = Files.createTempFile(folder, "log", ".csv");
        LogWriter.write(file, false, log -> log.write(survey, new Handset(reported, Handset.shiftDbFor(survey))));
        return file;
    }

    Path save(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "log", ".csv"), text);
    }

    static ReportLog read(Path log) throws IOException {
        return (ReportLog) options("--beams", String.valueOf(BEAMS)).anyForTraining(log, null);
    }
}
