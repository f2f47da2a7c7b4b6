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
public record Replay(BeamEngine engine, Scheme scheme) implements Strategy {
    /** Runs one user's whole search by itself. */
    public static Decision alone(BeamSearch search, Testbed testbed, int user) {
        Session session = new Session(search, testbed, user);
        testbed.start(search, user);
        for (session.noteBest(); !search.isDone(); session.noteBest()) {
            session.reportProbes();
            search.advance();
        }
        return session.decision();
    }

    @Override
    public List<Decision> decide(Testbed testbed) {
        List<Session> sessions = new ArrayList<>();
        for (int user = 0; user < testbed.users(); user++) {
            sessions.add(new Session(engine.newSearch(scheme), testbed, user));
        }
        BeamSearch[] searches = sessions.stream().map(Session::search).toArray(BeamSearch[]::new);
        start(searches, testbed);
        for (List<Session> open = sessions; !open.isEmpty(); engine.advance(searches, searches.length)) {
            open.forEach(Session::noteBest);
            open = open.stream().filter(session -> !session.search.isDone()).toList();
            open.forEach(Session::reportProbes);
        }
        return sessions.stream().map(Session::decision).toList();
    }

    private void start(BeamSearch[] searches, Testbed testbed) {
        Survey survey = testbed.survey();
        int[] located =
                IntStream.range(0, searches.length).filter(testbed::isLocated).toArray();
        engine.start(
                Arrays.stream(located).mapToObj(user -> searches[user]).toArray(BeamSearch[]::new),
                Arrays.stream(located).mapToDouble(user -> survey.x()[user]).toArray(),
                Arrays.stream(located).mapToDouble(user -> survey.y()[user]).toArray(),
                located.length);
        for (int user = 0; user < searches.length; user++) {
            if (!testbed.isLocated(user)) {
                searches[user].startUnlocated();
            }
        }
    }

    private record Session(
            BeamSearch search, Testbed testbed, int user, IntStream.Builder probes, IntStream.Builder bestAfter) {
        Session(BeamSearch search, Testbed testbed, int user) {
            this(search, testbed, user, IntStream.builder(), IntStream.builder());
        }

        void noteBest() {
            bestAfter.add(search.bestBeam());
        }

        void reportProbes() {
            Arrays.stream(testbed.answer(search, user)).forEach(probes);
        }

        Decision decision() {
            return new Decision(
                    probes.build().toArray(),
                    0,
                    bestAfter.build().toArray(),
                    Sweeps.of(testbed.survey().beams(), search::expectedDb),
                    search.expectedLossDb(),
                    Double.NaN);
        }
    }
}
