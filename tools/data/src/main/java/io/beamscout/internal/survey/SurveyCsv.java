package io.beamscout.internal.survey;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.beamscout.internal.weights.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;

/** Writes the plain form of a survey, in the fewest digits that read back as the same values. */
public final class SurveyCsv {
    private SurveyCsv() {}

    /** Replaces the file whole or not at all. A user with no position gets two empty cells. */
    public static void write(Survey survey, Path file) throws IOException {
        AtomicFile.write(file, out -> write(survey, out));
    }

    private static void write(Survey survey, OutputStream out) throws IOException {
        int[] groups = survey.groups();
        StringBuilder line = new StringBuilder("x,y");
        for (int beam = 0; beam < survey.beams(); beam++) {
            line.append(",beam_").append(beam);
        }
        end(line.append(groups == null ? "" : ",group").append(survey.timesS() == null ? "" : ",time"), out);
        for (int row = 0; row < survey.rows(); row++) {
            if (survey.isLocated(row)) {
                line.append(survey.x()[row]).append(',').append(survey.y()[row]);
            } else {
                line.append(',');
            }
            for (float power : survey.sweepsDb()[row]) {
                int whole = (int) power;
                if (whole == power) {
                    line.append(',').append(whole);
                } else {
                    line.append(',').append(power);
                }
            }
            if (groups != null) {
                line.append(',').append(groups[row]);
            }
            end(survey.timesS() == null ? line : line.append(',').append(seconds(survey.timeS(row))), out);
        }
    }

    /** Spells a time to the nanosecond, so that three tenths of a second are 0.3. */
    public static String seconds(double timeS) {
        return BigDecimal.valueOf(timeS)
                .setScale(9, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static void end(StringBuilder line, OutputStream out) throws IOException {
        out.write(line.append('\n').toString().getBytes(US_ASCII));
        line.setLength(0);
    }
}
