package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.survey.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Runs one of the engine's schemes for all users in step, so that each round is one batch. */
record Replay(BeamEngine engine, Scheme scheme) implements Strategy {
    @Override
    public List<Decision> decide(Testbed testbed) {
        List<Session> sessions = new ArrayList<>();
        for (int user = 0; user < testbed.users(); user++) {
            sessions.add(new Session(engine.newSearch(scheme), testbed.reportedDb(user)));
        }
        BeamSearch[] searches = sessions.stream().map(Session::search).toArray(BeamSearch[]::new);
        start(searches, testbed.survey());
        for (List<Session> open = sessions; !open.isEmpty(); engine.advance(searches, searches.length)) {
            open.forEach(Session::noteBest);
            open = open.stream().filter(session -> !session.search.isDone()).toList();
            open.forEach(Session::reportProbes);
        }
        return sessions.stream().map(Session::decision).toList();
    }

    private void start(BeamSearch[] searches, Survey survey) {
        int[] located =
                IntStream.range(0, searches.length).filter(survey::isLocated).toArray();
        engine.start(
                Arrays.stream(located).mapToObj(user -> searches[user]).toArray(BeamSearch[]::new),
                Arrays.stream(located).mapToDouble(user -> survey.x()[user]).toArray(),
                Arrays.stream(located).mapToDouble(user -> survey.y()[user]).toArray(),
                located.length);
        for (int user = 0; user < searches.length; user++) {
            if (!survey.isLocated(user)) {
                searches[user].startUnlocated();
            }
        }
    }

    private record Session(BeamSearch search, float[] sweepDb, IntStream.Builder probes, IntStream.Builder bestAfter) {
        Session(BeamSearch search, float[] sweepDb) {
            this(search, sweepDb, IntStream.builder(), IntStream.builder());
        }

        void noteBest() {
            bestAfter.add(search.bestBeam());
        }

        void reportProbes() {
            for (int i = 0; i < search.probeCount(); i++) {
                int beam = search.probe(i);
                probes.add(beam);
                search.report(beam, sweepDb[beam]);
            }
        }

        Decision decision() {
            return new Decision(
                    probes.build().toArray(),
                    0,
                    bestAfter.build().toArray(),
                    Sweeps.of(sweepDb.length, search::expectedDb),
                    search.expectedLossDb());
        }
    }
}
