package io.beamscout.internal.cli;

import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.engine.CodebookBuilder;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Grid;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import io.beamscout.internal.weights.Position;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "codebook",
        description = {
            "Build a model's first-stage codebook for an area.",
            "'train' does this itself; an imported model has none."
        },
        sortOptions = false)
final class CodebookCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "MODEL.pb", description = "The model.")
    private Path modelFile;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "MODEL.pb",
            description = "The model to write; may be the same file.")
    private Path out;

    @Option(
            names = "--area",
            required = true,
            paramLabel = "W,S,E,N",
            converter = AreaConverter.class,
            description =
                    "The map's west, south, east and north edges, in metres from the base station, like 0,-65,210,65.")
    private Area area;

    @Option(names = "--cell", paramLabel = "METRES", description = "The side of a cell. Default: 2.")
    private double cellM = Grid.PAPER_CELL_M;

    @Option(
            names = "--probes",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Beams in each cell. Default: 3.")
    private int probes = 3;

    record Area(Position southWest, Position northEast) {}

    @Override
    public Integer call() throws IOException {
        Grid grid = grid();
        Outputs.check(out);
        ModelData model = ModelFile.read(modelFile);
        PrintWriter err = command.commandLine().getErr();
        try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Thread::new);
                Backend backend = Backends.named(Backends.DEFAULT).open(model.weights(), workers);
                Progress progress = new Progress(err, "Codebook", grid.cells())) {
            model.withCodebook(CodebookBuilder.build(model, grid, probes, backend, progress))
                    .write(out);
        }
        err.println("Wrote " + out + ", with a codebook of " + grid.columns() + " x " + grid.rows() + " cells.");
        return 0;
    }

    private Grid grid() {
        try {
            return Grid.covering(area.southWest, area.northEast, cellM);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), "--area and --cell make no map: " + e.getMessage(), e);
        }
    }

    static final class AreaConverter implements ITypeConverter<Area> {
        @Override
        public Area convert(String text) {
            double[] edges = Converters.numbers(text, "0,-65,210,65");
            return new Area(new Position(edges[0], edges[1]), new Position(edges[2], edges[3]));
        }
    }
}
