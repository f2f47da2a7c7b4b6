package io.beamscout.internal.belief;

import static io.beamscout.internal.belief.Track.PARTICLES;

/**
 * What a stored survey says of a user who moves. It is the {@link Posterior} with a past: the same evidence
 * and forecast, over a {@link Track}'s particles and not the whole survey. So a step's time does not depend
 * on the survey's size. Any number of tracks share one filter, which allocates nothing and serves one thread.
 *
 * <p>Most particles are <em>followers</em>, which descend from the last occasion's. The rest are
 * <em>scouts</em>, put anywhere afresh. When the scouts explain a report about as well as the followers do,
 * the user may be somewhere new, and only then is the whole survey scanned.
 */
public final class ParticleFilter {
    private static final int SCOUTS = 64;
    private static final int FOLLOWERS = PARTICLES - SCOUTS;

    /** Scouts go to the same few outposts, which then stay in the cache. A scan finds what lies between. */
    private static final int SCOUT_TEAMS = 16;

    /** The share of the weight that the scouts must win for a scan. */
    private static final float ASTRAY = 0.15f;

    /** The chance that a new user is where a route begins. */
    private static final float ENTERING = 0.6f;

    /** A line of particles is trusted once it has been weighed by so many reports. */
    private static final int SETTLED = 2;

    // A particle's offset takes a share of each error, and relaxes toward the handset's, which learns more slowly.
    private static final float OFFSET_GAIN = 0.5f;
    private static final float OFFSET_KEPT = 0.7f;
    private static final float HANDSET_GAIN = 0.1f;

    // The sizes of a forecast's sample, which set most of a step's time. A report leaves fewer stories to tell apart.
    private static final int DRAWS_TO_PROBE = 56;
    private static final int DRAWS_TO_CHOOSE = 32;

    /** Less than a search's: a wrong guess lasts one occasion, and the past has narrowed the choice. */
    private static final float CAUTION = 0.5f;

    private final Posterior posterior;
    private final Evidence evidence;
    private final Sample sample;
    private final RouteMap map;
    private final Mover mover;
    private final ParticleScale scale;
    private final Resampler resampler;

    /** Team by team, each spread evenly over the survey, which is in order of best beam. */
    private final int[] outposts = new int[SCOUT_TEAMS * SCOUTS];

    private final Reports nothing = new Reports(0);

    public ParticleFilter(Posterior posterior) {
        this.posterior = posterior;
        evidence = posterior.evidence;
        sample = posterior.sample;
        map = RouteMap.of(posterior.survey);
        mover = new Mover(map, posterior.survey.motion());
        scale = new ParticleScale(posterior, map);
        resampler = new Resampler(map);
        for (int i = 0; i < outposts.length; i++) {
            long rank = SCOUT_TEAMS * (long) (i % SCOUTS) + i / SCOUTS;
            outposts[i] = map.place((int) (rank * map.places / outposts.length));
        }
    }

    /** Lets time pass, and takes the position if the reports, which are empty, have one. */
    public Forecast predict(Track track, double seconds, Reports position) {
        track.surprise = Float.NaN;
        if (track.isCold) {
            guess(track, position);
            return forecast(track, nothing);
        }
        move(track, mover.elapse(seconds));
        if (position.located) {
            evidence.readPosition(position);
            scale.weigh(track, evidence);
            float astray = shareFrom(track, FOLLOWERS);
            if (astray > ASTRAY) {
                scatter(track, FOLLOWERS, astray);
            }
        }
        return forecast(track, nothing);
    }

    /** Takes an occasion's reports, which may be none. The forecast holds until the next call for any user. */
    public Forecast update(Track track, Reports reports) {
        if (reports.isEmpty()) {
            return forecast(track, reports);
        }
        if (track.isCold) {
            track.isCold = false;
            search(track, reports, track.entrants, track.entrants == 0 ? 1 : shareOfOthers(track, reports));
        } else {
            evidence.readAlongRoutes(reports);
            track.surprise = Math.max(0, scale.weigh(track, evidence)) / reports.count;
            float astray = shareFrom(track, FOLLOWERS);
            if (astray > ASTRAY) {
                search(track, reports, FOLLOWERS, astray);
            }
        }
        learnOffsets(track);
        return forecast(track, reports);
    }

    /** Tells whether most of the weight is on particles that no report has yet confirmed. */
    public boolean isLost(Track track) {
        float unconfirmed = 0;
        for (int i = 0; i < PARTICLES; i++) {
            unconfirmed += track.ages[i] < SETTLED ? track.weights[i] : 0;
        }
        return track.isCold || unconfirmed > 0.5f;
    }

    /** With no position, a new user is likeliest where the surveyed ones came into the cell. */
    private void guess(Track track, Reports position) {
        int entrants = position.located || map.routes() == 0 ? 0 : PARTICLES / 2;
        for (int i = 0; i < entrants; i++) {
            mover.enter(track, i, (int) ((long) i * map.routes() / entrants), track.nextRandom());
            track.weights[i] = ENTERING / entrants;
        }
        track.entrants = entrants;
        evidence.readPosition(position);
        scatter(track, entrants, entrants == 0 ? 1 : 1 - ENTERING);
    }

    /** Weighs a cold track's guess, and returns what is left for all but its entrants. */
    private float shareOfOthers(Track track, Reports reports) {
        evidence.readAlongRoutes(reports);
        scale.weigh(track, evidence);
        return shareFrom(track, track.entrants);
    }

    private void move(Track track, float anywhere) {
        resampler.descend(track, FOLLOWERS, 1 - anywhere);
        mover.move(track, FOLLOWERS);
        int first = SCOUTS * ((int) track.nextRandom() & (SCOUT_TEAMS - 1));
        for (int i = 0; i < SCOUTS; i++) {
            mover.place(track, FOLLOWERS + i, outposts[first + i], track.nextRandom());
            track.weights[FOLLOWERS + i] = anywhere / SCOUTS;
        }
    }

    private void search(Track track, Reports reports, int first, float share) {
        evidence.read(reports, track.handsetOffset);
        scatter(track, first, share);
        evidence.readAlongRoutes(reports);
        scale.measure(track, evidence);
    }

    /** Puts the particles from {@code first} on where a scan of the whole survey finds the evidence likely. */
    private void scatter(Track track, int first, float share) {
        posterior.scan.draw(evidence, sample);
        int count = PARTICLES - first;
        int drawn = 0;
        float passed = sample.shares[0];
        for (int i = 0; i < count; i++) {
            while (passed * count < i + 0.5f) {
                passed += sample.shares[++drawn];
            }
            mover.place(track, first + i, map.place(sample.sweeps[drawn]), track.nextRandom());
            track.weights[first + i] = share / count;
        }
    }

    private void learnOffsets(Track track) {
        float handset = track.handsetOffset;
        float meanError = 0;
        for (int i = 0; i < PARTICLES; i++) {
            float excess = track.offsets[i] - handset;
            meanError += track.weights[i] * (excess + scale.errors[i]);
            track.offsets[i] =
                    handset + OFFSET_KEPT * (excess + (track.ages[i] == 0 ? 1 : OFFSET_GAIN) * scale.errors[i]);
            track.ages[i] = (byte) Math.min(track.ages[i] + 1, SETTLED);
        }
        track.handsetOffset += HANDSET_GAIN * meanError;
    }

    private Forecast forecast(Track track, Reports reports) {
        resampler.draw(track, reports.isEmpty() ? DRAWS_TO_PROBE : DRAWS_TO_CHOOSE, sample);
        posterior.forecast.update(sample, reports, CAUTION);
        return posterior.forecast;
    }

    private static float shareFrom(Track track, int first) {
        float share = 0;
        for (int i = first; i < PARTICLES; i++) {
            share += track.weights[i];
        }
        return share;
    }
}
