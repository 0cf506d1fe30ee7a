package io.annotative.cli.internal.write;

import io.annotative.cli.internal.output.Counts;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
    name = "refresh",
    description = "Run the index's annotators and models again, on what has changed.")
final class RefreshCommand implements Callable<Integer> {
  private final AnnotateCommand parent;

  RefreshCommand(AnnotateCommand parent) {
    this.parent = parent;
  }

  @Override
  public Integer call() throws IOException {
    long count;
    try (Writing writing = new Writing(parent.terminal, parent.directory, "annotating")) {
      count = writing.committed(writing.service.refresh());
    }
    parent.terminal.println("Annotated " + Counts.of(count, "span") + ".");
    return 0;
  }
}
