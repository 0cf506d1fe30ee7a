package io.annotative.experiments.internal.collection;

import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Tag;

/** Finds the text to index in the well-formed markup that the loaders make. */
final class Markup {
  private static final Pattern TAG = Pattern.compile("<(/?)([^\\s/<>]++)[^<>]*+>");
  private static final Pattern SPACE = Pattern.compile("[\\s\\u00A0]++");
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\u00AD]");
  private static final Pattern DOCNO = Pattern.compile("(?i)<DOCNO\\b[^>]*+>([^<]*+)");
  private static final Pattern DOC_ID =
      Pattern.compile("(?i)\\s*+<DOC\\b[^>]*?\\s(?:doc)?id\\s*+=\\s*+[\"']?([^\"'\\s>]*+)");

  /** The elements of a TREC document that hold its text. The rest are mostly codes and names. */
  private static final Set<String> TREC_TEXT =
      Set.of("text", "headline", "title", "hl", "head", "ttl", "dd", "date", "lp", "leadpara");

  private Markup() {}

  /** Returns a page's text, in which only blocks and line breaks part words. */
  static String ofHtml(String page) {
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (Matcher tag = TAG.matcher(page); tag.find(); from = tag.end()) {
      text.append(page, from, tag.start());
      if (tag.group(2).equals("br") || Tag.valueOf(tag.group(2)).isBlock()) {
        text.append(' ');
      }
    }
    return clean(text);
  }

  /** Returns the text elements of a {@code DOC} or, if it has none, all but its ids and header. */
  static SourceDocument ofTrec(String doc) {
    String id = idOf(doc);
    StringBuilder chosen = new StringBuilder();
    StringBuilder all = new StringBuilder();
    int inText = 0;
    int inHeader = 0;
    int from = 0;
    boolean web = false;
    for (Matcher tag = TAG.matcher(doc); tag.find(); from = tag.end()) {
      if (inText > 0) {
        chosen.append(doc, from, tag.start()).append(' ');
      }
      if (inHeader == 0) {
        all.append(doc, from, tag.start()).append(' ');
      }
      String name = tag.group(2).toLowerCase(Locale.ROOT);
      int step = tag.group().endsWith("/>") ? 0 : tag.group(1).isEmpty() ? 1 : -1;
      inText += TREC_TEXT.contains(name) ? step : 0;
      inHeader += name.startsWith("doc") && name.length() > 3 ? step : 0;
      web |= name.equals("dochdr");
    }
    return new SourceDocument(id, clean(chosen.isEmpty() || web ? all : chosen), null, doc);
  }

  /** Returns the text elements of a {@code DOC} as they are written, with tags and references. */
  static SourceDocument ofCleanTrec(String doc) {
    StringJoiner chosen = new StringJoiner("\n");
    String open = null;
    int from = 0;
    for (Matcher tag = TAG.matcher(doc); tag.find(); ) {
      String name = tag.group(2).toLowerCase(Locale.ROOT);
      boolean closes = !tag.group(1).isEmpty();
      if (open == null && !closes && TREC_TEXT.contains(name)) {
        open = name;
        from = tag.start();
      } else if (open != null && closes && (name.equals(open) || name.equals("doc"))) {
        chosen.add(doc.substring(from, tag.end()));
        open = null;
      }
    }
    return chosen.length() == 0
        ? ofTrec(doc)
        : new SourceDocument(idOf(doc), chosen.toString(), null, doc);
  }

  private static String idOf(String doc) {
    Matcher number = DOCNO.matcher(doc);
    String id = number.find() ? clean(number.group(1)) : "";
    Matcher attribute = DOC_ID.matcher(doc);
    id = id.isEmpty() && attribute.lookingAt() ? clean(attribute.group(1)) : id;
    if (id.isEmpty()) {
      throw new IllegalArgumentException("this <DOC> has no <DOCNO> and no id attribute");
    }
    return id;
  }

  private static String clean(CharSequence escaped) {
    String text = SPACE.matcher(INVISIBLE.matcher(escaped).replaceAll("")).replaceAll(" ").strip();
    return text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
  }
}
