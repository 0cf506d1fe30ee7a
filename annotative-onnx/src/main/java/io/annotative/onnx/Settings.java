package io.annotative.onnx;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the JSON files of a sentence model say about it. They lie beside it or, as Sentence
 * Transformers saves them, one directory up.
 */
final class Settings {
  private final Path model;

  Settings(Path model) {
    this.model = model;
  }

  /** Returns a file's scalars by their JSON pointers, or nothing if there is no such file. */
  Map<String, String> read(String name) throws IOException {
    String own = model.getFileName().toString().replaceFirst("\\.onnx$", "-");
    Map<String, String> scalars = new HashMap<>();
    for (String place : List.of(own + name, name, "../" + name)) {
      Path file = model.resolveSibling(place);
      if (Files.isRegularFile(file)) {
        try (JsonParser parser = new JsonFactory().createParser(file.toFile())) {
          for (JsonToken token; (token = parser.nextToken()) != null; ) {
            if (token.isScalarValue()) {
              scalars.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
            }
          }
        } catch (JsonProcessingException e) {
          throw new IOException(file + " is not JSON: " + e.getOriginalMessage(), e);
        }
        break;
      }
    }
    return scalars;
  }
}
