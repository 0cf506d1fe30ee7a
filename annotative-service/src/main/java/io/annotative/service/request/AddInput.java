package io.annotative.service.request;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file, directory, archive or stream to add.
 *
 * @param name the source's name
 * @param path where it is, or null for a stream
 * @param stream its bytes, or null for a path
 */
public record AddInput(String name, @Nullable Path path, @Nullable InputStream stream) {
  /** Use a static method instead, since later releases may add components. */
  @Internal
  public AddInput {
    requireNonNull(name);
  }

  /** Returns a file, directory or archive. Its records get its path as a feature. */
  public static AddInput of(Path path) {
    return new AddInput(path.toString(), path, null);
  }

  /** Returns a stream, which is left open. The name's extension, if any, tells its format. */
  public static AddInput of(String name, InputStream stream) {
    return new AddInput(name, null, requireNonNull(stream));
  }
}
