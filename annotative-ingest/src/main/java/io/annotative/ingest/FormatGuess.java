package io.annotative.ingest;

import io.annotative.ingest.internal.Advice;
import io.annotative.ingest.internal.FileRules;
import io.annotative.ingest.internal.document.DocumentReaders;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.table.Delimiters;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Tells the format of a stream that has no telling name, from how it starts. */
final class FormatGuess {
  private static final Pattern JSON =
      Pattern.compile(
          "\\s*+(\\{\\s*+[\"}]|\\[\\s*+([\\[\\]{\"]|(-?\\d[\\d.eE+-]*+|true|false|null|NaN|-?Infinity)\\s*+[,\\]]))");
  private static final Pattern TREC = Pattern.compile("\\s*+<DOC[\\s>]");
  private static final Pattern HTML =
      Pattern.compile("(?is)\\s*+(<!--.*?-->\\s*+)?<(!doctype\\s+html|html|head|body)[\\s>]");
  private static final Pattern XML = Pattern.compile("\\s*+<[?!\\p{Alpha}_]");
  private static final Pattern CONLLU =
      Pattern.compile("(?m)^1(-\\d+)?(\\t[^\\t\\r\\n]++){5}\\t(\\d+|_)(\\t[^\\t\\r\\n]++){3}$");
  private static final String COMMENTS = "\\s*+(?:#[^\\r\\n]*+\\s*+)*+";
  private static final String IRI = "<[^<>\\s]*+>";
  private static final Pattern TURTLE =
      Pattern.compile(COMMENTS + "(@prefix\\s++[^\\s:]*+:|@base)\\s*+" + IRI);
  private static final Pattern TRIPLE =
      Pattern.compile(
          COMMENTS
              + "(<\\w++:[^<>\\s]*+>|_:\\S++)[ \\t]++<\\w++:[^<>\\s]*+>[ \\t]++[<\"_].*\\.[ \\t]*+(\\R|$)");

  private FormatGuess() {}

  /** Knows data that has the extension of source code, such as JSON in a {@code .js} file. */
  static Format ofCode(String head) {
    if (JSON.matcher(head).lookingAt()) {
      return Format.JSON;
    }
    return head.stripLeading().startsWith("<?xml") ? Format.XML : Format.TEXT;
  }

  static Format of(Source source, String head) throws InputFault {
    if (!source.settings().columns.isEmpty() || source.settings().delimiter != 0) {
      return Format.CSV;
    } else if (JSON.matcher(head).lookingAt()) {
      return Format.JSON;
    } else if (TRIPLE.matcher(head).lookingAt() && mayBeRdf(source)) {
      return Format.NTRIPLES;
    } else if (TURTLE.matcher(head).lookingAt() && mayBeRdf(source)) {
      return Format.TURTLE;
    } else if (TREC.matcher(head).lookingAt()) {
      return Format.TREC;
    } else if (HTML.matcher(head).lookingAt()) {
      return Format.HTML;
    } else if (XML.matcher(head).lookingAt()) {
      return Format.XML;
    } else if (CONLLU.matcher(head).find()) {
      return Format.CONLLU;
    } else if (mayBeTable(head)) {
      throw source.bad(0, "this could be a table or plain text; say which " + Advice.TABLE_OR_TEXT);
    }
    if (!head.isBlank()) {
      source.note(0, "read as plain text; if it is something else, say so " + Advice.ANY_FORMAT);
    }
    return Format.TEXT;
  }

  /** N3, TriG and N-Quads start alike, and only their extensions tell them apart. */
  private static boolean mayBeRdf(Source source) {
    return FileRules.extension(source.name()).isEmpty() && DocumentReaders.find().isPresent();
  }

  private static boolean mayBeTable(String head) {
    List<String> lines =
        head.replaceAll("\"[^\"]*+\"", "x").lines().filter(l -> !l.isBlank()).limit(5).toList();
    for (char delimiter : Delimiters.CANDIDATES) {
      long[] counts =
          lines.stream().mapToLong(l -> l.chars().filter(c -> c == delimiter).count()).toArray();
      if (counts.length > 1 && counts[0] > 0 && LongStream.of(counts).distinct().count() == 1) {
        return true;
      }
    }
    return false;
  }
}
