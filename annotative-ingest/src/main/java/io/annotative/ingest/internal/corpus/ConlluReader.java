package io.annotative.ingest.internal.corpus;

import static io.annotative.ingest.internal.corpus.ConlluSentence.ABSENT;

import io.annotative.ingest.internal.FitNames;
import io.annotative.ingest.internal.corpus.ConlluSentence.Form;
import io.annotative.ingest.internal.corpus.ConlluSentence.Word;
import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Lines;
import io.annotative.ingest.internal.io.Source;
import io.annotative.internal.FeatureNames;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads CoNLL-U: a record per document, an address per syntactic word. */
public final class ConlluReader {
  private static final Pattern NEW_DOCUMENT = Pattern.compile("#\\s*newdoc\\b");
  private static final Pattern COMMENT = Pattern.compile("(?s)#\\s*+([^=]++)=(.*)");

  /** Comments that repeat the sentence, or describe the file's layout. */
  private static final Pattern NO_FEATURE =
      Pattern.compile("text(_.*|\\[.*)?|translit|newpar.*|global\\..*");

  private static final String META = "meta::";
  private static final String DOCUMENT_ID = "newdoc_id";

  /** The names that the loader gives, and that no item of a file may take. */
  private static final Set<String> OWN_KEYS = Set.of("lemma", "upos", "xpos", "deprel", "words");

  /** A longer comment or item gets no feature. */
  private static final int MAX_ITEM_LENGTH = 4096;

  private final Source source;
  private final Lines lines;
  private final AnnotatedText record;
  private final TreebankText text;

  /** Whether comments and MISC give features, as they do not under the classic words. */
  private final boolean detailed;

  // What has been read of the next sentence.
  private final List<Lines.Line> sentence = new ArrayList<>();
  private final Map<String, String> comments = new LinkedHashMap<>();

  /** By its key, each comment that holds until the document ends or the key comes again. */
  private final Map<String, Lasting> lasting = new LinkedHashMap<>();

  private long firstLine;

  private record Lasting(String feature, int start) {}

  public ConlluReader(Source source, Decoded decoded) {
    this.source = source;
    this.lines = new Lines(source, decoded);
    this.record = source.begin(Syntax.PLAIN);
    this.text = new TreebankText(record);
    this.detailed = record.words().isUnicode();
  }

  public void read() throws IOException {
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      String content = line.text();
      if (content.isBlank()) {
        endSentence();
      } else if (!content.startsWith("#")) {
        sentence.add(line);
      } else {
        if (NEW_DOCUMENT.matcher(content).lookingAt()) {
          endSentence();
          endDocument();
        }
        comment(line);
      }
    }
    endSentence();
    endDocument();
  }

  private void comment(Lines.Line line) {
    Matcher comment = COMMENT.matcher(line.text());
    if (!detailed || !comment.matches()) {
      return;
    } else if (line.undecodable()) {
      source.note(line.number(), "left out a comment with bytes that cannot be decoded");
      return;
    }
    comments.put(comment.group(1).strip().replaceAll("\\s+", "_"), comment.group(2).strip());
  }

  private void endDocument() throws IOException {
    if (record.size() > 0) {
      lasting.values().forEach(open -> annotate(open.feature(), open.start(), record.size() - 1));
      lasting.clear();
      text.finish();
      source.add(firstLine);
      source.begin(Syntax.PLAIN);
    }
  }

  /** A bad sentence is skipped alone, since a document may be the whole file. */
  private void endSentence() throws InputFault {
    if (sentence.isEmpty()) {
      return;
    }
    try {
      ConlluSentence parsed =
          ConlluSentence.parse(sentence, comments.getOrDefault("text", ""), lines, source);
      if (!parsed.words().isEmpty()) {
        append(parsed);
        comments.clear();
      }
    } catch (InputFault e) {
      source.reject(e);
    }
    comments.keySet().removeIf(key -> !lasts(key));
    sentence.clear();
  }

  private static boolean lasts(String key) {
    return key.startsWith(META) || key.equals(DOCUMENT_ID);
  }

  private void append(ConlluSentence parsed) {
    List<Word> words = parsed.words();
    int first = record.size();
    if (first == 0) {
      firstLine = words.get(0).line();
    }
    String before = first == 0 ? "" : "\n";
    for (Form form : parsed.forms()) {
      record.appendFiller(before);
      List<Word> parts = words.subList(form.from(), form.to());
      text.append(form.text(), parts.stream().map(Word::form).toList());
      for (int i = form.from(); i < form.to(); i++) {
        annotate(words.get(i), first + i);
      }
      if (form.line().isRange()) {
        annotateMisc(form.line(), new LinkedHashSet<>(), first + form.from());
      }
      before = form.after();
    }
    for (int i = 0; i < words.size(); i++) {
      int head = words.get(i).head().equals(ABSENT) ? 0 : Integer.parseInt(words.get(i).head());
      if (head > 0) {
        record.link("@head", first + i, first + i, first + head - 1);
      }
    }
    record.annotate("<s>", first, record.size() - 1);
    comments.forEach((key, value) -> annotateComment(key, value, first));
  }

  private void annotateComment(String key, String value, int first) {
    String name = key.startsWith(META) ? key.substring(META.length()) : key;
    String feature = value.isEmpty() ? "" : feature("meta", name + "=" + value);
    if (lasts(key)) {
      Lasting open = lasting.get(key);
      if (open == null || !open.feature().equals(feature)) {
        lasting.put(key, new Lasting(feature, first));
        if (open != null) {
          annotate(open.feature(), open.start(), first - 1);
        }
      }
    } else if (!NO_FEATURE.matcher(key).matches()) {
      annotate(feature, first, record.size() - 1);
    }
  }

  private void annotate(Word word, int address) {
    Set<String> features = new LinkedHashSet<>();
    if (word.form().equals(ABSENT) && word.lemma().equals(ABSENT)) {
      features.add("lemma=" + ABSENT);
    }
    add("lemma=", word.lemma(), features);
    add("upos=", word.upos(), features);
    add("xpos=", word.xpos(), features);
    add("deprel=", word.deprel(), features);
    for (String item : word.feats().split("\\|", -1)) {
      String feature = item.indexOf('=') < 0 ? "" : feature("feats", item);
      int values = feature.indexOf('=') + 1;
      features.add(feature);
      if (feature.indexOf(',', values) > 0) {
        for (String value : feature.substring(values).split(",", -1)) {
          add(feature.substring(0, values), value, features);
        }
      }
    }
    annotateMisc(word, features, address);
  }

  /**
   * Puts some features, and those of a line's MISC, on the line's words, the first at an address.
   */
  private void annotateMisc(Word line, Set<String> features, int address) {
    for (String item : detailed ? line.miscItems() : List.<String>of()) {
      features.add(item.isEmpty() ? "" : feature("misc", item));
    }
    int end = line.isRange() ? record.size() - 1 : address;
    features.forEach(feature -> annotate(feature, address, end));
  }

  private static void add(String prefix, String value, Set<String> features) {
    if (!value.isEmpty() && !value.equals(ABSENT)) {
      features.add(prefix + value);
    }
  }

  /**
   * Returns the feature of an item, or "" for none. One that is no plain {@code Key=Value} could
   * pass for another feature, so its column's name comes first.
   */
  private static String feature(String column, String item) {
    if (item.length() > MAX_ITEM_LENGTH) {
      return "";
    }
    String key = item.substring(0, Math.max(0, item.indexOf('=')));
    boolean plain =
        !key.isEmpty() && !FeatureNames.hasSign(key.substring(0, 1)) && !OWN_KEYS.contains(key);
    return plain ? item : column + "=" + item;
  }

  private void annotate(String feature, int start, int end) {
    if (!feature.isEmpty()) {
      record.annotate(FitNames.clean(feature), start, end);
    }
  }
}
