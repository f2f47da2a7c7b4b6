package io.beamscout.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.ReportLog;
import io.beamscout.internal.survey.Survey;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LessonsTest extends LogFixture {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8})
    void aFilledSweepWouldGiveItsReportAgain(int reported) throws IOException {
        ReportLog log = read(logOf(road(10, 1), reported));
        Lessons lessons = Lessons.of(log);
        Handset handset = new Handset(reported, 0);
        for (Survey survey : List.of(lessons.sweeps(), lessons.heard())) {
            for (int report = 0; report < log.reports(); report++) {
                handset.measureAll(survey.sweepsDb()[report]);
                for (int place = 0; place < reported; place++) {
                    assertThat(handset.beams()[place]).isEqualTo(log.beam(report, place));
                    assertThat(handset.db(place)).isEqualTo(log.powerDb(report, place));
                }
            }
        }
    }

    @Test
    void anUnlistedBeamIsWeakerTheFurtherItIsFromThoseListed() throws IOException {
        Survey truth = road(10, 1);
        Survey filled = Lessons.of(read(logOf(truth))).sweeps();
        for (int row = 0; row < filled.rows(); row++) {
            int best = Survey.bestBeam(truth.sweepsDb()[row]);
            int way = best < BEAMS / 2 ? 1 : -1;
            assertThat(filled.sweepsDb()[row][best + 4 * way]).isGreaterThan(filled.sweepsDb()[row][best + 15 * way]);
        }
    }

    @Test
    void aBeamThatWasNotProbedIsNotHeldBelowTheReport() throws IOException {
        String rows = IntStream.range(0, 20)
                .mapToObj(time -> time + (time % 2 == 0 ? ",1,0,-90.5,0 1\n" : ",1,2,-70.5,2 3\n"))
                .collect(Collectors.joining());
        float[] sweepDb = Lessons.of(read(save("time,ue,beam,rsrp,probed\n" + rows)))
                .sweeps()
                .sweepsDb()[4];
        assertThat(sweepDb[0]).isEqualTo(-90.5f);
        assertThat(sweepDb[1]).isLessThan(-90.5f);
        assertThat(sweepDb[2]).isEqualTo(-70.5f);
    }

    @Test
    void beamsOfOneCodeAreEqualWhereTheirOrderIsLost() throws IOException {
        float[] sweepDb = Lessons.of(read(save("time,ue,beam,rsrp\n1,1,0,-84\n1,1,1,-80\n1,1,2,-80\n")))
                .sweeps()
                .sweepsDb()[0];
        assertThat(sweepDb[1]).isEqualTo(sweepDb[2]).isGreaterThan(sweepDb[0]);
    }

    @Test
    void aLongLogIsThinnedToStretchesAndKeepsItsRareUsers() throws IOException {
        String rows = IntStream.range(0, 6400)
                .mapToObj(i -> i % 64 + "," + i / 64 + "," + (i / 64 == 70 ? 9 : 3) + ",-80\n")
                .collect(Collectors.joining());
        Survey kept =
                Lessons.of(read(save("time,ue,beam,rsrp\n" + rows)), 0, 640).sweeps();
        assertThat(kept.drives()).hasDimensions(10, 64);
        assertThat(Arrays.stream(kept.sweepsDb()).filter(sweepDb -> Survey.bestBeam(sweepDb) == 9))
                .hasSize(64);
    }

    @Test
    void aFastLogCanBeSampledMoreSlowly() throws IOException {
        Survey kept = Lessons.of(read(logOf(road(3, 1))), 0.4, 1000).sweeps();
        assertThat(kept.drives()).hasDimensions(3, STEPS / 4);
        assertThat(kept.timeS(1)).isEqualTo(0.4);
    }
}
