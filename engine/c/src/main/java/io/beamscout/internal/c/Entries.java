package io.beamscout.internal.c;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.weights.ModelFile;
import io.beamscout.internal.weights.Require;
import io.beamscout.weights.Model;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * What entries.h declares. Handles and pointers are longs. For an entry that returns nothing, {@link Stubs} adds the
 * message buffer and the status.
 */
final class Entries {
    // Of beamscout_description.
    private static final int HORIZONTAL_BEAMS = 8;
    private static final int VERTICAL_BEAMS = 12;
    private static final int FLAGS = 16;
    private static final int BACKEND = 20;
    private static final int BACKEND_BYTES = 236;
    private static final int HAS_NETWORKS = 1;
    private static final int HAS_SURVEY = 2;

    private Entries() {}

    static void open(int file, long path, long backend, double codeOffsetDb, int threads, int warmsUp, long engineOut)
            throws IOException {
        BeamEngine.Builder builder = BeamEngine.builder(read(file, path))
                .codeOffsetDb(codeOffsetDb)
                .threads(threads == 0 ? 1 : threads)
                .warmUp(warmsUp != 0);
        if (backend != 0) {
            builder.backend(Memory.getString(backend));
        }
        Memory.putLong(engineOut, Handles.add(new Cell(builder.open(), warmsUp != 0)));
    }

    static void swap(long engine, int file, long path) throws IOException {
        Handles.cell(engine).engine.swap(read(file, path));
    }

    static void close(long engine) {
        try (Cell cell = Handles.cell(engine).enter()) {
            Handles.remove(engine);
            cell.shutDown();
        }
    }

    static void describe(long handle, long description) {
        BeamEngine engine = Handles.cell(handle).engine;
        Model model = engine.model();
        Memory.putInt(description + HORIZONTAL_BEAMS, model.horizontalBeams());
        Memory.putInt(description + VERTICAL_BEAMS, model.verticalBeams());
        Memory.putInt(
                description + FLAGS, (model.hasNetworks() ? HAS_NETWORKS : 0) | (model.hasSurvey() ? HAS_SURVEY : 0));
        Memory.putString(description + BACKEND, BACKEND_BYTES, engine.description());
    }

    static void newTracker(long engine, int probes, double hysteresisDb, long userOut) {
        try (Cell cell = Handles.cell(engine).enter()) {
            Memory.putLong(
                    userOut, cell.add(() -> new TrackedUser(cell, cell.engine.newTracker(probes, hysteresisDb))));
        }
    }

    static void newTwoStage(long engine, int first, int second, long userOut) {
        Require.within("the first stage's probes", first, 0, Turn.MAX_PROBES);
        Require.within("the second stage's probes", second, 0, Turn.MAX_PROBES);
        newSearch(engine, Scheme.twoStage(first, second), userOut);
    }

    static void newIterative(long engine, int probes, long userOut) {
        newSearch(engine, Scheme.iterative(probes), userOut);
    }

    static void newAdaptive(long engine, double toleranceDb, int probes, int probesPerRound, long userOut) {
        Require.within("the number of probes a round", probesPerRound, 1, Turn.MAX_PROBES);
        newSearch(engine, Scheme.adaptive(toleranceDb, probes, probesPerRound), userOut);
    }

    static void freeUser(long engine, long user) {
        try (Cell cell = Handles.cell(engine).enter()) {
            cell.free(user);
        }
    }

    static int serve(long message, long engine, long turns, int count) {
        try (Cell cell = Handles.cell(engine).enter()) {
            return cell.serve(turns, count, message);
        }
    }

    static void enableAlarm(long engine) {
        try (Cell cell = Handles.cell(engine).enter()) {
            cell.enableAlarm();
        }
    }

    static void readAlarm(long engine, long levelOut, long alarmLevelOut) {
        try (Cell cell = Handles.cell(engine).enter()) {
            Memory.putDouble(levelOut, cell.monitor().level());
            Memory.putDouble(alarmLevelOut, cell.monitor().alarmLevel());
        }
    }

    private static void newSearch(long engine, Scheme scheme, long userOut) {
        try (Cell cell = Handles.cell(engine).enter()) {
            Memory.putLong(userOut, cell.add(() -> new SearchedUser(cell, cell.engine.newSearch(scheme))));
        }
    }

    private static Model read(int file, long path) throws IOException {
        try (InputStream in = new FileInputStream("/proc/self/fd/" + file)) {
            return ModelFile.read(in, Memory.getString(path));
        }
    }
}
