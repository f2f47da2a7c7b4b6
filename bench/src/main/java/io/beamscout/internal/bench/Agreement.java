package io.beamscout.internal.bench;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.survey.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How many users two ways of deciding serve alike.
 *
 * @param sameDecision the same probes in the same order and then the same beam, as conformance demands
 */
record Agreement(int users, int sameDecision, int sameBeam) {
    /** A peer that gives fewer of the users our decision is not doing the same job. */
    private static final int LEAST_PERCENT = 99;

    /** Returns each of the first users' probes, and then their beam. */
    static List<List<Integer>> decisions(BeamEngine engine, Scheme scheme, Survey survey, int users) {
        BeamSearch search = engine.newSearch(scheme);
        return IntStream.range(0, users)
                .mapToObj(user -> decide(search, survey, user))
                .toList();
    }

    static Agreement between(List<List<Integer>> these, List<List<Integer>> those) {
        int sameDecision = 0;
        int sameBeam = 0;
        for (int user = 0; user < these.size(); user++) {
            sameDecision += these.get(user).equals(those.get(user)) ? 1 : 0;
            sameBeam += these.get(user).getLast().equals(those.get(user).getLast()) ? 1 : 0;
        }
        return new Agreement(these.size(), sameDecision, sameBeam);
    }

    boolean isCloseEnough() {
        return 100 * sameDecision >= LEAST_PERCENT * users;
    }

    private static List<Integer> decide(BeamSearch search, Survey survey, int user) {
        List<Integer> beams = new ArrayList<>();
        for (survey.start(search, user); !search.isDone(); search.advance()) {
            for (int i = 0; i < search.probeCount(); i++) {
                beams.add(search.probe(i));
                search.report(search.probe(i), survey.sweepsDb()[user][search.probe(i)]);
            }
        }
        beams.add(search.bestBeam());
        return beams;
    }
}
