package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonRoundTripTest {
  private static final JsonFactory JSON = new JsonFactory();
  private static final List<String> TEXTS =
      List.of(
          "null",
          " true ",
          "-0",
          "\"\"",
          "\" \"",
          "[]",
          "{}",
          "[[], [[ ]], {}, \"\", null]",
          "[0e+1, -0.0, 1E-400, 1e999, 123456789012345678901234567890, 0.10, -9223372036854775808]",
          "{\"\": {\"\": 0}, \"a\": 1, \"a\": [2], \"a:b\": 3, \":\": 4, \"[]\": 5}",
          "{\"a\\u0000b\": \"\\u0000\", \"\\\"\": \"\\\\\", \"\\\\u0041\": \"\\\\n\"}",
          "\r\n{\n\t\"k\"\r:\n\"\\\"\\\\\\/\\b\\f\\n\\r\\t\\u001f\"\n}\n",
          "[\"\\ud834\\udd1e\", \"\uD834\uDD1E\", \"\\udbff\\udfff\", \"\\ud800 alone\"]",
          "[\"\u2028\u2029\u0085\u007f\u200b\uffff\", \"\\ufeff\", \"a\ufeffb\"]",
          "[\"e\u0301\", \"\u0301\", \"\\n\u0301\", \"北京\", \"/* a */ // b\", \"{\\\"a\\\":[1]}\"]",
          "[\"" + "x".repeat(70_000) + "\"]",
          "[".repeat(500) + "]".repeat(500));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void hardTextsComeBackFromExportTokenForToken(boolean lucene) throws IOException {
    Path files = Files.createDirectory(folder.resolve("files"));
    for (int i = 0; i < TEXTS.size(); i++) {
      Files.writeString(files.resolve((100 + i) + ".json"), TEXTS.get(i));
    }
    Path index = folder.resolve("ix");
    Run.of("add", index, files, "--lucene=" + lucene).output();
    List<String> lines = Run.of("export", index).output().lines().toList();
    assertThat(lines).hasSameSizeAs(TEXTS);
    for (int i = 0; i < TEXTS.size(); i++) {
      assertThat(tokens(lines.get(i))).isEqualTo(tokens(TEXTS.get(i)));
    }
  }

  private static List<String> tokens(String json) throws IOException {
    List<String> tokens = new ArrayList<>();
    try (JsonParser parser = JSON.createParser(json)) {
      while (parser.nextToken() != null) {
        tokens.add(parser.currentToken() + " " + parser.getText());
      }
    }
    return tokens;
  }
}
