package io.beamscout.internal.weights;

/**
 * The sweeps that the adaptive scheme, trackers and the surprise monitor consult, at one byte a power.
 *
 * @param levels a row of {@code beams} for each sweep, on the scale
 * @param eastDm decimetres east of the base station, for the first sweeps; the rest have no position
 * @param noiseFloorDb the mean power of a report with no signal, which has been taken out of the levels;
 *     NaN where there is none to speak of
 */
public record StoredSurvey(
        int beams,
        byte[] levels,
        Scale scale,
        int[] eastDm,
        int[] northDm,
        double noiseFloorDb,
        Spreads spreads,
        Motion motion,
        Alarm alarm) {
    /** The most that training lets this part take of a model file. */
    public static final int MAX_FILE_BYTES = 8_000_000;

    public static final double DECIMETRES_A_METRE = 10;

    /** What a level stands for: {@code centreDb + stepDb * level}. */
    public record Scale(double centreDb, double stepDb) {
        public static final double MIN_STEP_DB = 1.0 / 1024;

        public Scale {
            Require.within("the survey's centre_db", centreDb, -2 * Scaling.MAX_RSRP_DB, 2 * Scaling.MAX_RSRP_DB);
            Require.within("the survey's step_db", stepDb, MIN_STEP_DB, 1);
        }

        public double level(double db) {
            return (db - centreDb) / stepDb;
        }

        public double db(double level) {
            return centreDb + stepDb * level;
        }
    }

    /**
     * How far a user typically is from a stored sweep that is like theirs.
     *
     * @param positionM on the ground
     * @param shapeDb beam by beam, once the common offset is taken off
     * @param offsetDb in the offset common to all beams
     * @param noiseDb the doubt left about a beam even when every report fits
     * @param dropDb in how far one beam of a coded report lies below another
     */
    public record Spreads(double positionM, double shapeDb, double offsetDb, double noiseDb, double dropDb) {
        private static final double DROP_OF_NOISE = 1.5;

        public Spreads {
            Require.within("the survey's position_m", positionM, 1e-2, 1e6);
            Require.within("the survey's shape_db", shapeDb, 1e-6, 1e4);
            Require.within("the survey's offset_db", offsetDb, 1e-6, 1e4);
            Require.within("the survey's noise_db", noiseDb, 1e-6, 1e4);
            Require.within("the survey's drop_db", dropDb, 1e-6, 1e5);
        }

        /** With the spread of drops that suits most sites, which is also that of a file that has none. */
        public Spreads(double positionM, double shapeDb, double offsetDb, double noiseDb) {
            this(positionM, shapeDb, offsetDb, noiseDb, DROP_OF_NOISE * noiseDb);
        }
    }

    /**
     * The running surprise of users, in nats.
     *
     * @param usual its mean on the surveyed site
     * @param level the value above which the site has changed
     */
    public record Alarm(double usual, double level) {
        /** The running surprise forgets with a time constant of so many users. */
        public static final int MEMORY = 500;

        public Alarm {
            Require.within("the usual surprise", usual, 0, 100);
            Require.within("the alarm level", level, usual, 100);
        }

        /** Returns how far the running surprise must rise, and never 0. */
        public double headroom() {
            return Math.max(level - usual, 1e-6);
        }

        /** Returns the running surprise after one more user. */
        public static double follow(double running, double surprise) {
            return running + (surprise - running) / MEMORY;
        }
    }

    public StoredSurvey {
        Require.within("the survey's beams", beams, 1, Shape.MAX_BEAMS);
        if (levels.length == 0 || levels.length % beams != 0) {
            throw new IllegalArgumentException("the survey has " + levels.length
                    + " levels, which is not one or more whole sweeps of " + beams + " beams");
        }
        if (eastDm.length != northDm.length || eastDm.length > levels.length / beams) {
            throw new IllegalArgumentException("the survey has " + eastDm.length + " eastings and " + northDm.length
                    + " northings for " + levels.length / beams + " sweeps");
        }
        if (!Double.isNaN(noiseFloorDb)) {
            Require.within("the survey's noise_floor_db", noiseFloorDb, -Scaling.MAX_RSRP_DB, Scaling.MAX_RSRP_DB);
        }
        motion.routes().checkFits(levels.length / beams);
    }

    /** Makes a survey with no noise floor and no routes. */
    public StoredSurvey(
            int beams, byte[] levels, Scale scale, int[] eastDm, int[] northDm, Spreads spreads, Alarm alarm) {
        this(
                beams,
                levels,
                scale,
                eastDm,
                northDm,
                Double.NaN,
                spreads,
                Motion.usual(Routes.NONE, Motion.DEFAULT_INTERVAL_S, spreads),
                alarm);
    }

    public boolean hasNoiseFloor() {
        return !Double.isNaN(noiseFloorDb);
    }

    public int sweeps() {
        return levels.length / beams;
    }

    /** Returns how many sweeps have a position. */
    public int located() {
        return eastDm.length;
    }

    public StoredSurvey with(Spreads replacement) {
        return new StoredSurvey(beams, levels, scale, eastDm, northDm, noiseFloorDb, replacement, motion, alarm);
    }

    public StoredSurvey with(Motion replacement) {
        return new StoredSurvey(beams, levels, scale, eastDm, northDm, noiseFloorDb, spreads, replacement, alarm);
    }

    public StoredSurvey with(Alarm replacement) {
        return new StoredSurvey(beams, levels, scale, eastDm, northDm, noiseFloorDb, spreads, motion, replacement);
    }

    void checkFits(Shape shape) {
        if (beams != shape.beams()) {
            throw new IllegalArgumentException(
                    "the survey's sweeps have " + beams + " beams, but the array has " + shape.beams());
        }
    }
}
