package io.annotative.onnx;

import io.annotative.rank.Embedder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Opens the embedders whose names are paths of {@code .onnx} files. */
public final class OnnxProvider implements Embedder.Provider {
  /** An index records the file's checksum after its path. */
  private static final Pattern NAME = Pattern.compile("(?s)(.*\\.onnx)(#\\p{XDigit}{1,8})?");

  /** Makes the provider. */
  public OnnxProvider() {}

  @Override
  public Optional<Embedder> open(String name) throws IOException {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    Path model = Path.of(parts.group(1)).toAbsolutePath().normalize();
    if (!Files.isRegularFile(model)) {
      throw new IOException("the embedding model " + model + " is not there");
    }
    String checksum = "#" + Long.toHexString(checksum(model));
    if (parts.group(2) != null && !parts.group(2).equals(checksum)) {
      throw new IOException(model + " has changed since it made the index's vectors");
    }
    return Optional.of(new OnnxEmbedder(model, model + checksum));
  }

  private static long checksum(Path file) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
      in.transferTo(OutputStream.nullOutputStream());
      return in.getChecksum().getValue();
    }
  }
}
