package io.beamscout.internal.survey;

import io.beamscout.internal.table.DataFile;
import io.beamscout.internal.table.Matrix;
import io.beamscout.internal.table.StoredArray;
import io.beamscout.internal.table.Table;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.util.function.Consumer;

/** Opens a survey's own file, in whichever form it is. A lone column of numbers is one sweep. */
record SurveyFile(DataFile file, SurveyRequest request, LogRequest log, Consumer<String> warnings) {
    static Measurements read(SurveyRequest request, LogRequest log, Consumer<String> warnings) throws IOException {
        Source source = Source.of(request.file());
        try (DataFile file = source.open()) {
            SurveyFile reader = new SurveyFile(file, request, log, warnings);
            return file.arrays().isEmpty() ? reader.text(source) : reader.binary(Archive.of(file));
        }
    }

    private Measurements text(Source source) throws IOException {
        Table table = file.table();
        if (DeepSenseIndex.isOne(table)) {
            return survey(new DeepSenseIndex(table, new Source(source.file(), file.part())).recording(request));
        }
        file.requireWhole();
        return table(table);
    }

    private Measurements table(Table table) throws IOException {
        if (!request.axes().isEmpty()) {
            throw new IOException(table.name() + " is a table, and not an array: leave out --axes");
        }
        LogColumns listed = request.transposed() ? null : LogColumns.of(table);
        if (listed != null) {
            return LogTable.read(table, listed, request, log, warnings);
        }
        boolean named = table.column("beam_1") != Table.ABSENT;
        if (request.transposed() && named) {
            throw new IOException(table.name() + " has a column for each beam already: leave out --transposed");
        }
        boolean turned = request.transposed()
                || (table.width() == 1 && table.content(0) != Table.Content.TEXT)
                || (!named && hasColumnForEachPosition(table));
        return survey(SweepTable.read(turned ? Matrix.transposeOf(table).table() : table, request, false, warnings));
    }

    private boolean hasColumnForEachPosition(Table table) throws IOException {
        if (request.positions() == null
                || !file.isRereadable()
                || !file.arrays().isEmpty()) {
            return false;
        }
        long rows = PositionCount.rows(file.table(), PositionCount.MOST_ROWS_OF_BEAMS + 1);
        int columns = table.width() - (table.content(0) == Table.Content.NUMBERS ? 0 : 1);
        return new PositionCount(request, null).turns(table.name(), rows, columns, warnings);
    }

    private Measurements binary(Archive archive) throws IOException {
        Matrix vectors = archive.vectorsSideBySide();
        if (vectors != null
                && (LogColumns.of(vectors.table()) != null
                        || BeamColumns.mostNumbered(vectors.table()) >= Shape.MIN_BEAMS)) {
            return table(vectors.table());
        }
        StoredArray array = archive.sweeps(request);
        Archive others = archive.without(array);
        Recording own = SweepArray.read(array, others, request, warnings);
        SideFiles sides = new SideFiles(own.sweeps(), request, warnings);
        Matrix positions = request.positions() == null && own.coordinates() == null
                ? others.positions(own.sweeps().rows(), request)
                : null;
        Matrix groups = request.groups() == null ? others.groups() : null;
        return survey(new Recording(
                own.sweeps(),
                positions == null ? own.coordinates() : sides.positions(positions.table()),
                groups == null ? null : sides.groups(groups.table()),
                null,
                null));
    }

    private Survey survey(Recording recording) throws IOException {
        if (!log.equals(LogRequest.NOTHING)) {
            throw new IOException(file.name() + " has a column for each beam, so it is not a report log:"
                    + " leave out --cell, --codes, --first-beam and --gap");
        }
        return SurveyReader.complete(recording, request, warnings);
    }
}
