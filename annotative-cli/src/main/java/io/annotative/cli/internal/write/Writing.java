package io.annotative.cli.internal.write;

import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.service.IndexService;
import io.annotative.service.request.WriteListener;
import io.annotative.service.result.Reply;
import io.annotative.service.result.Warning;
import java.nio.file.Path;
import java.util.List;

/**
 * A command's one write, from taking the lock to giving it up, as the person at the terminal sees
 * it.
 */
final class Writing implements WriteListener, AutoCloseable {
  final IndexService service;
  private final Terminal terminal;
  private final Progress progress;

  Writing(Terminal terminal, Path directory, String label) {
    this.service = IndexService.at(directory);
    this.terminal = terminal;
    this.progress = Progress.start(terminal, label);
  }

  /** Takes the reply of the write. Whatever goes wrong from here on is a warning. */
  <T> T committed(Reply<T> reply) {
    committed(reply.warnings());
    return reply.value();
  }

  void committed(List<Warning> warnings) {
    terminal.setCommitted(true);
    warnings.forEach(this::warn);
    service.unlock().forEach(this::warn);
  }

  @Override
  public void warn(Warning warning) {
    terminal.warn(warning);
  }

  @Override
  public boolean wantsProgress() {
    return terminal.showsProgress();
  }

  @Override
  public void progress(long done, long total) {
    progress.at(done, total);
  }

  @Override
  public void source(String feature) {
    progress.label(feature);
  }

  @Override
  public void committing() {
    progress.label("committing");
  }

  @Override
  public void close() {
    try (progress) {
      service.close();
    }
  }
}
