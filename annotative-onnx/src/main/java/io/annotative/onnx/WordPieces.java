package io.annotative.onnx;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** BERT's tokenizer: words and punctuation, each cut into the longest pieces that it knows. */
final class WordPieces {
  private static final String VOCABULARY = "/model/vocab/";
  private static final int MAX_WORD = 100;
  private static final Pattern DROPPED = Pattern.compile("[\\p{C}\\uFFFD&&[^\\t\\n\\r]]");
  private static final Pattern ACCENT = Pattern.compile("\\p{Mn}");
  private static final String ALONE =
      "\\p{P}\\p{Punct}\\x{3400}-\\x{4DBF}\\x{4E00}-\\x{9FFF}\\x{F900}-\\x{FAFF}\\x{20000}-\\x{2FA1F}";
  private static final Pattern WORD = Pattern.compile("[" + ALONE + "]|[^\\s\\p{Z}" + ALONE + "]+");

  private final Map<String, Long> ids = new HashMap<>();
  private final boolean lowerCase;
  private final boolean stripAccents;

  /** Takes the scalars of a {@code tokenizer.json}. */
  WordPieces(Map<String, String> tokenizer) throws IOException {
    tokenizer.forEach(
        (pointer, id) -> {
          if (pointer.startsWith(VOCABULARY) && "WordPiece".equals(tokenizer.get("/model/type"))) {
            ids.put(
                pointer.substring(VOCABULARY.length()).replace("~1", "/").replace("~0", "~"),
                Long.valueOf(id));
          }
        });
    if (!ids.keySet().containsAll(List.of("[CLS]", "[SEP]", "[UNK]"))) {
      throw new IOException(
          "the model needs a tokenizer.json beside it, with a WordPiece vocabulary like BERT's");
    }
    this.lowerCase = "true".equals(tokenizer.get("/normalizer/lowercase"));
    String accents = tokenizer.getOrDefault("/normalizer/strip_accents", "null");
    this.stripAccents = accents.equals("null") ? lowerCase : accents.equals("true");
  }

  /** Returns at most so many ids, with those of the start and the end. */
  long[] encode(String text, int most) {
    String clean = DROPPED.matcher(text).replaceAll("");
    clean =
        stripAccents
            ? ACCENT.matcher(Normalizer.normalize(clean, Normalizer.Form.NFD)).replaceAll("")
            : clean;
    List<String> pieces = new ArrayList<>(List.of("[CLS]"));
    for (Matcher word = WORD.matcher(lowerCase ? clean.toLowerCase(Locale.ROOT) : clean);
        pieces.size() < most && word.find(); ) {
      pieces.addAll(cut(word.group()));
    }
    return Stream.concat(pieces.stream().limit(most - 1L), Stream.of("[SEP]"))
        .mapToLong(piece -> requireNonNull(ids.get(piece)))
        .toArray();
  }

  private List<String> cut(String word) {
    List<String> pieces = new ArrayList<>();
    for (int from = 0, to; from < word.length(); from = to) {
      String prefix = from == 0 ? "" : "##";
      to = word.length() > MAX_WORD ? from : word.length();
      while (to > from && !ids.containsKey(prefix + word.substring(from, to))) {
        to--;
      }
      if (to == from) {
        return List.of("[UNK]");
      }
      pieces.add(prefix + word.substring(from, to));
    }
    return pieces;
  }
}
