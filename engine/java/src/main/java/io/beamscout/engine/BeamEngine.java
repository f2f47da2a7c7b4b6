package io.beamscout.engine;

import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Require;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Shape;
import io.beamscout.weights.Model;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadFactory;

/**
 * A model on a backend, and the searches and trackers that run on it.
 *
 * <h2>Threads</h2>
 *
 * An engine and all that it makes (searches, trackers, predictions and monitors) belong together to one thread at
 * a time: the <em>scheduler thread</em>. It may hand them to another through any happens-before edge.
 * Only {@link #swap}, {@link #model}, {@link #backend} and {@link #description} are for any thread at
 * any time. For several scheduler threads, open an engine for each; they share the model's weights.
 *
 * <h2>Real time</h2>
 *
 * Opening, swapping, closing and the {@code new} methods may allocate, lock and be slow. On a warm CPU
 * backend no other call that succeeds allocates, locks or blocks, except to wait for a pass that a worker
 * has begun. Start the JVM with {@code --add-modules jdk.incubator.vector}; without it the engine logs
 * one warning and runs plain Java kernels.
 *
 * <h2>Errors</h2>
 *
 * A batch with a bad argument or an unstarted search is refused before any search in it has changed. A
 * backend that is missing or fails throws an {@link IllegalStateException} that names the remedy. After a
 * failure a call on one search can be repeated. A batch may have moved some of its searches and not
 * others, so start them again.
 */
public final class BeamEngine implements AutoCloseable {
    private static final int USUAL_TRACKER_PROBES = 4;

    final Batcher batcher = new Batcher(this);

    /** Set by the builder, before any search is made. */
    float codeOffsetDb;

    /** Set by the builder, once the networks are warm. */
    boolean warmsUp;

    private final BackendProvider provider;
    private final String description;
    private final Workers workers;
    private final Shape shape;

    /** Every model not yet freed, the current one too. Also the lock of swapping and closing. */
    private final List<Deployment> deployments = new ArrayList<>();

    // The scheduler thread writes these under that lock, and so may read them without it.
    private final Set<Need> needs = EnumSet.noneOf(Need.class);
    private boolean tracks;

    private final Set<ModelKind> warmKinds = new HashSet<>();

    private volatile Deployment current;
    private volatile boolean closed;

    BeamEngine(ModelData model, BackendProvider provider, String description, Workers workers) {
        this.provider = provider;
        this.description = description;
        this.workers = workers;
        shape = model.shape();
        current = load(model);
        deployments.add(current);
        warmKinds.add(ModelKind.of(model));
    }

    /** Opens a warm engine on the CPU backend, which works on the calling thread alone. */
    public static BeamEngine open(Model model) {
        return builder(model).open();
    }

    /** Begins to open an engine with other settings. */
    public static Builder builder(Model model) {
        return new Builder(ModelData.of(model));
    }

    /**
     * Makes a search for one user slot, to be reused for every decision. The first adaptive one {@linkplain
     * Builder#warmUp warms up}, for 3 seconds at most.
     *
     * @throws IllegalArgumentException if the scheme has more probes than the model has beams, or
     *     needs what the model lacks: a stored survey if it is adaptive, and networks if not
     */
    public BeamSearch newSearch(Scheme scheme) {
        checkOpen();
        BeamSearch search = scheme.newSearch(this);
        if (scheme.needsSurvey()) {
            prepareSurvey("the adaptive scheme");
        } else {
            require(Need.NETWORKS, "the " + scheme.name() + " scheme");
        }
        return search;
    }

    /** Makes a tracker with 4 probes an occasion and no hysteresis; see {@link #newTracker(int, double)}. */
    public BeamTracker newTracker() {
        return newTracker(USUAL_TRACKER_PROBES, 0);
    }

    /**
     * Makes a tracker for one user slot, to be reused for every user. The first maps the model's routes, in about a
     * second at most, and {@linkplain Builder#warmUp warms up}, for 3 seconds at most.
     *
     * @param probes how many beams to probe at each occasion, from 1 to 16
     * @param hysteresisDb the beam changes only for one that is expected to be so much better
     * @throws IllegalArgumentException if the model has no stored survey, or fewer beams than probes
     */
    public BeamTracker newTracker(int probes, double hysteresisDb) {
        checkOpen();
        Require.within("the number of probes an occasion", probes, 1, Math.min(Round.MOST_CODED_PROBES, beams()));
        Require.within("the hysteresis in dB", hysteresisDb, 0, Scaling.MAX_RSRP_DB);
        prepareTracking();
        return new BeamTracker(this, probes, hysteresisDb);
    }

    /**
     * Makes a running measure of how far the site has drifted from the model. It may {@linkplain
     * Builder#warmUp warm up}, for 3 seconds at most.
     *
     * @throws IllegalArgumentException if the model has no stored survey
     */
    public SurpriseMonitor newSurpriseMonitor() {
        checkOpen();
        prepareSurvey("the surprise monitor");
        return new SurpriseMonitor(this);
    }

    /**
     * Makes a reusable view of every beam's mean, variance and score.
     *
     * @throws IllegalArgumentException if the model has no networks
     */
    public Prediction newPrediction() {
        checkOpen();
        require(Need.NETWORKS, "a prediction");
        return new Prediction(this);
    }

    /** Does {@link BeamSearch#start} for the first {@code count} searches in one batch. */
    public void start(BeamSearch[] searches, double[] x, double[] y, int count) {
        batcher.check(searches, count, false);
        Checks.positions(x, y, count);
        try {
            for (int i = 0; i < count; i++) {
                searches[i].restartAt(x[i], y[i]);
            }
        } finally {
            batcher.carryOut(searches, count);
        }
    }

    /**
     * Does {@link BeamSearch#advance} for the first {@code count} searches in one batch, passing over
     * those that are done. They may differ in scheme and round, and each decides as it would alone.
     */
    public void advance(BeamSearch[] searches, int count) {
        batcher.check(searches, count, true);
        for (int i = 0; i < count; i++) {
            if (!searches[i].isDone()) {
                searches[i].endRound();
            }
        }
        batcher.carryOut(searches, count);
    }

    /** Does {@link BeamSearch#lookAhead} in one batch, passing over the searches that are done. */
    public void lookAhead(BeamSearch[] searches, int count) {
        batcher.check(searches, count, true);
        for (int i = 0; i < count; i++) {
            if (!searches[i].isDone()) {
                searches[i].planLookAhead();
            }
        }
        batcher.carryOut(searches, count);
    }

    /**
     * Makes another model for the same array the current one. The calling thread does all the loading,
     * so call it from any thread but the scheduler's, which then waits for no lock. A model with other
     * sizes or parts than the engine has had is first {@linkplain Builder#warmUp warmed up}, for 6 seconds at most.
     *
     * <p>Searches under way finish on the model they started with. An old model is freed by the first
     * swap after its last search has finished or restarted, or by {@link #close}. If loading fails,
     * nothing changes. Once the engine has made something that needs networks or a stored survey, it
     * refuses a model without.
     *
     * @throws IllegalArgumentException if the model is for another array, or lacks a part that is needed
     */
    public void swap(Model model) {
        ModelData data = ModelData.of(model);
        if (!data.shape().array().equals(shape.array())) {
            throw new IllegalArgumentException("the engine serves a " + shape.array()
                    + " array, but the new model is for " + data.shape().array());
        }
        synchronized (deployments) {
            checkOpen();
            needs.forEach(need -> need.checkNext(data));
            if (warmsUp && !warmKinds.contains(ModelKind.of(data))) {
                warmBeside(data);
            }
            Deployment next = load(data);
            deployments.add(next);
            current = next;
            deployments.removeIf(deployment -> deployment != next && deployment.freeIfUnused());
        }
    }

    /** Returns the model that a search started now would use. */
    public Model model() {
        return current.model;
    }

    /** Returns the name of the backend in use, such as "cpu". It is never "auto". */
    public String backend() {
        return provider.name();
    }

    /** Says, for people, which backend and device are in use and, after "auto", why. */
    public String description() {
        return description;
    }

    /**
     * Frees the device and ends the worker threads, waiting for them and for a swap under way. Searches
     * can still be read but not moved on. A second call does nothing.
     */
    @Override
    public void close() {
        try (workers) {
            freeModels();
        }
    }

    void freeModels() {
        synchronized (deployments) {
            closed = true;
            while (!deployments.isEmpty()) {
                deployments.removeLast().backend.close();
            }
        }
    }

    private Deployment load(ModelData model) {
        Deployment deployment =
                new Deployment(model, model.hasNetworks() ? provider.open(model.weights(), workers) : new NoNetworks());
        if (tracks) {
            deployment.prepareTracking();
        }
        return deployment;
    }

    /** Compiled code belongs to the JVM, so a spare engine can warm it without the scheduler's buffers and workers. */
    private void warmBeside(ModelData model) {
        try (BeamEngine spare = new BeamEngine(model, provider, description, Workers.callerOnly())) {
            spare.warmsUp = true;
            if (model.hasNetworks()) {
                new WarmUp(spare, System.nanoTime(), System::nanoTime).warmNetworks();
            }
            if (tracks) {
                spare.prepareTracking();
            } else if (needs.contains(Need.SURVEY)) {
                spare.prepareSurvey("a swap");
            }
        }
        warmKinds.add(ModelKind.of(model));
    }

    /** Tells whether this is the first time. Only then does it lock. */
    private boolean require(Need need, String user) {
        if (needs.contains(need)) {
            return false;
        }
        synchronized (deployments) {
            need.checkFirst(current.model, user);
            return needs.add(need);
        }
    }

    private void prepareSurvey(String user) {
        if (require(Need.SURVEY, user) && warmsUp) {
            new WarmUp(this, System.nanoTime(), System::nanoTime).warmSurvey();
        }
    }

    private void prepareTracking() {
        if (tracks) {
            return;
        }
        boolean isFirstWithSurvey = require(Need.SURVEY, "a tracker");
        synchronized (deployments) {
            current.prepareTracking();
            tracks = true;
        }
        if (warmsUp) {
            new WarmUp(this, System.nanoTime(), System::nanoTime).warmTracking(isFirstWithSurvey);
        }
    }

    int beams() {
        return shape.beams();
    }

    Deployment current() {
        return current;
    }

    Deployment acquire() {
        Deployment deployment;
        do {
            deployment = current;
        } while (!deployment.tryAcquire());
        return deployment;
    }

    void checkOpen() {
        if (closed) {
            throw new IllegalStateException("the engine is closed");
        }
    }

    /** The settings of an engine to be opened. It is for one thread, and may open any number of engines. */
    public static final class Builder {
        private static final int MAX_THREADS = 1024;
        private static final Duration MAX_SPIN_WAIT = Duration.ofDays(365);
        private static final double MAX_CODE_OFFSET_DB = 2 * Scaling.MAX_RSRP_DB;

        private final ModelData model;
        private String backend = Backends.DEFAULT;
        private int threads = 1;
        private ThreadFactory threadFactory =
                Thread.ofPlatform().name("beamscout-worker-", 1).daemon().factory();
        private Duration spinWait = Duration.ZERO;
        private boolean warmUp = true;
        private Scheme expectedScheme = Scheme.twoStage();
        private int expectedUsers = 1;
        private float codeOffsetDb;

        private Builder(ModelData model) {
            this.model = model;
        }

        /**
         * Chooses the backend: "cpu" (the default), "scalar", "reference", one whose jar is on the class
         * path ("cuda", "cublas", "tornado"), or "auto". That checks each against the reference, times it
         * on the {@linkplain #expectedWork expected work} and takes the fastest, in a few seconds each.
         */
        public Builder backend(String name) {
            backend = Objects.requireNonNull(name, "name");
            return this;
        }

        /** Tells "auto" what to time: batches of so many users. The default is one user, two-stage. */
        public Builder expectedWork(Scheme scheme, int users) {
            expectedScheme = Objects.requireNonNull(scheme, "scheme");
            expectedUsers = Require.within("the number of users", users, 1, Integer.MAX_VALUE);
            return this;
        }

        /**
         * Sets how many threads share a batch on the CPU, counting the scheduler's own. The default is
         * 1. The others {@linkplain #spinWait park} when idle, and end on close. Results do not depend on the number.
         */
        public Builder threads(int count) {
            threads = Require.within("the number of threads", count, 1, MAX_THREADS);
            return this;
        }

        /**
         * Sets what is added to the dBm of every coded report to put it on the model's scale. The default is 0.
         * It is for a model whose survey was in a receiver's own units, or whose station has since changed its power.
         */
        public Builder codeOffsetDb(double db) {
            codeOffsetDb =
                    (float) Require.within("the codes' offset in dB", db, -MAX_CODE_OFFSET_DB, MAX_CODE_OFFSET_DB);
            return this;
        }

        /**
         * Sets how long an idle worker spins before it parks. The default is 0. A parked worker can take longer
         * to wake than a round lasts, so give more than the time between calls, if each worker has a core to burn.
         *
         * @throws IllegalArgumentException if the time is negative or more than a year
         */
        public Builder spinWait(Duration time) {
            if (time.isNegative() || time.compareTo(MAX_SPIN_WAIT) > 0) {
                throw new IllegalArgumentException("the spinning wait must be from 0 to a year, but is " + time);
            }
            spinWait = time;
            return this;
        }

        /** Supplies the worker threads, to name, prioritise or pin them. The default makes daemons. */
        public Builder threadFactory(ThreadFactory factory) {
            threadFactory = Objects.requireNonNull(factory, "factory");
            return this;
        }

        /**
         * Sets whether {@link #open} first runs made-up decisions until the JIT compiler has settled,
         * for 3 seconds at most. It does by default; without, the first decisions take many milliseconds.
         * Making the engine's first adaptive search, surprise monitor or tracker then does the same for their code.
         * On any backend but "cpu", the time to load the model comes on top.
         */
        public Builder warmUp(boolean enabled) {
            warmUp = enabled;
            return this;
        }

        /**
         * Loads the model into the backend and returns the engine.
         *
         * @throws IllegalArgumentException if no backend has the chosen name
         * @throws IllegalStateException if the backend's jar or device is missing
         */
        public BeamEngine open() {
            long began = System.nanoTime();
            Workers workers = new Workers(threads, threadFactory, spinWait.toNanos());
            BeamEngine engine = null;
            try {
                if (backend.equals(Backends.AUTO) && model.hasNetworks()) {
                    engine = new Contest(model, workers, expectedScheme, expectedUsers, System::nanoTime)
                            .openWinner(Backends.all());
                } else {
                    BackendProvider provider =
                            Backends.named(backend.equals(Backends.AUTO) ? Backends.DEFAULT : backend);
                    engine = new BeamEngine(model, provider, provider.name() + " (" + provider.device() + ")", workers);
                }
                engine.codeOffsetDb = codeOffsetDb;
                if (!backend.equals(Backends.DEFAULT)) {
                    began = System.nanoTime(); // a contest, or compiling for a device, would leave no time to warm
                }
                if (warmUp && model.hasNetworks()) {
                    new WarmUp(engine, began, System::nanoTime).warmNetworks();
                }
                engine.warmsUp = warmUp;
                return engine;
            } catch (RuntimeException | Error e) {
                try (workers) {
                    if (engine != null) {
                        engine.freeModels();
                    }
                }
                throw e;
            }
        }
    }
}
