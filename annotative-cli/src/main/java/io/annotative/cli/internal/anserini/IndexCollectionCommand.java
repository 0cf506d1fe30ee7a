package io.annotative.cli.internal.anserini;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.Counts;
import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.cli.internal.output.Wording;
import io.annotative.experiments.Analysis;
import io.annotative.experiments.internal.collection.CollectionReader;
import io.annotative.experiments.internal.collection.CollectionType;
import io.annotative.experiments.internal.engine.Engine;
import io.annotative.experiments.internal.engine.IndexSettings;
import io.annotative.experiments.internal.engine.Searcher;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "IndexCollection", description = "Index a test collection, with Anserini's flags.")
public final class IndexCollectionCommand implements Callable<Integer> {
  private static final String GENERATOR = "DefaultLuceneDocumentGenerator";

  private final Terminal terminal;

  @Option(
      names = "-collection",
      required = true,
      paramLabel = "KIND",
      description =
          "JsonCollection, JsonVectorCollection, BeirFlatCollection, BeirMultifieldCollection, TrecCollection, CleanTrecCollection, HtmlCollection, TsvCollection or MsMarcoCollection.")
  String collection = "";

  @Option(
      names = "-input",
      required = true,
      paramLabel = "PATH",
      description = "A file, a directory or a tar archive.")
  Path input = Path.of("");

  @Mixin AnseriniFlags shared = new AnseriniFlags();

  @Option(names = "-generator", paramLabel = "NAME", description = "Only " + GENERATOR + ".")
  String generator = GENERATOR;

  @Option(names = "-storePositions", description = "Index positions. The store always does.")
  boolean positions;

  @Option(names = "-storeDocvectors", description = "Keep term vectors in a Lucene index.")
  boolean docVectors;

  @Option(names = "-storeContents", description = "Keep the contents, as is always done.")
  boolean contents;

  @Option(names = "-storeRaw", description = "Keep each document's markup or other members too.")
  boolean raw;

  @Option(names = "-optimize", description = "Merge the index into one segment.")
  boolean optimize;

  @Option(
      names = "-fields",
      arity = "1..*",
      paramLabel = "NAME",
      description = "JSON members to index beside the contents, such as title.")
  List<String> fields = new ArrayList<>();

  @Option(
      names = {"-encoding", "--encoding"},
      paramLabel = "NAME",
      description = "The files' encoding, if it is not to be found out.")
  @Nullable Charset encoding;

  public IndexCollectionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    CollectionType type = AnseriniFlags.choose("-collection", collection, CollectionType.values());
    AnseriniFlags.choose("-generator", generator, new String[] {GENERATOR});
    IndexSettings settings = settings(type);
    CollectionReader.Options options = new CollectionReader.Options(settings.fields(), encoding);
    if (Files.notExists(input)) {
      throw new NoSuchFileException(input.toString());
    }
    if (shared.index.toAbsolutePath().normalize().startsWith(input.toAbsolutePath().normalize())) {
      throw new UsageException("-index cannot lie inside -input");
    }
    Engine engine = Objects.requireNonNullElse(shared.engine, Engine.STORE);
    long documents;
    try (Progress progress = Progress.start(terminal, "indexing")) {
      documents =
          engine.index(
              shared.index,
              settings,
              sink -> CollectionReader.read(type, input, options, this::note, sink),
              this::note);
      terminal.setCommitted(true);
    }
    terminal.println("Indexed " + Counts.of(documents, "document") + ".");
    return 0;
  }

  private IndexSettings settings(CollectionType type) {
    List<String> further =
        fields.stream().filter(field -> !field.equals(Searcher.CONTENTS)).distinct().toList();
    if (!further.isEmpty() && !type.hasFields()) {
      throw new UsageException("-fields needs a JsonCollection or a BeirMultifieldCollection");
    }
    Analysis analysis = shared.analysis();
    int threads = AnseriniFlags.threads("-threads", shared.threads);
    try {
      return new IndexSettings(
          type == CollectionType.JSON_VECTOR ? analysis.withVectors() : analysis,
          shared.impact,
          positions,
          docVectors,
          raw,
          optimize,
          threads,
          further);
    } catch (IllegalArgumentException e) {
      throw new UsageException("-fields: " + e.getMessage());
    }
  }

  private void note(String message) {
    terminal.warn(Wording.withFlags(message));
  }
}
