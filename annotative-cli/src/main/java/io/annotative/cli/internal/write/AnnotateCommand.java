package io.annotative.cli.internal.write;

import io.annotative.cli.internal.flags.IndexCommand;
import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "annotate", description = "Annotate text that is already in an index.")
public final class AnnotateCommand extends IndexCommand {
  public AnnotateCommand(Terminal terminal) {
    super(terminal);
  }

  /** Returns the subcommands. Each finds the index in {@link #directory} when it is called. */
  public List<Callable<Integer>> annotators() {
    List<Callable<Integer>> annotators = new ArrayList<>();
    annotators.add(new AnnotatorCommands.FromFile(this));
    annotators.add(new AnnotatorCommands.Spans(this));
    annotators.add(new AnnotatorCommands.FromQuery(this));
    annotators.add(new AnnotatorCommands.Sentences(this));
    annotators.add(new AnnotatorCommands.Passages(this));
    annotators.add(new AnnotatorCommands.Duplicates(this));
    annotators.add(new AnnotatorCommands.Dates(this));
    annotators.add(new AnnotatorCommands.Links(this));
    annotators.add(new AnnotatorCommands.Edges(this));
    annotators.add(new TermsCommand(this));
    annotators.add(new VectorsCommand(this));
    annotators.add(new RefreshCommand(this));
    return annotators;
  }

  @Override
  public Integer call() {
    throw new UsageException("name an annotator after the index; annotate --help lists them");
  }
}
