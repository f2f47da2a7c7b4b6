package io.beamscout.internal.survey;

import io.beamscout.internal.table.ArrayFiles;
import io.beamscout.internal.table.Matrix;
import io.beamscout.internal.table.StoredArray;
import io.beamscout.internal.table.Table;
import io.beamscout.internal.table.TextTable;
import java.io.IOException;
import java.util.function.Consumer;

/** Opens a survey's own file, in whichever form it is. A lone column of numbers is one sweep. */
final class SurveyFile {
    private SurveyFile() {}

    static Measurements read(SurveyRequest request, LogRequest log, Consumer<String> warnings) throws IOException {
        Source source = Source.of(request.file());
        Archive archive = new Archive(source, ArrayFiles.list(source.file()));
        if (!archive.arrays().isEmpty()) {
            refuse(log, source);
        }
        return archive.arrays().isEmpty()
                ? text(source, request, log, warnings)
                : SurveyReader.complete(binary(archive, request, warnings), request, warnings);
    }

    private static Measurements text(Source source, SurveyRequest request, LogRequest log, Consumer<String> warnings)
            throws IOException {
        try (Table table = TextTable.open(source.file())) {
            if (DeepSenseIndex.isOne(table)) {
                refuse(log, source);
                return SurveyReader.complete(new DeepSenseIndex(table, source).recording(request), request, warnings);
            }
            source.requireWhole();
            LogColumns listed = request.transposed() ? null : LogColumns.of(table);
            if (listed != null) {
                return LogTable.read(table, listed, request, log, warnings);
            }
            refuse(log, source);
            if (request.transposed() && table.column("beam_1") != Table.ABSENT) {
                throw new IOException(table.name() + " has a column for each beam already: leave out --transposed");
            }
            boolean turned = request.transposed() || (table.width() == 1 && table.content(0) != Table.Content.TEXT);
            Table upright = turned ? Matrix.transposeOf(table).table() : table;
            return SurveyReader.complete(SweepTable.read(upright, request, warnings), request, warnings);
        }
    }

    private static void refuse(LogRequest log, Source source) throws IOException {
        if (!log.equals(LogRequest.NOTHING)) {
            throw new IOException(source.file() + " has a column for each beam, so it is not a report log:"
                    + " leave out --cell, --codes, --first-beam and --gap");
        }
    }

    private static Recording binary(Archive archive, SurveyRequest request, Consumer<String> warnings)
            throws IOException {
        StoredArray array = archive.sweeps();
        Matrix matrix = array.matrix();
        boolean turned = request.transposed() || matrix.columns() == 1;
        Recording table = SweepTable.read((turned ? matrix.transposed() : matrix).table(), request, warnings);
        Sweeps sweeps = table.sweeps().withUnit(Archive.heading(array).unit());
        Archive others = archive.without(array);
        SideFiles sides = new SideFiles(sweeps, request, warnings);
        Matrix positions = request.positions() == null && table.coordinates() == null
                ? others.positions(sweeps.rows(), request)
                : null;
        Matrix groups = request.groups() == null ? others.groups() : null;
        return new Recording(
                sweeps,
                positions == null ? table.coordinates() : sides.positions(positions.table()),
                groups == null ? null : sides.groups(groups.table()),
                null,
                null);
    }
}
