package io.annotative.ingest.internal.corpus;

import io.annotative.ingest.internal.FitNames;
import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Lines;
import io.annotative.ingest.internal.io.Source;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads CoNLL-U: a record per document, an address per syntactic word. */
public final class ConlluReader {
  private static final int FIELDS = 10;
  private static final int ID = 0;
  private static final int FORM = 1;
  private static final int LEMMA = 2;
  private static final int UPOS = 3;
  private static final int XPOS = 4;
  private static final int FEATS = 5;
  private static final int HEAD = 6;
  private static final int DEPREL = 7;
  private static final int MISC = 9;
  private static final String ABSENT = "_";

  private static final Pattern NEW_DOCUMENT = Pattern.compile("#\\s*newdoc\\b");
  private static final Pattern RANGE = Pattern.compile("\\d{1,9}-(\\d{1,9})");
  private static final Pattern EMPTY_NODE = Pattern.compile("\\d+\\.\\d+");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  private final Source source;
  private final Lines lines;
  private final AnnotatedText record;
  private long firstLine;

  /** A syntactic word, and whether a space follows it in the text. */
  private record Word(long line, List<String> fields, boolean spaceAfter) {}

  /** A token that is written as one but stands for the words from first up to last. */
  private record Contraction(int first, int last, String form, boolean spaceAfter) {}

  public ConlluReader(Source source, Decoded text) {
    this.source = source;
    this.lines = new Lines(source, text);
    this.record = source.begin(Syntax.PLAIN);
  }

  public void read() throws IOException {
    List<Lines.Line> sentence = new ArrayList<>();
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      String text = line.text();
      if (NEW_DOCUMENT.matcher(text).lookingAt()) {
        endSentence(sentence);
        endDocument();
      } else if (text.isBlank()) {
        endSentence(sentence);
      } else if (!text.startsWith("#")) {
        sentence.add(line);
      }
    }
    endSentence(sentence);
    endDocument();
  }

  private void endDocument() throws IOException {
    if (record.size() > 0) {
      source.add(firstLine);
      source.begin(Syntax.PLAIN);
    }
  }

  /** A bad sentence is skipped alone, since a document may be the whole file. */
  private void endSentence(List<Lines.Line> sentence) throws InputFault {
    List<Word> words = List.of();
    try {
      words = parse(sentence);
    } catch (InputFault e) {
      source.reject(e);
    }
    sentence.clear();
    if (!words.isEmpty()) {
      append(words);
    }
  }

  private List<Word> parse(List<Lines.Line> sentence) throws InputFault {
    List<Word> words = new ArrayList<>();
    List<Contraction> contractions = new ArrayList<>();
    for (Lines.Line line : sentence) {
      if (line.undecodable()) {
        throw lines.undecodable(line);
      }
      List<String> fields = List.of(line.text().stripTrailing().split("\t", -1));
      if (fields.size() != FIELDS) {
        throw source.bad(
            line.number(), "a word has 10 fields between tabs, and this line " + fields.size());
      }
      boolean spaceAfter = !fields.get(MISC).contains("SpaceAfter=No");
      String id = fields.get(ID);
      String expected = Integer.toString(words.size() + 1);
      Matcher range = RANGE.matcher(id);
      if (id.equals(expected)) {
        words.add(new Word(line.number(), fields, spaceAfter));
      } else if (range.matches()) {
        int last = Integer.parseInt(range.group(1));
        contractions.add(new Contraction(words.size(), last, fields.get(FORM), spaceAfter));
      } else if (!EMPTY_NODE.matcher(id).matches()) {
        throw source.bad(line.number(), "word " + expected + " is due, not " + Source.quote(id));
      }
    }
    for (Word word : words) {
      String head = word.fields().get(HEAD);
      if (!head.equals(ABSENT)
          && (!NUMBER.matcher(head).matches() || Integer.parseInt(head) > words.size())) {
        throw source.bad(
            word.line(), "the head " + Source.quote(head) + " is no word of this sentence");
      }
    }
    contractions.forEach(contraction -> respace(words, contraction));
    return words;
  }

  /** Writes "do" and "n't" together again, but leaves "de" and "le", for "du", apart. */
  private static void respace(List<Word> words, Contraction contraction) {
    int last = Math.max(contraction.first(), Math.min(contraction.last(), words.size()));
    List<Word> parts = words.subList(contraction.first(), last);
    String joined = parts.stream().map(w -> w.fields().get(FORM)).collect(Collectors.joining());
    for (int i = 0; i < parts.size(); i++) {
      boolean space =
          i + 1 == parts.size() ? contraction.spaceAfter() : !joined.equals(contraction.form());
      parts.set(i, new Word(parts.get(i).line(), parts.get(i).fields(), space));
    }
  }

  private void append(List<Word> words) {
    int first = record.size();
    if (first == 0) {
      firstLine = words.get(0).line();
    }
    String before = first == 0 ? "" : "\n";
    for (Word word : words) {
      record.appendFiller(before).appendToken(word.fields().get(FORM));
      before = word.spaceAfter() ? " " : "";
    }
    for (int i = 0; i < words.size(); i++) {
      annotate(words.get(i).fields(), first + i, first);
    }
    record.annotate("<s>", first, record.size() - 1);
  }

  private void annotate(List<String> fields, int address, int sentenceStart) {
    if (fields.get(FORM).equals(ABSENT) && fields.get(LEMMA).equals(ABSENT)) {
      record.annotate("lemma=" + ABSENT, address, address);
    }
    annotate("lemma=", fields.get(LEMMA), address);
    annotate("upos=", fields.get(UPOS), address);
    annotate("xpos=", fields.get(XPOS), address);
    annotate("deprel=", fields.get(DEPREL), address);
    for (String feature : fields.get(FEATS).split("\\|", -1)) {
      int values = feature.indexOf('=') + 1;
      if (values > 0) {
        annotate("", feature, address);
        if (feature.indexOf(',', values) > 0) {
          for (String value : feature.substring(values).split(",", -1)) {
            annotate(feature.substring(0, values), value, address);
          }
        }
      }
    }
    int head = fields.get(HEAD).equals(ABSENT) ? 0 : Integer.parseInt(fields.get(HEAD));
    if (head > 0) {
      record.link("@head", address, address, sentenceStart + head - 1);
    }
  }

  private void annotate(String prefix, String value, int address) {
    if (!value.isEmpty() && !value.equals(ABSENT)) {
      record.annotate(FitNames.clean(prefix + value), address, address);
    }
  }
}
